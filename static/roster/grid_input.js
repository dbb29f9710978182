// The mouse and the keyboard in the grid.

import { grid, rowsInView, scrollToCell } from "./grid.js";
import {
  block,
  edit,
  everyDay,
  everyRow,
  on,
  select,
  selectDay,
  selectRow,
  selected,
  store,
  toggleLocks,
} from "./store.js";

const TYPING_PAUSE_MS = 1000; // after it, a key begins a new code
let dragging = false;
let typed = { text: "", at: 0 };

function placeOf(target) {
  const row = target.closest("[data-row]")?.dataset.row;
  const day = target.closest("[data-day]")?.dataset.day;
  return [row, day].map((value) => (value === undefined ? null : Number(value)));
}

function extendTo(row, day) {
  select(store.selection.row, store.selection.day, row, day);
}

grid.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || event.target.closest("button")) return;
  const [row, day] = placeOf(event.target);
  const from = event.shiftKey && store.selection;
  if (row !== null && day !== null) {
    dragging = true;
    if (from) extendTo(row, day);
    else select(row, day);
  } else if (row !== null) {
    if (from) select(from.row, 0, row, Infinity);
    else selectRow(row);
  } else if (day !== null) {
    if (from) select(0, from.day, Infinity, day);
    else selectDay(day);
  }
});

grid.addEventListener("pointermove", (event) => {
  dragging &&= event.buttons === 1;
  if (!dragging) return;
  const [row, day] = placeOf(event.target);
  const { toRow, toDay } = store.selection;
  if (row !== null && day !== null && (row !== toRow || day !== toDay)) extendTo(row, day);
});

grid.addEventListener("click", ({ target }) => {
  const [row, day] = placeOf(target);
  const what = target.dataset.lock;
  if (!what) return;
  grid.focus({ preventScroll: true });
  toggleLocks(what === "row" ? block([row], everyDay()) : block(everyRow(), [day]));
});

function move({ key, shiftKey, ctrlKey, metaKey }) {
  const far = ctrlKey || metaKey ? Infinity : 1;
  const step = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    Enter: [1, 0],
    PageUp: [-rowsInView(), 0],
    PageDown: [rowsInView(), 0],
    Home: [0, -Infinity],
    End: [0, Infinity],
  }[key];
  if (!step) return false;
  const from = store.selection;
  if (!from) select(0, 0);
  else if (shiftKey) extendTo(from.toRow + step[0], from.toDay + step[1]);
  else select(from.row + step[0], from.day + step[1]);
  if (store.selection) scrollToCell(store.selection.toRow, store.selection.toDay);
  return true;
}

/** Among a shift's skills: the person's own first, and the next when the code is typed again. */
function choiceFor(code, current, person) {
  const choices = store.board.choices.filter((choice) => choice.offered && choice.code === code);
  const skills = new Set([...person.skills, null, ...person.substituteSkills]);
  const usable = [...skills].flatMap((skill) => choices.filter((it) => it.skill === skill));
  const cycle = usable.length ? usable : choices;
  const now = cycle.findIndex((it) => it.code === current.code && it.skill === current.skill);
  return cycle[(now + 1) % cycle.length];
}

/** The code that the keys so far spell, or else the first that begins with them. */
function codeFor(text) {
  const codes = store.board.choices.filter((it) => it.offered && it.code).map((it) => it.code);
  const lower = text.toLowerCase();
  return (
    codes.find((code) => code === text) ??
    codes.find((code) => code.toLowerCase() === lower) ??
    codes.find((code) => code.toLowerCase().startsWith(lower))
  );
}

function type(key, now) {
  const longer = now - typed.at < TYPING_PAUSE_MS && typed.text + key;
  const continues = longer && codeFor(longer);
  const [text, before] = [continues ? longer : key, typed.code];
  const code = codeFor(text);
  if (!code) return Shiftloom.notify(`No shift has a code that begins with “${key}”.`);
  typed = { text, code, at: now };
  if (continues && code === before) return;
  edit(selected().places, (cell, row) => ({
    choice: choiceFor(code, cell.choice, store.board.people[row]),
  }));
}

grid.addEventListener("keydown", (event) => {
  const { key } = event;
  if (!store.board || (event.altKey && key.length > 1)) return;
  if (move(event)) return event.preventDefault();
  const shortcut = (event.ctrlKey && !event.altKey) || event.metaKey;
  if (!store.selection || shortcut) return;
  if (key === " ") {
    toggleLocks(selected().places);
  } else if (["Delete", "Backspace"].includes(key)) {
    typed.at = -Infinity;
    edit(selected().places, () => ({ choice: store.board.choices[0] }));
  } else if (key.length === 1) {
    type(key, event.timeStamp);
  } else {
    return;
  }
  event.preventDefault();
});

on("selection", () => (typed = { text: "", at: -Infinity }));
