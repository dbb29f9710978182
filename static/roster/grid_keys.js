// The keyboard in the grid. templates/rosters/_keys.html lists the keys for the planner.

import { grid, rowsInView, scrollToCell } from "./grid.js";
import { hooks } from "./hooks.js";
import { byId } from "./html.js";
import { openNote } from "./notes.js";
import { clear, enter, fill, swapHalves } from "./ranges.js";
import { edit, toggleLocks } from "./saving.js";
import { editable, emit, on, rowBeyond, select, selected, store, view } from "./store.js";
import { cellText, choicesFor, codeFor } from "./text.js";

const TYPING_PAUSE_MS = 1000; // after it, a key begins a new code
const box = byId("cell-box");
let typed = { text: "", at: -Infinity };

function move({ key, shiftKey, ctrlKey, metaKey }) {
  const far = ctrlKey || metaKey ? Infinity : 1;
  const step = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    Enter: [shiftKey ? -1 : 1, 0],
    PageUp: [-rowsInView(), 0],
    PageDown: [rowsInView(), 0],
    Home: [far > 1 ? -far : 0, -Infinity],
    End: [far > 1 ? far : 0, Infinity],
  }[key];
  if (!step) return false;
  const from = store.selection;
  const [down, across] = step;
  const edge = across > 0 ? view.days.at(-1) : view.days[0];
  const dayBeyond = (day) => (Number.isFinite(across) ? day + across : edge);
  if (!from) select(view.rows[0] ?? 0, view.days[0]);
  else if (!shiftKey || key === "Enter") select(rowBeyond(from.row, down), dayBeyond(from.day));
  else select(from.row, from.day, rowBeyond(from.toRow, down), dayBeyond(from.toDay));
  if (store.selection) scrollToCell(store.selection.toRow, store.selection.toDay);
  return true;
}

/** Typing a code again goes on to the shift's next skill. */
function nextChoice(code, current, row) {
  const cycle = choicesFor(code, store.board.people[row]);
  const now = cycle.findIndex((it) => it.code === current.code && it.skill === current.skill);
  return cycle[(now + 1) % cycle.length];
}

function assign(code, keepSkill) {
  edit(selected().places, ({ choice }, row) =>
    keepSkill && choice.code === code ? {} : { choice: nextChoice(code, choice, row) },
  );
}

/** A code is assigned at its last key. Until it can only be one, it is spelt in the box. */
function type(key, now) {
  const isRest = now - typed.at < TYPING_PAUSE_MS && codeFor(typed.text + key) === typed.code;
  if (isRest && typed.code) return void (typed = { ...typed, text: typed.text + key, at: now });
  if (hooks.parsers.length || candidates(key).length > 1) return openBox(key);
  const code = codeFor(key);
  if (!code && key === "-") return clear();
  if (!code) return Shiftloom.notify(`No shift has a code that begins with “${key}”.`);
  typed = { text: key, code, at: now };
  assign(code, selected().places.length > 1);
}

function candidates(text) {
  const codes = store.board.choices.filter((it) => it.offered && it.code).map((it) => it.code);
  return [...new Set(codes)].filter((code) => code.toLowerCase().startsWith(text.toLowerCase()));
}

function openBox(text, whole = false) {
  if (!editable) return emit("frozen");
  const { row, day } = store.selection;
  scrollToCell(row, day);
  const { top, left, height, width } = byId(`cell-${row}-${day}`).getBoundingClientRect();
  const size = { top, left, height, width: Math.max(width, 110) };
  for (const [name, value] of Object.entries(size)) box.style[name] = `${value}px`;
  Object.assign(box, { hidden: false, value: text, completes: !whole && !hooks.parsers.length });
  store.typingSince = store.board.revision;
  box.focus({ preventScroll: true });
  if (whole) box.select();
}

/** False if the text means nothing, and then the box stays. */
function closeBox(save) {
  if (box.hidden) return true;
  if (save && store.selection && !enter(selected().places, () => box.value)) return false;
  const hadFocus = document.activeElement === box;
  box.hidden = true;
  store.typingSince = null;
  if (hadFocus) grid.focus({ preventScroll: true });
  return true;
}

box.addEventListener("input", ({ timeStamp }) => {
  const [code, ...others] = box.completes && box.value ? candidates(box.value) : [];
  if (!code || others.length) return;
  typed = { text: box.value, code, at: timeStamp };
  assign(code, selected().places.length > 1);
  closeBox(false);
});
box.addEventListener("keydown", (event) => {
  const { key } = event;
  const moves = box.completes ? /^(Enter|Arrow)/ : /^(Enter|ArrowUp|ArrowDown)/;
  if (event.isComposing || !(key === "Escape" || key === "Tab" || moves.test(key))) return;
  event.preventDefault();
  const single = selected().places.length === 1;
  if (closeBox(key !== "Escape") && single) move(key === "Tab" ? { key: "ArrowRight" } : event);
});
// Before the click can change the selection.
addEventListener(
  "pointerdown",
  ({ target }) => target === box || closeBox(true) || closeBox(false),
  true,
);
grid.addEventListener("wheel", () => closeBox(true) || closeBox(false), { passive: true });

const editText = () => openBox(cellText(store.selection.row, store.selection.day), true);
grid.addEventListener("dblclick", ({ target }) => target.closest(".cell") && editText());

function actionFor({ key, code, shiftKey, altKey, ctrlKey, metaKey, timeStamp }) {
  if ((ctrlKey && !altKey) || metaKey) {
    const everything = () => select(view.rows[0], view.days[0], Infinity, Infinity);
    return (
      !shiftKey &&
      { a: everything, d: () => fill("down"), r: () => fill("right") }[key.toLowerCase()]
    );
  }
  if (altKey && !ctrlKey && code === "KeyS") return swapHalves;
  if (key === "F2") return shiftKey ? openNote : editText;
  if (key === " ") return () => toggleLocks(selected().places);
  if (key === "Escape") return () => select(store.selection.row, store.selection.day);
  if (key === "Delete" || key === "Backspace") return clear;
  return key.length === 1 && key !== "?" && (() => type(key, timeStamp));
}

grid.addEventListener("keydown", (event) => {
  if (!store.board || (event.altKey && event.key.length > 1)) return;
  if (move(event)) return event.preventDefault();
  const action = store.selection && actionFor(event);
  if (!action) return;
  event.preventDefault();
  if (event.key.length > 1) typed.at = -Infinity;
  action();
});

on("selection", () => (typed.at = -Infinity));
