// The top of the side panel: it explains the selection and changes it.

import { findingItem } from "./findings.js";
import { grid } from "./grid.js";
import { hooks } from "./hooks.js";
import { byId, countText, hoursText, html, patch } from "./html.js";
import { chip, coverState, isGranted, requestText } from "./marks.js";
import { openNote } from "./notes.js";
import { halves, swapHalves } from "./ranges.js";
import { edit, toggleLocks } from "./saving.js";
import { allLocked, approved, cellAt, editable, on, selected, store, view } from "./store.js";

const MOST_FINDINGS = 12;
// What other scripts add to the panel comes between these two.
const [panel, context] = [byId("summary"), byId("context")];

function introduction() {
  const { people, lines, asksForShifts, proposal } = store.board;
  if (approved) {
    return html`<h2>Approved</h2><p class="muted">This revision is frozen. Download it to hand it
      out, or click a cell to read about it.</p>`;
  }
  if (!editable) {
    return html`<h2>A draft</h2><p class="muted">Click a cell, a name or a date to read about it.</p>`;
  }
  if (proposal) {
    return html`<h2>A proposal</h2><p class="muted">Nothing is saved until you accept it. Cells
      with a dotted frame would change; click one to see what it held. A cell that you edit or
      lock now is saved at once, and stays either way.</p>`;
  }
  if (asksForShifts && !lines.length) {
    return html`<h2>Nobody is asked for yet</h2><p class="muted">Say under Demand how many people
      each shift needs. Then press Optimise, or fill in cells by hand.</p>`;
  }
  if (people.every((person) => person.shifts === 0)) {
    return html`<h2>An empty roster</h2><p class="muted">Press Optimise to have it filled in. If
      some shifts are settled already, enter and lock those first.</p>`;
  }
  return html`<h2>Nothing selected</h2><p class="muted">Click a cell, a name or a date to read
    about it and change it. Lock what should stay, and optimise again to plan around it.</p>`;
}

function heading(rows, days) {
  const { board } = store;
  const [first, last] = [board.days[days[0]], board.days[days.at(-1)]];
  const when =
    first === last
      ? [first.label, first.holiday].filter(Boolean).join(" · ")
      : `${first.label} to ${last.label}`;
  if (rows.length === 1) return [board.people[rows[0]].name, when];
  return [
    when,
    rows.length === board.people.length
      ? "Everyone"
      : `${rows.length} ${board.dated ? "people" : "weeks"}`,
  ];
}

function lockButton(rows, days, places) {
  const wholeRows = days.length === view.days.length && rows.length === 1;
  const wholeDay = rows.length === view.rows.length && days.length === 1;
  const noun = places.length === 1 ? "" : wholeRows ? " row" : wholeDay ? " day" : " all";
  return html`<button class="button small" data-key="lock" data-action="lock">
    <i class="mark lock"></i>${allLocked(places) ? "Unlock" : "Lock"}${noun}</button>`;
}

function choiceButtons(places) {
  const held = new Set(places.map(([row, day]) => cellAt(row, day).choice));
  const [only] = held.size === 1 ? held : [];
  return html`<div class="choices" role="group" aria-label="Change to">${store.board.choices.map(
    (choice, index) =>
      choice.offered &&
      html`<button data-key="choice-${index}"
      data-choice="${index}" aria-label="${choice.name}"
      title="${choice.name}${choice.times && `, ${choice.times}`}"
      aria-pressed="${String(choice.code === only?.code && choice.skill === only?.skill)}"
      >${choice.code ? chip(choice) : html`<span class="chip">Off</span>`}</button>`,
  )}</div>`;
}

function cellSummary(row, day) {
  const { choice, locked, detail, times, minutes } = cellAt(row, day);
  const was = store.board.people[row].was[day];
  return html`<p class="summary"><strong>${detail?.duty && `${detail.duty} · `}${choice.name}</strong>
    <span class="muted">${times}${detail && minutes > 0 && `, ${hoursText(minutes)} h`}</span>
    ${locked && html`<span class="badge">Locked</span>`}
    ${was !== undefined && html`<span class="badge info">Proposed; was ${was || "off"}</span>`}</p>`;
}

function actionButtons(row, day, single) {
  const button = (action, label) =>
    html`<button class="button small" data-key="${action}" data-action="${action}">${label}</button>`;
  if (!single) return halves() && button("swap", "Swap the two");
  return button("note", store.board.people[row].notes[day] ? "Edit note" : "Note");
}

function cellFacts(row, day) {
  const person = store.board.people[row];
  const { choice } = cellAt(row, day);
  const requests = (person.requests[day] ?? []).map((request) => {
    const granted = isGranted(request, choice);
    return html`<li><i class="mark ${granted ? "granted" : "unmet"}"></i>
      ${requestText(request)}: ${granted ? "met" : "not met"}</li>`;
  });
  const away = person.away[day] && html`<li><i class="mark absent"></i>${person.away[day]}</li>`;
  const note = person.notes[day] && html`<li><i class="mark note"></i>${person.notes[day]}</li>`;
  const facts = [away, note, ...requests].filter(Boolean);
  return facts.length > 0 && html`<ul class="facts">${facts}</ul>`;
}

function personFacts(person) {
  const { workedMinutes, leaveMinutes, contractMinutes } = person;
  const hours = [
    `${countText(person.shifts, "shift")}, ${hoursText(workedMinutes)} h`,
    leaveMinutes > 0 && ` and ${hoursText(leaveMinutes)} h of leave`,
    contractMinutes !== null && `; the contract has ${hoursText(contractMinutes)} h`,
  ];
  const terms = [
    person.contract && `Contract: ${person.contract}`,
    person.team && `Team: ${person.team}`,
    person.skills.join(", "),
  ];
  return html`<h3>In this roster</h3>
    <p class="muted">${hours}<br>${terms.filter(Boolean).join(" · ")}</p>`;
}

function dayCover(day) {
  const lines = store.board.lines
    .filter((line) => line.asked && line.cover[day])
    .map((line) => {
      const [assigned, preferred] = line.cover[day];
      const state = coverState(line.cover[day]);
      const gap = state !== "covered" && `${Math.abs(assigned - preferred)} ${state}`;
      return html`<tr><td><i class="swatch" style="background:${line.colour}"></i>${line.name}</td>
      <td class="${state}">${gap}</td><td>${assigned} of ${preferred}</td></tr>`;
    });
  return (
    lines.length > 0 && html`<h3>Cover on this day</h3><table class="day-cover">${lines}</table>`
  );
}

function findings(rows, days, wanted) {
  const { board } = store;
  const [inRows, inDays] = [new Set(rows), new Set(days)];
  const everyone = rows.length === view.rows.length;
  const isAbout = ({ cells, rows, days }) =>
    cells?.some(([row, day]) => inRows.has(row) && inDays.has(day)) ??
    ((rows.length ? rows.some((row) => inRows.has(row)) : everyone) &&
      (days.length ? days.some((day) => inDays.has(day)) : !everyone));
  const found = board.findings.filter((finding) => wanted(finding) && isAbout(finding));
  // What is about these very days comes before what runs over weeks.
  found.sort((a, b) => b.hard - a.hard || a.days.length - b.days.length);
  const more = found.length - MOST_FINDINGS;
  return [
    found.slice(0, MOST_FINDINGS).map((finding) => findingItem(finding, "selection")),
    more > 0 && html`<p class="muted">And ${more} more.</p>`,
  ];
}

function draw() {
  if (!store.selection) {
    patch(context, "");
    return patch(panel, introduction());
  }
  const { rows, days, places } = selected();
  const [title, subtitle] = heading(rows, days);
  const single = places.length === 1;
  const isUrgent = ({ hard }) => hard && store.line === null;
  const buttons = editable && [actionButtons(...places[0], single), lockButton(rows, days, places)];
  patch(
    panel,
    html`
    <header><div><h2>${title}</h2><p class="muted">${subtitle}</p></div>
      <div class="actions">${buttons}</div></header>
    ${single && cellSummary(...places[0])}
    ${editable && store.line === null && choiceButtons(places)}
    ${single && cellFacts(...places[0])}
    ${findings(rows, days, isUrgent)}`,
  );
  patch(context, [
    findings(rows, days, (finding) => !isUrgent(finding)),
    rows.length === 1 && personFacts(store.board.people[rows[0]]),
    days.length === 1 && dayCover(days[0]),
  ]);
}

/** As if its code were typed, since a kind of planning may fill the shift in. */
function contentFor(choice, row, day) {
  const parsers = choice.code && !choice.skill ? hooks.parsers : [];
  return parsers.map((parse) => parse(choice.code, row, day)).find(Boolean) ?? { choice };
}

panel.addEventListener("click", ({ target, detail }) => {
  const { choice, action } = target.closest("[data-choice], [data-action]")?.dataset ?? {};
  if (action === "note") return openNote();
  const chosen = store.board.choices[choice];
  if (chosen) edit(selected().places, (_, row, day) => contentFor(chosen, row, day));
  else if (action === "swap") swapHalves();
  else if (action === "lock") toggleLocks(selected().places);
  else return;
  const byMouse = detail > 0;
  if (byMouse) grid.focus({ preventScroll: true });
});

on("board cells selection", draw);
