// Draws the grid. Only the cells near the window exist, so a year costs no more than a month.

import { byId, clamp, classes, hoursText, html, patch, patchChildren, range } from "./html.js";
import { chip, coverState, dayBalance, isGranted, shortSkill } from "./marks.js";
import { cellAt, editable, on, selected, store } from "./store.js";

const HEAD_HEIGHT = 62;
const COVER_HEIGHT = 20;
const HOURS_WIDTH = 88;
const NAME_MARGINS = 44; // for the breach mark before a name and the lock after it
const PINNED_COVER_SHARE = 0.3; // of the height; more lines than fit follow the last person
const ROW_STEP = 3; // the window moves in steps, so that most scrolling redraws nothing
const DAY_STEP = 3;

export const grid = byId("grid");
grid.innerHTML = `
  <div class="grid-head" role="rowgroup"></div>
  <div class="grid-body"><div role="rowgroup"></div><div class="grid-frames"></div></div>
  <div class="grid-lines" role="rowgroup"></div>
  <div class="grid-foot" role="rowgroup"></div>`;
const [head, body, looseLines, foot] = grid.children;
const [people, frames] = body.children;

const ruler = document.createElement("canvas").getContext("2d");
let size = null;
let drawnWindow = "";

function widest(texts, font) {
  ruler.font = `${font} ${getComputedStyle(grid).fontFamily}`;
  return Math.ceil(Math.max(0, ...texts.map((text) => ruler.measureText(text ?? "").width)));
}

function measure() {
  const { people, days, choices, lines } = store.board;
  const codes = widest(
    choices.map((choice) => choice.code),
    "600 12px",
  );
  const skills = widest(
    choices.map(({ skill }) => skill && shortSkill(skill)),
    "8.5px",
  );
  const labels = [...people.map((person) => person.name), ...lines.map((line) => line.name)];
  const name = clamp(
    widest(labels, "13px") + NAME_MARGINS,
    124,
    Math.min(240, grid.clientWidth / 3),
  );
  const room = grid.clientWidth - name - HOURS_WIDTH;
  const day = clamp(
    Math.floor(room / days.length),
    clamp(Math.max(codes + 7, skills + 5), 27, 160),
    160,
  );
  const pinned = (lines.length + 1) * COVER_HEIGHT <= grid.clientHeight * PINNED_COVER_SHARE;
  const footHeight = ((pinned ? lines.length : 0) + 1) * COVER_HEIGHT;
  const rowRoom = Math.floor((grid.clientHeight - HEAD_HEIGHT - footHeight - 2) / people.length);
  size = {
    name: Math.floor(name + clamp(room - day * days.length, 0, days.length)),
    day,
    row: clamp(rowRoom, skills ? 28 : 26, 34),
    pinned,
    footHeight,
  };
  const lengths = {
    name: size.name,
    day: size.day,
    row: size.row,
    hours: HOURS_WIDTH,
    head: HEAD_HEIGHT,
    cover: COVER_HEIGHT,
    width: size.name + days.length * size.day + HOURS_WIDTH,
    height: people.length * size.row,
    lines: pinned ? 0 : lines.length * COVER_HEIGHT + 1,
  };
  for (const [key, value] of Object.entries(lengths)) {
    grid.style.setProperty(`--${key}`, `${value}px`);
  }
  grid.ariaRowCount = people.length + lines.length + 2;
  grid.ariaColCount = days.length + 2;
}

function near(offset, extent, unit, step, count) {
  const first = (Math.floor(offset / unit / step) - 1) * step;
  const stop = first + Math.ceil(extent / unit) + 3 * step;
  return range(clamp(first, 0, count), clamp(stop, 0, count));
}

function draw(onlyIfMoved = false) {
  if (!store.board || !grid.clientWidth) return;
  if (!onlyIfMoved || !size) measure();
  const { board } = store;
  const rows = near(grid.scrollTop, grid.clientHeight, size.row, ROW_STEP, board.people.length);
  const days = near(grid.scrollLeft, grid.clientWidth, size.day, DAY_STEP, board.days.length);
  const inView = `${rows[0]} ${rows.length} ${days[0]} ${days.length}`;
  if (onlyIfMoved && inView === drawnWindow) return;
  drawnWindow = inView;
  people.style.paddingTop = `${(rows[0] ?? 0) * size.row}px`;
  const atTheEnd = rows.at(-1) === board.people.length - 1 || !rows.length;
  const lines =
    size.pinned || atTheEnd ? board.lines.map((line, at) => lineRow(line, at, days)) : [];
  drawRows(head, days, [headRow(days)]);
  drawRows(
    people,
    days,
    rows.map((row) => personRow(row, days)),
  );
  drawRows(looseLines, days, size.pinned ? [] : lines);
  drawRows(foot, days, [...(size.pinned ? lines : []), balanceRow(days)]);
  drawSelection();
}

function drawRows(group, days, rows) {
  const skipped = html`<span aria-hidden="true" style="flex:0 0 ${days[0] * size.day}px"></span>`;
  patchChildren(
    group,
    rows.map((row) => row.shell),
  );
  rows.forEach(({ name, cells, end = html`<div class="hours"></div>` }, position) => {
    patchChildren(group.children[position], [name, skipped, ...cells, end]);
  });
}

function dayClasses(day) {
  const { weekend, holiday, startsWeek } = store.board.days[day];
  return classes({ weekend, holiday, "week-start": startsWeek && day > 0 });
}

function lockButton(what, name, locked) {
  if (!editable) return "";
  const label = `${locked ? "Unlock" : "Lock"} ${name}`;
  return html`<button class="lock-toggle ${locked && "on"}" data-lock="${what}" tabindex="-1"
    title="${label}" aria-label="${label}"></button>`;
}

function headRow(days) {
  const { board } = store;
  const headers = days.map((day) => {
    const { label, weekday, number, month, holiday, startsWeek } = board.days[day];
    const locked = board.people.every((_, row) => cellAt(row, day).locked);
    const caption = day === 0 || number === 1 || startsWeek;
    return html`<div class="day ${dayClasses(day)}" role="columnheader" data-day="${day}"
      aria-colindex="${day + 2}" title="${label}${holiday && `: ${holiday}`}">
      <em>${caption && month.slice(0, 3)}</em><span>${weekday}${holiday && "*"}</span>
      <b>${number}</b>${lockButton("day", label, locked)}</div>`;
  });
  const months = new Set([board.days[0].month, board.days.at(-1).month]);
  return {
    shell: html`<div class="grid-row" role="row" aria-rowindex="1"></div>`,
    name: html`<div class="name" role="columnheader">${[...months].join(" – ")}</div>`,
    cells: headers,
    end: html`<div class="hours" role="columnheader">Hours / contract</div>`,
  };
}

function personRow(row, days) {
  const person = store.board.people[row];
  const locked = store.board.days.every((_, day) => cellAt(row, day).locked);
  const breach = person.breachedDays && html`<i class="mark breach" title="Breaks a rule"></i>`;
  return {
    shell: html`<div class="grid-row" role="row" data-row="${row}"
      aria-rowindex="${row + 2}"></div>`,
    name: html`<div class="name" role="rowheader"><span title="${person.name}">${person.name}</span>
      ${breach}${lockButton("row", `the row of ${person.name}`, locked)}</div>`,
    cells: days.map((day) => cell(person, row, day)),
    end: hours(person),
  };
}

function cell(person, row, day) {
  const { choice, locked } = cellAt(row, day);
  const [requests, away] = [person.requests[day], person.away[day]];
  const breach = person.breachedDays?.includes(day);
  const wish = requests && (requests.every((it) => isGranted(it, choice)) ? "granted" : "unmet");
  const said = [
    choice.name,
    away,
    locked && "locked",
    wish && `request ${wish}`,
    breach && "breach",
  ];
  return html`<div class="cell ${dayClasses(day)} ${classes({ locked, away, breach, wish })}"
    role="gridcell" id="cell-${row}-${day}" data-day="${day}" aria-colindex="${day + 2}"
    aria-label="${said.filter(Boolean).join(", ")}">${[
      choice.code && chip(choice),
      wish && html`<i class="mark ${wish}"></i>`,
      locked && html`<i class="mark lock"></i>`,
      breach && html`<i class="mark breach"></i>`,
    ]}</div>`;
}

function hours({ workedMinutes, leaveMinutes, contractMinutes }) {
  const minutes = workedMinutes + leaveMinutes;
  const share = contractMinutes ? minutes / contractMinutes : null;
  const bar =
    share !== null &&
    html`<i class="${share > 1.05 && "over"}"
    style="--share:${Math.round(Math.min(share, 1) * 100)}%"></i>`;
  const contract = contractMinutes === null ? " h" : ` / ${hoursText(contractMinutes)}`;
  return html`<div class="hours" role="gridcell">
    <span><b>${hoursText(minutes)}</b>${contract}</span>${bar}</div>`;
}

function lineRow(line, position, days) {
  const cells = days.map((day) => {
    const cover = line.cover[day];
    return html`<div class="cover ${dayClasses(day)} ${cover && coverState(cover)}" role="gridcell"
      data-day="${day}">${cover && `${cover[0]}/${cover[1]}`}</div>`;
  });
  return {
    shell: html`<div class="grid-row" role="row" data-line="${position}"></div>`,
    name: html`<div class="name" role="rowheader">
      <i class="swatch" style="background:${line.colour}"></i>
      <span title="${line.name}">${line.name}</span></div>`,
    cells,
  };
}

function balanceRow(days) {
  const cells = days.map((day) => {
    const { short, over, asked } = dayBalance(day);
    const state = short ? "short" : over ? "over" : "covered";
    const text = short ? `−${short}` : over ? `+${over}` : asked && "✓";
    return html`<div class="cover ${dayClasses(day)} ${state}" role="gridcell" data-day="${day}"
      title="${short} short, ${over} over">${text}</div>`;
  });
  return {
    shell: html`<div class="grid-row balance" role="row"></div>`,
    name: html`<div class="name" role="rowheader">Short or over</div>`,
    cells,
  };
}

function frame(kind, rows, days) {
  const [top, left] = [rows[0] * size.row, size.name + days[0] * size.day];
  const [height, width] = [rows.length * size.row, days.length * size.day];
  return html`<div class="${kind}"
    style="top:${top}px;left:${left}px;height:${height}px;width:${width}px"></div>`;
}

function unbrokenRuns(numbers) {
  const runs = [];
  for (const number of numbers) {
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1).push(number);
    else runs.push([number]);
  }
  return runs;
}

function drawSelection() {
  if (!size) return;
  const { selection, spotlight } = store;
  const { rows, days } = selected();
  const spots = spotlight?.rows.flatMap((row) =>
    unbrokenRuns(spotlight.days).map((run) => frame("spotlight", [row], run)),
  );
  patch(frames, [spots, selection && frame("selection", rows, days)]);
  // A whole row is named by its person alone, and a whole day by its date.
  const wholeDays = rows.length === store.board.people.length;
  const wholeRows = days.length === store.board.days.length;
  for (const header of head.querySelectorAll(".day")) {
    header.classList.toggle("current", !wholeRows && days.includes(Number(header.dataset.day)));
  }
  for (const row of people.children) {
    row.classList.toggle("current", !wholeDays && rows.includes(Number(row.dataset.row)));
  }
  for (const cover of grid.querySelectorAll("[data-line] > .cover")) {
    const onLine = spotlight?.line === Number(cover.parentNode.dataset.line);
    cover.classList.toggle(
      "spotlight",
      onLine && spotlight.days.includes(Number(cover.dataset.day)),
    );
  }
  if (selection)
    grid.setAttribute("aria-activedescendant", `cell-${selection.row}-${selection.day}`);
  else grid.removeAttribute("aria-activedescendant");
}

/** Scrolls as little as it takes to show a cell. Without a row, it only scrolls sideways. */
export function scrollToCell(row, day) {
  if (!grid.clientWidth) return;
  if (!size) measure();
  const width = grid.clientWidth - size.name - HOURS_WIDTH;
  const height = grid.clientHeight - HEAD_HEIGHT - size.footHeight - 2;
  grid.scrollLeft = clamp(grid.scrollLeft, (day + 1) * size.day - width, day * size.day);
  if (row !== null) {
    grid.scrollTop = clamp(grid.scrollTop, (row + 1) * size.row - height, row * size.row);
  }
  draw(true);
}

export const rowsInView = () => Math.max(1, Math.floor(grid.clientHeight / size.row) - 6);

on("board cells", draw);
on("selection", drawSelection);
on("reveal", () => {
  const { rows, days } = selected();
  const wholeDay = rows.length === store.board.people.length;
  scrollToCell(wholeDay ? null : rows.at(-1), store.spotlight?.days.at(-1) ?? days.at(-1));
  scrollToCell(wholeDay ? null : rows[0], days[0]);
});
grid.addEventListener("scroll", () => draw(true), { passive: true });
new ResizeObserver(() => draw()).observe(grid);
