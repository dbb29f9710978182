// Filling, clearing, swapping, copying and pasting the selected block.

import { readClipboard, tiled, writeClipboard } from "../blocks.js";
import { byId, countText } from "./html.js";
import { contentOf, edit, setCells, swapAll } from "./saving.js";
import {
  block,
  cellAt,
  choiceOf,
  page,
  placeText,
  select,
  selected,
  selectedBlock,
  store,
  view,
  viewSize,
} from "./store.js";
import { cellText, read } from "./text.js";

// Besides the text, a copy holds the cells whole, for pasting into the same roster.
const OWN_TYPE = "application/x-shiftloom-cells";
const cellsText = (places) => countText(places.length, "cell");

export function clear() {
  const { places } = selected();
  return edit(places, () => ({ choice: choiceOf(null) }), `Cleared ${cellsText(places)}`);
}

/** From the block's first row or day; a block that has only one takes from its neighbour. */
export function fill(direction) {
  const { rows, days, places } = selected();
  const above = rows.length > 1 ? rows[0] : view.rows[view.rank.get(rows[0]) - 1];
  const before = days.length > 1 ? days[0] : days[0] - 1;
  if (direction === "down" ? above === undefined : before < 0) return;
  const source = (row, day) => (direction === "down" ? [above, day] : [row, before]);
  const targets = places.filter((place) => String(source(...place)) !== String(place));
  edit(
    targets,
    (_, row, day) => contentOf(cellAt(...source(row, day))),
    `Filled ${cellsText(targets)}`,
  );
}

/** The two halves of a block of two people, or of one person's two days. */
export function halves() {
  const { rows, days, places } = selected();
  if (rows.length === 2) return rows.map((row) => block([row], days));
  return places.length === 2 ? places.map((place) => [place]) : null;
}

export function swapHalves() {
  if (halves()) swapAll(...halves());
  else Shiftloom.notify("Select two people's days, or two cells, to swap them.");
}

/** Reads a text for each place, and saves all of them or none. */
export function enter(places, textOf, label) {
  const changes = [];
  for (const [position, [row, day]] of places.entries()) {
    try {
      const given = textOf(position);
      changes.push({ row, day, ...(typeof given === "string" ? read(given, row, day) : given) });
    } catch ({ message }) {
      const text = `Nothing was changed. ${placeText(row, day)}: ${message}`;
      Shiftloom.notify(text, "error").dataset.failure = "save";
      return false;
    }
  }
  setCells(changes, label);
  return true;
}

function copy({ clipboardData }) {
  const { rows, days } = selected();
  const table = (cell) => rows.map((row) => days.map((day) => cell(row, day)));
  writeClipboard(clipboardData, table(cellText));
  const cells = table((row, day) => contentOf(cellAt(row, day)));
  if (cells.flat().some((cell) => cell.detail)) {
    clipboardData.setData(OWN_TYPE, JSON.stringify({ from: page.url, cells }));
  }
}

function paste({ clipboardData }) {
  const own = JSON.parse(clipboardData.getData(OWN_TYPE) || "{}");
  const copied = own.from === page.url ? own.cells : readClipboard(clipboardData);
  const chosen = selectedBlock();
  const table = copied && tiled(copied, chosen, viewSize());
  if (!table) return;
  const rows = view.rows.slice(chosen.top, chosen.top + table.length);
  const days = view.days.slice(chosen.left, chosen.left + table[0].length);
  const [places, texts] = [block(rows, days), table.flat()];
  if (enter(places, (position) => texts[position], `Pasted ${cellsText(places)}`)) {
    select(rows[0], days[0], rows.at(-1), days.at(-1));
  }
}

function cut(event) {
  copy(event);
  clear();
}

for (const [name, action] of Object.entries({ copy, cut, paste })) {
  document.addEventListener(name, (event) => {
    if (document.activeElement !== byId("grid") || !store.selection) return;
    event.preventDefault();
    action(event);
  });
}
