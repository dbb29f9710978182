/* Selecting, filling, swapping, copying and pasting blocks of cells, as in a spreadsheet.

   addRanges(table, grid) adds it to a table. `grid` gives
     lines()        the cells that can be edited, row by row
     read(cell)     its text; shown(cell) may give another for copying
     write(edits)   saves [cell, text] pairs, and resolves to false if nothing was saved
     focus(cell)
   A table[data-ranges], whose cells hold inputs, gets it by itself. */

import { canSwap, readClipboard, tiled, writeClipboard } from "./blocks.js";

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const upTo = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, n) => Math.min(a, b) + n);
const moved = ([row, column], [down, across]) => [row + down, column + across];

function isMidEdit({ selectionStart: start, selectionEnd: end, value }) {
  return start != null && end - start !== value.length;
}

export function addRanges(table, grid) {
  // Places are [row, column], since a cell may be replaced when it is saved.
  let anchor = [0, 0];
  let corner = anchor;
  let drag = null; // { from, swaps, hasLeft, step }
  let applying = Promise.resolve();
  const undone = [];
  const done = [];

  const rows = () => upTo(anchor[0], corner[0]);
  const columns = () => upTo(anchor[1], corner[1]);
  const places = () => rows().flatMap((row) => columns().map((column) => [row, column]));
  const isBlock = () => String(anchor) !== String(corner);
  const size = (lines = grid.lines()) => ({ height: lines.length, width: lines[0].length });
  const shown = (cell) => (grid.shown ?? grid.read)(cell);

  function block() {
    const [down, across] = [rows(), columns()];
    return { top: down[0], left: across[0], height: down.length, width: across.length };
  }

  function cellsAt(some) {
    const lines = grid.lines();
    return some.map(([row, column]) => lines[row][column]);
  }

  function placeOf(element) {
    const cell = element.closest?.("td");
    const lines = grid.lines();
    const row = lines.findIndex((line) => line[0].parentNode === cell?.parentNode);
    return row >= 0 && lines[row].includes(cell) ? [row, lines[row].indexOf(cell)] : null;
  }

  function mark(name, some) {
    table.querySelectorAll(`.${name}`).forEach((cell) => cell.classList.remove(name));
    cellsAt(some).forEach((cell) => cell.classList.add(name));
  }

  function select(from, to) {
    const { height, width } = size();
    const within = ([row, column]) => [
      Math.max(0, Math.min(row, height - 1)),
      Math.max(0, Math.min(column, width - 1)),
    ];
    [anchor, corner] = [within(from), within(to)];
    mark("chosen", places());
  }

  function goTo(from, to = from) {
    select(from, to);
    const [first, last] = cellsAt([anchor, corner]);
    grid.focus(first);
    last.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** Saves [place, text] pairs, and puts what they replace on a stack. False if it is refused. */
  async function apply(edits, stack, before = grid.read) {
    const cells = cellsAt(edits.map(([place]) => place));
    const changed = edits
      .map(([place, text], at) => ({ place, text, cell: cells[at], old: before(cells[at]) }))
      .filter(({ text, old }) => text !== old);
    if (!changed.length) return true;
    if ((await grid.write(changed.map(({ cell, text }) => [cell, text]))) === false) return false;
    stack.push(changed.map(({ place, old }) => [place, old]));
    if (table.contains(document.activeElement)) goTo(anchor, corner);
    return true;
  }

  /** A step reads the cells only when those before it are saved. */
  const inTurn = (step) => (applying = applying.then(step, step));

  function change(editsNow, before) {
    inTurn(async () => {
      if (await apply(editsNow(), done, before)) undone.length = 0;
    });
  }

  function revert(from, to) {
    inTurn(async () => {
      if (from.length && (await apply(from.at(-1), to))) from.pop();
    });
  }

  function fillWith(text, before) {
    const edits = places().map((place) => [place, text]);
    change(() => edits, before);
  }

  function copyCells(sources, targets) {
    change(() => cellsAt(sources).map((cell, at) => [targets[at], shown(cell)]));
  }

  /** From the block's first row or column; a block that has only one takes from its neighbour. */
  function fill(axis) {
    const [first, second] = upTo(anchor[axis], corner[axis]);
    const from = second === undefined ? first - 1 : first;
    const targets = places().filter((place) => place[axis] !== from);
    const sources = targets.map((place) => place.with(axis, from));
    if (from >= 0) copyCells(sources, targets);
  }

  function paste(copied) {
    const { top, left } = block();
    const texts = copied && tiled(copied, block(), size());
    if (!texts) return;
    select([top, left], [top + texts.length - 1, left + texts[0].length - 1]);
    const edits = places().map(([row, column]) => [[row, column], texts[row - top][column - left]]);
    change(() => edits);
  }

  function command({ key, shiftKey, target }) {
    const letter = key.toLowerCase();
    const [from, to] = letter === "y" || shiftKey ? [undone, done] : [done, undone];
    if (letter === "d" || letter === "r") fill(letter === "d" ? 0 : 1);
    else if (letter === "a" && !isMidEdit(target)) goTo([0, 0], [Infinity, Infinity]);
    else if ((letter === "z" || letter === "y") && !isMidEdit(target)) revert(from, to);
    else return false;
    return true;
  }

  function onKey(event) {
    const { key, shiftKey, target } = event;
    const step = STEPS[key];
    if (event.ctrlKey || event.metaKey) return command(event);
    if (key === "Escape" && drag) endDrag();
    else if (key === "?" && !isMidEdit(target)) document.getElementById("range-keys")?.showModal();
    else if (step && shiftKey && (step[0] || !isMidEdit(target))) goTo(anchor, moved(corner, step));
    else if (["Delete", "Backspace"].includes(key) && !isMidEdit(target)) fillWith("");
    else return false;
    return true;
  }

  /* Dragging selects a block; dragging the selection swaps it with another. */

  function press({ target, button, shiftKey }) {
    if (button) return false;
    const from = placeOf(target);
    const isChosen = table.contains(document.activeElement) && target.closest(".chosen");
    const isAll = places().length === grid.lines().flat().length;
    const placesCaret = target === document.activeElement && target.matches("input") && !isBlock();
    const swaps = isChosen && !shiftKey && !isAll && !isMidEdit(document.activeElement);
    drag = { from, swaps };
    if (!swaps && !placesCaret) goTo(shiftKey ? anchor : from, from);
    return !placesCaret;
  }

  function dragTo(place) {
    const step = [place[0] - drag.from[0], place[1] - drag.from[1]];
    drag.hasLeft ||= step.some(Boolean);
    if (!drag.swaps) return select(anchor, place);
    const targets = places().map((each) => moved(each, step));
    const isFree = (some) => !cellsAt(some).some((cell) => cell.querySelector(":disabled"));
    drag.step = canSwap(block(), ...step, size()) && isFree([...places(), ...targets]) && step;
    mark("target", drag.step ? targets : []);
  }

  function endDrag() {
    drag = null;
    mark("target", []);
  }

  function release({ target }) {
    const { from, swaps, hasLeft, step } = drag;
    endDrag();
    if (swaps && !hasLeft && isBlock()) goTo(from);
    if (!step || !placeOf(target)) return;
    const [here, there] = [places(), places().map((place) => moved(place, step))];
    const texts = (some) => JSON.stringify(cellsAt(some).map(shown));
    // The same gesture, begun on any other cell, would only have selected.
    if (texts(here) !== texts(there)) Shiftloom.notify("Swapped. Ctrl+Z takes it back.");
    goTo(moved(anchor, step), moved(corner, step));
    copyCells([...here, ...there], [...there, ...here]);
  }

  const listen = (name, handle) =>
    table.addEventListener(name, (event) => {
      if (event.target.matches(".editor") || !placeOf(event.target) || !handle(event)) return;
      event.preventDefault();
      event.stopPropagation();
    });
  listen("keydown", onKey);
  listen("focusin", ({ target }) => {
    const place = placeOf(target);
    if (String(place) !== String(anchor) || !target.closest(".chosen")) select(place, place);
  });
  listen("mousedown", press);
  listen("mouseover", ({ target }) => void (drag && dragTo(placeOf(target))));
  listen("dragstart", () => true); // or the browser would move an input's selected text
  document.addEventListener("mouseup", (event) => drag && release(event));

  for (const name of ["copy", "cut", "paste"]) {
    document.addEventListener(name, (event) => {
      const { activeElement: active } = document;
      if (!placeOf(active) || isMidEdit(active) || active.matches(".editor")) return;
      event.preventDefault();
      if (name === "paste") return paste(readClipboard(event.clipboardData));
      const lines = grid.lines();
      const texts = rows().map((row) => columns().map((column) => shown(lines[row][column])));
      writeClipboard(event.clipboardData, texts);
      if (name === "cut") fillWith("");
    });
  }

  const move = (key) => goTo(moved(anchor, STEPS[key]));
  return { columns, isBlock, goTo, move, fillWith, anchor: () => anchor };
}

for (const table of document.querySelectorAll("table[data-ranges]")) {
  const inputOf = (cell) => cell.firstElementChild;
  const lines = [...table.rows]
    .map((row) => [...row.querySelectorAll("td > input")].map((input) => input.parentNode))
    .filter((line) => line.length);
  let entered = ""; // what the focused input held before the typing began
  const range = addRanges(table, {
    lines: () => lines,
    read: (cell) => inputOf(cell).value,
    shown: (cell) => inputOf(cell).value || inputOf(cell).placeholder.trim(),
    focus(cell) {
      inputOf(cell).focus();
      inputOf(cell).select();
      entered = inputOf(cell).value;
    },
    write(edits) {
      const last = new Map();
      for (const [cell, text] of edits.filter(([cell]) => !inputOf(cell).disabled)) {
        inputOf(cell).value = text;
        inputOf(cell).dispatchEvent(new Event("change")); // marks it, without posting the row
        last.set(cell.closest("[data-row]"), inputOf(cell));
      }
      last.forEach((input) => input.dispatchEvent(new Event("change", { bubbles: true })));
    },
  });
  table.addEventListener("focusin", ({ target }) => (entered = target.value));
  table.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (key !== "Enter" || !range.isBlock()) return;
    event.stopPropagation();
    range.fillWith(target.value, (cell) => (cell.contains(target) ? entered : inputOf(cell).value));
  });
}
