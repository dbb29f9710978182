// Filling, clearing, swapping, copying and pasting the selected block.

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
  store,
  view,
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

/** The rows of cells in what a spreadsheet puts on the clipboard. */
function parse(text) {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "").split("\n");
  const unquoted = (cell) => cell.match(/^"(.*)"$/)?.[1].replaceAll('""', '"') ?? cell;
  return lines.map((line) => line.split("\t").map(unquoted));
}

// A spreadsheet would work out a text that begins like a formula.
const asText = (text) => (/^[=+\-@]/.test(text) ? ` ${text}` : text);

function copy({ clipboardData }) {
  const { rows, days } = selected();
  const table = (cell) => rows.map((row) => days.map((day) => cell(row, day)));
  const texts = table((row, day) => asText(cellText(row, day)));
  clipboardData.setData("text/plain", texts.map((line) => `${line.join("\t")}\n`).join(""));
  const cells = table((row, day) => contentOf(cellAt(row, day)));
  if (cells.flat().some((cell) => cell.detail)) {
    clipboardData.setData(OWN_TYPE, JSON.stringify({ from: page.url, cells }));
  }
}

function paste({ clipboardData }) {
  const own = JSON.parse(clipboardData.getData(OWN_TYPE) || "{}");
  const text = clipboardData.getData("text/plain");
  if (!text) return void Shiftloom.notify("There are no cells on the clipboard.");
  const table = own.from === page.url ? own.cells : parse(text);
  const [height, width] = [table.length, table.reduce((most, it) => Math.max(most, it.length), 0)];
  let { rows, days } = selected();
  // A selection that holds the copy several times over is filled with it.
  const top = view.rank.get(rows[0]);
  if (rows.length % height) rows = view.rows.slice(top, top + height);
  if (days.length % width) days = view.days.slice(days[0] - view.days[0]).slice(0, width);
  if (rows.length < height || days.length < width) {
    const size = (down, across) => `${countText(down, "row")} by ${countText(across, "day")}`;
    const room = size(view.rows.length - top, view.days.at(-1) - days[0] + 1);
    const copied = size(height, width);
    const message = `Nothing was pasted: that is ${copied}, and there is room for ${room}.`;
    Shiftloom.notify(message, "error").dataset.failure = "save";
    return;
  }
  const places = block(rows, days);
  const textOf = (n) =>
    table[Math.floor(n / days.length) % height][(n % days.length) % width] ?? "";
  if (enter(places, textOf, `Pasted ${cellsText(places)}`)) {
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
