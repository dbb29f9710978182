// The markup of each kind of row in the grid, for the days in the window.

import { hooks } from "./hooks.js";
import { classes, hoursText, html } from "./html.js";
import { cellChip, coverState, dayBalance, isGranted } from "./marks.js";
import { cellAt, editable, isSaving, keyOf, store, view } from "./store.js";

const column = (day) => day - view.days[0] + 2;

function dayClasses(day) {
  const { weekend, holiday, startsWeek } = store.board.days[day];
  return classes({ weekend, holiday, "week-start": startsWeek && day > view.days[0] });
}

function lockButton(what, name, locked) {
  if (!editable) return "";
  const label = `${locked ? "Unlock" : "Lock"} ${name}`;
  return html`<button class="lock-toggle ${locked && "on"}" data-lock="${what}" tabindex="-1"
    title="${label}" aria-label="${label}"></button>`;
}

export function headRow(days) {
  const { board } = store;
  const headers = days.map((day) => {
    const { label, weekday, number, month, holiday, startsWeek } = board.days[day];
    const locked = view.rows.every((row) => cellAt(row, day).locked);
    const caption = day === view.days[0] || number === 1 || startsWeek;
    const today = board.dated && day === board.today;
    return html`<div class="day ${dayClasses(day)} ${today && "today"}" role="columnheader"
      data-day="${day}" aria-colindex="${column(day)}"
      title="${label}${today && " (today)"}${holiday && `: ${holiday}`}">
      <em>${caption && month.slice(0, 3)}</em><span>${board.dated && weekday}${holiday && "*"}</span>
      <b>${number ?? weekday}</b>${lockButton("day", label, locked)}</div>`;
  });
  const months = new Set([view.days[0], view.days.at(-1)].map((day) => board.days[day].month));
  const corner = board.dated ? [...months].join(" – ") : "Week";
  return {
    shell: html`<div class="grid-row" role="row" aria-rowindex="1"></div>`,
    name: html`<div class="name" role="columnheader">${corner}</div>`,
    cells: headers,
    end: html`<div class="hours" role="columnheader">${board.dated ? "Hours / contract" : "Hours"}</div>`,
  };
}

export function groupRow({ title, size }, line) {
  return {
    shell: html`<div class="grid-row heading" role="row" aria-rowindex="${line + 2}"></div>`,
    name: html`<div class="name" role="rowheader"><b>${title}</b> ${size}</div>`,
    cells: [],
    end: html`<span></span>`,
  };
}

export const rowDecorations = (row) =>
  hooks.rows.map((decorate) => decorate(row, store.board.people[row])).filter(Boolean);

const drawn = new WeakMap(); // by person or line of cover; one that changes is a new object

/** The same object as last time, if nothing that it shows can have changed. */
export function personRow(row, line, days) {
  const person = store.board.people[row];
  const isPlain = !hooks.cells.length && !hooks.rows.length && !store.conflicts.size;
  if (!isPlain || (isSaving() && view.days.some((day) => store.pending.has(keyOf(row, day))))) {
    return newPersonRow(row, line, days);
  }
  const key = [line, days[0], days.length, view.days[0], view.days.length].join();
  if (drawn.get(person)?.key !== key) drawn.set(person, { key, ...newPersonRow(row, line, days) });
  return drawn.get(person);
}

function newPersonRow(row, line, days) {
  const person = store.board.people[row];
  const locked = view.days.every((day) => cellAt(row, day).locked);
  const breach = person.breachedDays && html`<i class="mark breach" title="Breaks a rule"></i>`;
  const added = rowDecorations(row).map(
    ({ text, title, markup }) => html`<small title="${title}">${text}${markup}</small>`,
  );
  return {
    shell: html`<div class="grid-row" role="row" data-row="${row}"
      aria-rowindex="${line + 2}"></div>`,
    name: html`<div class="name" role="rowheader"><span title="${person.name}">${person.name}</span>
      ${added}${breach}${lockButton("row", `the row of ${person.name}`, locked)}</div>`,
    cells: days.map((day) => cell(person, row, day)),
    end: hours(person),
  };
}

function cell(person, row, day) {
  const held = cellAt(row, day);
  const { choice, locked, detail } = held;
  const [requests, away, note] = [person.requests[day], person.away[day], person.notes[day]];
  const breach = person.breachedDays?.includes(day);
  const wish = requests && (requests.every((it) => isGranted(it, choice)) ? "granted" : "unmet");
  const proposed = day in person.was && `proposed in place of ${person.was[day] || "a day off"}`;
  const conflict = store.conflicts.size > 0 && store.conflicts.has(keyOf(row, day));
  const added = hooks.cells.map((decorate) => decorate(row, day, held)).filter(Boolean);
  const titles = added.map((it) => it.title);
  const listed = (...parts) => parts.filter(Boolean).join(", ");
  const tip = listed(
    detail?.duty,
    detail && held.times,
    proposed,
    note && `note: ${note}`,
    ...titles,
  );
  const said = listed(
    choice.name,
    away,
    locked && "locked",
    wish && `request ${wish}`,
    breach && "breach",
    conflict && "conflict",
    tip,
  );
  const text = added.findLast((it) => it.text !== undefined)?.text;
  const marked = classes({
    locked,
    away,
    breach,
    wish,
    note,
    proposed,
    conflict,
    added: added.length,
  });
  return html`<div class="cell ${dayClasses(day)} ${marked} ${added.map((it) => it.className).join(" ")}"
    role="gridcell" id="cell-${row}-${day}" data-day="${day}" aria-colindex="${column(day)}"
    aria-label="${said}"${tip && html` title="${tip}"`}>${[
      choice.code ? cellChip(held, text) : text && html`<span class="chip">${text}</span>`,
      proposed && !choice.code && html`<del>${person.was[day].split(/[: ]/)[0]}</del>`,
      wish && html`<i class="mark ${wish}"></i>`,
      note && html`<i class="mark note"></i>`,
      locked && html`<i class="mark lock"></i>`,
      breach && html`<i class="mark breach"></i>`,
      added.map((it) => it.markup),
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

export function lineRow(line, position, days) {
  const key = [days[0], days.length, view.days[0]].join();
  if (drawn.get(line)?.key !== key) drawn.set(line, { key, ...newLineRow(line, position, days) });
  return drawn.get(line);
}

function newLineRow(line, position, days) {
  const cells = days.map((day) => {
    const cover = line.cover[day];
    const text = cover && (line.asked ? `${cover[0]}/${cover[1]}` : cover[0]);
    return html`<div class="cover ${dayClasses(day)} ${cover && line.asked && coverState(cover)}"
      role="gridcell" data-day="${day}">${text}</div>`;
  });
  return {
    shell: html`<div class="grid-row" role="row" data-line="${position}"></div>`,
    name: html`<div class="name" role="rowheader">
      <i class="swatch" style="background:${line.colour}"></i>
      <span title="${line.name}">${line.name}</span></div>`,
    cells,
  };
}

export function hasBalance() {
  const { lines, hasTimeDemand } = store.board;
  return hasTimeDemand || lines.some((line) => line.asked);
}

export function balanceRow(days) {
  const { findings, hasTimeDemand } = store.board;
  const gaps = hasTimeDemand ? findings.filter(({ kind }) => kind === "under_time_cover") : [];
  const shortAtTimes = new Set(gaps.map((finding) => finding.days[0]));
  const cells = days.map((day) => {
    const { short, over, asked } = dayBalance(day);
    const gap = shortAtTimes.has(day);
    const state = short || gap ? "short" : over ? "over" : "covered";
    const text = short
      ? `−${short}`
      : gap
        ? "−"
        : over
          ? `+${over}`
          : (asked || hasTimeDemand) && "✓";
    return html`<div class="cover ${dayClasses(day)} ${state}" role="gridcell" data-day="${day}"
      title="${gap ? "Short for part of the day" : `${short} short, ${over} over`}">${text}</div>`;
  });
  return {
    shell: html`<div class="grid-row balance" role="row"></div>`,
    name: html`<div class="name" role="rowheader">Short or over</div>`,
    cells,
  };
}
