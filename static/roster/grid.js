// Lays out the grid. Only the cells near the window exist, so a year costs no more than a month.

import {
  balanceRow,
  groupRow,
  hasBalance,
  headRow,
  lineRow,
  personRow,
  rowDecorations,
} from "./grid_rows.js";
import { hooks } from "./hooks.js";
import { byId, clamp, html, patch, patchChildren, range } from "./html.js";
import { shortSkill } from "./marks.js";
import { on, placesOf, selected, store, view } from "./store.js";

const HEAD_HEIGHT = 62;
const COVER_HEIGHT = 20;
const HOURS_WIDTH = 88;
const NAME_MARGINS = 44; // for the breach mark before a name and the lock after it
const PINNED_COVER_SHARE = 0.3; // of the height; more lines than fit follow the last person
const ROW_STEP = 3; // the window moves in steps, so that most scrolling redraws nothing
const DAY_STEP = 3;
const LONGEST_MEASURED = 12; // of many texts, by their number of characters
const CELLS = html`<div class="cells"></div>`;

export const grid = byId("grid");
grid.innerHTML = `
  <div class="grid-head" role="rowgroup"></div>
  <div class="grid-body"><div role="rowgroup"></div><div class="grid-frames"></div></div>
  <div class="grid-lines" role="rowgroup"></div>
  <div class="grid-foot" role="rowgroup"></div>`;
const [head, body, looseLines, foot] = grid.children;
const [people, frames] = body.children;

const ruler = document.createElement("canvas").getContext("2d");
const { fontFamily } = getComputedStyle(grid);
const longestDuties = new WeakMap();
const shownIn = new WeakMap();
let size = null;
let measured = []; // what `size` was worked out from
let box = { width: grid.clientWidth, height: grid.clientHeight }; // Asking each time forces a layout.
let scrolled = { top: 0, left: 0 };
let drawnWindow = "";
let target = null;

function widest(texts, font) {
  ruler.font = `${font} ${fontFamily}`;
  const longest = texts.filter(Boolean).sort((a, b) => b.length - a.length);
  const widths = longest.slice(0, LONGEST_MEASURED).map((text) => ruler.measureText(text).width);
  return Math.ceil(Math.max(0, ...widths));
}

/** Empty for a person whose shifts have times of their own but no duty; undefined for neither. */
function longestDuty(person) {
  if (!longestDuties.has(person)) {
    const duties = Object.values(person.details).map(([detail]) => detail.duty ?? "");
    longestDuties.set(person, duties.sort((a, b) => b.length - a.length)[0]);
  }
  return longestDuties.get(person);
}

function measure() {
  const { people, choices, lines } = store.board;
  const hasDetails = hooks.rows.length > 0 || people.some((it) => longestDuty(it) !== undefined);
  const sources = [box, choices, view.lines, view.days, hasBalance(), hasDetails && {}];
  if (sources.every((source, at) => source === measured[at])) return;
  measured = sources;
  const duties = people.map(longestDuty).filter((duty) => duty !== undefined);
  const codes = widest([...choices.map((choice) => choice.code), ...duties], "600 12px");
  const skills = choices.map(({ skill }) => skill && shortSkill(skill));
  const small = widest([...skills, duties.length && "00:00–00:00"], "8.5px");
  const added = view.rows.map((row) =>
    rowDecorations(row)
      .map((it) => ` ${it.text ?? ""} `)
      .join(""),
  );
  const labels = [...people.map((person) => person.name), ...lines.map((line) => line.name)];
  const name = clamp(
    widest(labels, "13px") + widest(added, "11px") + NAME_MARGINS,
    124,
    Math.min(added.some(Boolean) ? 320 : 240, box.width / 3),
  );
  const [room, days] = [box.width - name - HOURS_WIDTH, view.days.length];
  const day = clamp(Math.floor(room / days), clamp(Math.max(codes + 7, small + 5), 27, 160), 160);
  const balance = Number(hasBalance());
  const pinned = (lines.length + balance) * COVER_HEIGHT <= box.height * PINNED_COVER_SHARE;
  const footHeight = ((pinned ? lines.length : 0) + balance) * COVER_HEIGHT;
  const rowRoom = Math.floor((box.height - HEAD_HEIGHT - footHeight - 2) / view.lines.length);
  size = {
    name: Math.floor(name + clamp(room - day * days, 0, days)),
    day,
    row: clamp(rowRoom, small ? 28 : 26, 34),
    pinned,
    footHeight,
  };
  size.inner = {
    width: box.width - size.name - HOURS_WIDTH,
    height: box.height - HEAD_HEIGHT - footHeight - 2,
  };
  const lengths = {
    name: size.name,
    day: size.day,
    row: size.row,
    hours: HOURS_WIDTH,
    head: HEAD_HEIGHT,
    cover: COVER_HEIGHT,
    width: size.name + days * size.day + HOURS_WIDTH,
    height: view.lines.length * size.row,
    lines: pinned ? 0 : lines.length * COVER_HEIGHT + 1,
  };
  for (const [key, value] of Object.entries(lengths)) {
    grid.style.setProperty(`--${key}`, `${value}px`);
  }
  grid.ariaRowCount = view.lines.length + lines.length + 1 + balance;
  grid.ariaColCount = days + 2;
}

function near(offset, extent, unit, step, count) {
  const first = (Math.floor(offset / unit / step) - 1) * step;
  const stop = first + Math.ceil(extent / unit) + 3 * step;
  return range(clamp(first, 0, count), clamp(stop, 0, count));
}

function draw(onlyIfMoved = false) {
  if (!store.board || !box.width) return;
  if (!onlyIfMoved || !size) measure();
  const shown = near(scrolled.top, size.inner.height, size.row, ROW_STEP, view.lines.length);
  const columns = near(scrolled.left, size.inner.width, size.day, DAY_STEP, view.days.length);
  const inView = `${shown[0]} ${shown.length} ${columns[0]} ${columns.length}`;
  if (onlyIfMoved && inView === drawnWindow) return;
  drawnWindow = inView;
  const days = columns.map((column) => view.days[column]);
  people.style.paddingTop = `${(shown[0] ?? 0) * size.row}px`;
  const atTheEnd = shown.at(-1) === view.lines.length - 1 || !shown.length;
  const cover = size.pinned || atTheEnd ? store.board.lines : [];
  const lines = cover.map((line, at) => lineRow(line, at, days));
  const rows = shown.map((line) => {
    const item = view.lines[line];
    return Number.isInteger(item) ? personRow(item, line, days) : groupRow(item, line);
  });
  const skipped = (columns[0] ?? 0) * size.day;
  drawRows(head, skipped, [headRow(days)]);
  drawRows(people, skipped, rows);
  drawRows(looseLines, skipped, size.pinned ? [] : lines);
  drawRows(foot, skipped, [
    ...(size.pinned ? lines : []),
    ...(hasBalance() ? [balanceRow(days)] : []),
  ]);
  drawSelection();
}

function drawRows(group, skipped, rows) {
  patchChildren(
    group,
    rows.map((row) => row.shell),
  );
  rows.forEach((row, position) => {
    const element = group.children[position];
    const had = shownIn.get(element);
    if (had?.row === row && had.skipped === skipped) return;
    shownIn.set(element, { row, skipped });
    patchChildren(element, [row.name, CELLS, row.end ?? html`<div class="hours"></div>`]);
    const cells = element.children[1];
    cells.style.paddingLeft = `${skipped}px`;
    patchChildren(cells, row.cells);
  });
}

/** Around neighbouring rows and days. */
function frame(kind, rows, days) {
  const [first, last] = [rows[0], rows.at(-1)].map((row) => view.lineOf.get(row));
  const [top, left] = [first * size.row, size.name + (days[0] - view.days[0]) * size.day];
  const [height, width] = [(last - first + 1) * size.row, days.length * size.day];
  return html`<div class="${kind}"
    style="top:${top}px;left:${left}px;height:${height}px;width:${width}px"></div>`;
}

function spotlightFrames(finding) {
  const runs = [];
  for (const [row, day] of placesOf(finding)) {
    if (!view.rank.has(row) || day < view.days[0] || day > view.days.at(-1)) continue;
    const run = runs.at(-1);
    if (run?.row === row && run.days.at(-1) === day - 1) run.days.push(day);
    else runs.push({ row, days: [day] });
  }
  return runs.map(({ row, days }) => frame("spotlight", [row], days));
}

function drawSelection() {
  if (!size) return;
  const { selection, spotlight } = store;
  const { rows, days } = selected();
  patch(frames, [
    spotlight && spotlightFrames(spotlight),
    selection && frame("selection", rows, days),
    target && frame("target", target.rows, target.days),
  ]);
  // A whole row is named by its person alone, and a whole day by its date.
  const wholeDays = rows.length === view.rows.length;
  const wholeRows = days.length === view.days.length;
  for (const header of head.querySelectorAll(".day")) {
    header.classList.toggle("current", !wholeRows && days.includes(Number(header.dataset.day)));
  }
  for (const row of people.children) {
    row.classList.toggle("current", !wholeDays && rows.includes(Number(row.dataset.row)));
  }
  for (const cover of grid.querySelectorAll("[data-line] .cover")) {
    const onLine = store.line === Number(cover.closest("[data-line]").dataset.line);
    cover.classList.toggle("spotlight", onLine && days.includes(Number(cover.dataset.day)));
  }
  const active = selection && byId(`cell-${selection.row}-${selection.day}`);
  if (!active?.matches(".active")) people.querySelector(".active")?.classList.remove("active");
  active?.classList.add("active");
  if (active) grid.setAttribute("aria-activedescendant", active.id);
  else grid.removeAttribute("aria-activedescendant");
}

/** Points out the `rows` and `days` on which something would be dropped. */
export function showTarget(block) {
  if (block === target) return;
  target = block;
  grid.classList.toggle("dropping", Boolean(block));
  drawSelection();
}

/** Scrolls as little as it takes to show a cell. Without a row, it only scrolls sideways. */
export function scrollToCell(row, day) {
  onResize();
  if (!box.width) return;
  if (!size) measure();
  const { width, height } = size.inner;
  const [line, column] = [view.lineOf.get(row), day - view.days[0]];
  grid.scrollLeft = clamp(grid.scrollLeft, (column + 1) * size.day - width, column * size.day);
  if (line !== undefined) {
    grid.scrollTop = clamp(grid.scrollTop, (line + 1) * size.row - height, line * size.row);
  }
  onScroll();
}

function onScroll() {
  scrolled = { top: grid.scrollTop, left: grid.scrollLeft };
  draw(true);
}

function onResize() {
  const [width, height] = [grid.clientWidth, grid.clientHeight];
  if (width === box.width && height === box.height) return;
  box = { width, height };
  scrolled = { top: grid.scrollTop, left: grid.scrollLeft };
  draw();
}

export const rowsInView = () => Math.max(1, Math.floor(size.inner.height / size.row) - 1);

on("view", onResize);
on("board cells view", () => draw());
on("selection", drawSelection);
on("reveal", () => {
  const { rows, days } = selected();
  const wholeDay = rows.length === view.rows.length;
  scrollToCell(wholeDay ? null : rows.at(-1), store.spotlight?.days.at(-1) ?? days.at(-1));
  scrollToCell(wholeDay ? null : rows[0], days[0]);
});
grid.addEventListener("scroll", onScroll, { passive: true });
new ResizeObserver(onResize).observe(grid);
