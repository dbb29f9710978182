// The pointer and the keys on the timeline.

import { editable, select, store, swap, toggleLocks } from "../roster/api.js";
import {
  dayOff,
  giveTask,
  moveTask,
  resized,
  save,
  shifted,
  usualShift,
  withPieceAt,
} from "./edits.js";
import { isFixed, midnight, shiftAt, spanText, step, taskOf } from "./plan.js";
import { draw, drawing, element, show, shown } from "./timeline.js";

const SLACK = 4; // pixels that a click may move
const tip = Object.assign(document.createElement("div"), { className: "drag-tip", hidden: true });
element.append(tip);
let drag = null;

function rowOf(node) {
  const { row } = node?.closest("[data-row]")?.dataset ?? {};
  return row ? Number(row) : null;
}

function timeAt(track, clientX) {
  const { left, width } = track.getBoundingClientRect();
  return shown.scale.at((clientX - left) / width);
}

/** What was grabbed: a shift, one of its edges, a break, or a task with or without a shift. */
function grabbed(target) {
  const [bar, piece] = [target.closest(".shift"), target.closest("[data-segment], [data-task]")];
  if (!bar && !piece) return null;
  const shift = bar && shiftAt(rowOf(bar), Number(bar.dataset.day));
  const segment = shift && piece && shift.segments[piece.dataset.segment];
  const task = taskOf(piece?.dataset.task ?? segment?.task);
  return {
    node: piece ?? bar,
    row: rowOf(target),
    shift,
    segment,
    task,
    edge: target.dataset.edge,
  };
}

function reshaped({ shift, segment, edge }, by) {
  if (segment) return withPieceAt(shift, segment, segment.start + by);
  if (edge === "start")
    return resized(shift, Math.min(shift.start + by, shift.end - step()), shift.end);
  return edge ? resized(shift, shift.start, shift.end + by) : shifted(shift, by);
}

function follow(event) {
  const { node, shift, segment, task, edge, x, y, row, pixels, width } = drag;
  const lane = document.elementFromPoint(event.clientX, event.clientY)?.closest("[data-row]");
  const mayChangeRow = task || !(segment || edge);
  drag.to = mayChangeRow && lane ? rowOf(lane) : row;
  if (lane) drag.day = timeAt(lane.querySelector(".track"), event.clientX).day;
  const mayMove = drag.to === row && shift && !(task && isFixed(task));
  drag.by = mayMove ? Math.round((event.clientX - x) / pixels / step()) * step() : 0;
  const sideways = drag.by * pixels;
  node.style.translate = `${edge === "end" ? 0 : sideways}px ${drag.to === row ? 0 : event.clientY - y}px`;
  if (edge) node.style.width = `${width + (edge === "end" ? sideways : -sideways)}px`;
  const { start, end } = segment ?? shift ?? task;
  const offset = shift ? midnight(shift.day) : 0;
  const times = spanText(
    offset + start + drag.by * (edge !== "end"),
    offset + end + drag.by * (edge !== "start"),
  );
  const whom = store.board.people[drag.to]?.name ?? "nobody";
  tip.textContent = drag.to === row ? times : `${task ? "Give to" : "Swap with"} ${whom}`;
  Object.assign(tip.style, { left: `${event.clientX + 12}px`, top: `${event.clientY - 30}px` });
  tip.hidden = false;
}

function drop({ shift, segment, task, edge, row, to, by, day }) {
  if (to !== row) {
    if (task) giveTask(task, row, to, day);
    else if (to !== null) swap([row, shift.day], [to, shift.day]);
  } else if (by && task) {
    moveTask(task, shift, segment, by);
  } else if (by) {
    const what = segment ? "Moved a break" : edge ? "Resized a shift" : "Moved a shift";
    save([reshaped({ shift, segment, edge }, by)], what);
  }
}

function pick({ shift, task, row }) {
  shown.task = task ? { id: task.id, row } : null;
  if (shift) select(shift.row, shift.day);
  draw();
  element.querySelector(shift ? ".shift.selected" : ".picked")?.focus({ preventScroll: true });
}

function finish(isDropped) {
  const ended = drag;
  if (!ended) return;
  [drag, drawing.paused, tip.hidden] = [null, false, true];
  ended.node.setAttribute("style", ended.style);
  ended.node.classList.remove("dragged");
  if (isDropped && ended.moving) drop(ended);
  if (isDropped) pick(ended.moving && ended.to !== ended.row ? {} : ended);
  else draw();
}

element.addEventListener("pointerdown", (event) => {
  const held = event.button === 0 && grabbed(event.target);
  if (!held) return;
  const pixels = held.node.closest(".track").clientWidth / shown.scale.minutes;
  const [style, width] = [held.node.getAttribute("style"), held.node.offsetWidth];
  drag = { ...held, x: event.clientX, y: event.clientY, pixels, style, width, moving: false };
  drawing.paused = true;
});

addEventListener("pointermove", (event) => {
  if (!drag || !editable) return;
  drag.moving ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > SLACK;
  if (!drag.moving) return;
  drag.node.classList.add("dragged");
  follow(event);
});
addEventListener("pointerup", () => finish(true));
addEventListener("pointercancel", () => finish(false));
addEventListener("keydown", ({ key }) => key === "Escape" && finish(false));

function placeOf({ target, clientX }) {
  const row = rowOf(target);
  if (row === null || !target.matches(".track, .absent")) return null;
  return { row, ...timeAt(target.closest(".track"), clientX) };
}

element.addEventListener("click", (event) => {
  const place = placeOf(event);
  if (event.detail === 0 && event.target.dataset.task) pick(grabbed(event.target));
  if (!place) return;
  // The first click redraws, after which the browser would see no double click.
  if (event.detail === 2 && editable && !shiftAt(place.row, place.day)) {
    const start = Math.round((place.instant - midnight(place.day)) / 60) * 60;
    const shift = usualShift(place.row, place.day, start);
    if (shift) save([shift], "Added a shift");
  }
  shown.task = null;
  select(place.row, place.day);
});

element.addEventListener("change", ({ target }) => {
  const { give, from } = target.dataset;
  if (!give) return;
  const to = target.value ? Number(target.value) : null;
  giveTask(taskOf(give), from ? Number(from) : null, to, shown.day);
  show({ task: { id: give, row: to } });
});

element.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || !event.target.matches(".shift, .timeline")) return;
  const shift = grabbed(event.target)?.shift;
  const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (down) {
    const bars = [...element.querySelectorAll(".shift")];
    const next = bars[bars.indexOf(event.target) + down] ?? bars[0];
    if (next) pick(grabbed(next));
    element.querySelector(".shift.selected")?.scrollIntoView({ block: "nearest" });
  } else if (!shift || !editable) {
    return;
  } else if (way) {
    const edge = event.shiftKey ? "end" : undefined;
    save([reshaped({ shift, edge }, way * step())], edge ? "Resized a shift" : "Moved a shift");
  } else if (event.key === "Delete") {
    save([dayOff(shift)], "Removed a shift");
  } else if (event.key === " ") {
    toggleLocks([[shift.row, shift.day]]);
  } else {
    return;
  }
  event.preventDefault();
});
