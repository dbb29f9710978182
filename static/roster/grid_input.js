// The mouse in the grid. Dragging selects a block; dragging the selection swaps it with another.

import { canSwap } from "../blocks.js";
import { grid, scrollToCell, showTarget } from "./grid.js";
import { hooks } from "./hooks.js";
import { swapAll, toggleLocks } from "./saving.js";
import {
  block,
  editable,
  rowBeyond,
  select,
  selectDay,
  selectRow,
  selected,
  selectedBlock,
  store,
  view,
  viewSize,
} from "./store.js";

let drag = null; // { from: [row, day], swaps, at, target }

function placeOf(target) {
  const row = target.closest("[data-row]")?.dataset.row;
  const day = target.closest("[data-day]")?.dataset.day;
  return [row, day].map((value) => (value === undefined ? null : Number(value)));
}

function extendTo(row, day) {
  select(store.selection.row, store.selection.day, row, day);
}

function pressCell(row, day, extending) {
  const { rows, days } = selected();
  const swaps = editable && !extending && rows.includes(row) && days.includes(day);
  // A whole row or day is what a planner clicks in to begin afresh.
  const whole = days.length === view.days.length || rows.length === view.rows.length;
  drag = { from: [row, day], swaps: swaps && (!whole || rows.length === 1) };
  if (extending) extendTo(row, day);
  else if (!drag.swaps) select(row, day);
}

function pressCover(line, day) {
  const spotlight = store.board.findings.find((it) => it.line === line && it.days[0] === day);
  selectDay(day, { line, spotlight });
}

grid.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || event.target.closest("button")) return;
  const [row, day] = placeOf(event.target);
  const from = event.shiftKey && store.selection;
  const line = event.target.closest("[data-line]")?.dataset.line;
  if (row !== null && day !== null) {
    pressCell(row, day, from);
  } else if (row !== null) {
    if (from) select(from.row, view.days[0], row, Infinity);
    else selectRow(row);
  } else if (day !== null) {
    if (from) select(view.rows[0], from.day, Infinity, day);
    else if (line) pressCover(Number(line), day);
    else selectDay(day);
  }
});

/** The block that the selection would be swapped with; none if they overlap or it sticks out. */
function targetAt(row, day) {
  const { rows, days } = selected();
  const [down, across] = [view.rank.get(row) - view.rank.get(drag.from[0]), day - drag.from[1]];
  if (!canSwap(selectedBlock(), down, across, viewSize())) return null;
  return {
    rows: rows.map((it) => view.rows[view.rank.get(it) + down]),
    days: days.map((it) => it + across),
  };
}

grid.addEventListener("pointermove", (event) => {
  const [row, day] = drag && store.selection && event.buttons === 1 ? placeOf(event.target) : [];
  if (!Number.isInteger(row) || day === null || String([row, day]) === String(drag.at ?? drag.from))
    return;
  drag.at = [row, day];
  if (drag.swaps) showTarget((drag.target = targetAt(row, day)));
  else extendTo(row, day);
  // Keeping the next cell in sight lets a drag go on beyond the window.
  const [down, across] = [Math.sign(event.movementY), Math.sign(event.movementX)];
  scrollToCell(rowBeyond(row, down), day + across);
});

function endDrag() {
  drag = null;
  showTarget(null);
}

addEventListener("pointerup", (event) => {
  if (!drag) return;
  const { swaps, target, from, at } = drag;
  endDrag();
  if (swaps && !at) select(...from);
  if (!target || !store.selection || !event.target.closest(".cell")) return;
  swapAll(selected().places, block(target.rows, target.days));
  select(target.rows[0], target.days[0], target.rows.at(-1), target.days.at(-1));
});
addEventListener("pointercancel", endDrag);
addEventListener("keydown", ({ key }) => key === "Escape" && endDrag());

grid.addEventListener("click", ({ target }) => {
  const [row, day] = placeOf(target);
  const what = target.dataset.lock;
  if (!what) return;
  grid.focus({ preventScroll: true });
  toggleLocks(what === "row" ? block([row], view.days) : block(view.rows, [day]));
});

function dropAt({ target, dataTransfer }) {
  const type = dataTransfer.types.find((it) => hooks.drops.has(it));
  const [row, day] = placeOf(target);
  return editable && type && row !== null && day !== null ? { type, row, day } : null;
}

grid.addEventListener("dragover", (event) => {
  const drop = dropAt(event);
  showTarget(drop && { rows: [drop.row], days: [drop.day] });
  if (drop) event.preventDefault();
});
grid.addEventListener("drop", (event) => {
  const drop = dropAt(event);
  showTarget(null);
  if (!drop) return;
  event.preventDefault();
  select(drop.row, drop.day);
  hooks.drops.get(drop.type)(event.dataTransfer.getData(drop.type), drop.row, drop.day);
});
addEventListener("dragend", endDrag);
