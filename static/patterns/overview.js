// The Patterns tab: unmet hours before and after, and who changes.

import { addView, byId, countText, html, numberText, on, patch, select, store } from "../roster/api.js";
import { changes, lockBox, onLockBox, patternText } from "./rows.js";

const view = addView("patterns", "Patterns");
view.append(byId("patterns-view").content.cloneNode(true));
const part = (name) => view.querySelector(`[data-part="${name}"]`);

function hoursTable(hours) {
  if (!hours.length) return html`<p>Nobody is asked for yet. Say under Demand how many people each skill needs.</p>`;
  const total = ["In all", ...[1, 2, 3].map((column) => hours.reduce((sum, row) => sum + row[column], 0))];
  const line = ([skill, ...numbers]) => {
    const [wanted, , unmet] = numbers;
    return html`<tr><th scope="row">${skill}</th>${numbers.map((it) => html`<td class="number">${numberText(it)}</td>`)}
      <td class="number">${Math.floor(1000 * (1 - unmet / wanted)) / 10}%</td></tr>`;
  };
  const heads = ["Hours wanted", "Unmet before", "Unmet now", "Met"];
  return html`<table class="table compact">
    <thead><tr><th scope="col">Skill</th>${heads.map((it) => html`<th scope="col" class="number">${it}</th>`)}</tr></thead>
    <tbody>${hours.map(line)}</tbody><tfoot>${line(total)}</tfoot></table>`;
}

function counts({ readings, caps }) {
  const count = (key) => countText(readings.filter((it) => it?.[key]).length, "person changes", "people change");
  return html`<p><strong>${count("newPattern")}</strong> pattern.<br><strong>${count("newWeek")}</strong> start week.</p>
    ${caps.map((sentence) => html`<p class="muted">${sentence}</p>`)}`;
}

function badges(reading) {
  const badge = (tone, text) => html`<span class="badge ${tone}">${text}</span> `;
  if (!reading) return badge("error", "No pattern yet");
  return [
    reading.newPattern ? badge("info", "New pattern") : reading.newWeek && badge("", "New start week"),
    reading.departures > 0 && badge("error", countText(reading.departures, "day differs", "days differ")),
    reading.exceptions > 0 && badge("warning", countText(reading.exceptions, "exception")),
  ];
}

function peopleTable({ readings, terms }) {
  const rows = [...readings.keys()].filter((row) => !part("only").checked || changes(readings[row]));
  if (!rows.length) return html`<p class="muted">Nobody changes. Press Optimise to look for better patterns.</p>`;
  const line = (row) => {
    const { name } = store.board.people[row];
    return html`<tr><th scope="row"><button class="person" data-person="${row}" data-key="person-${row}">${name}</button></th>
      <td>${terms[row].pattern ? patternText(terms[row]) : "None"}</td>
      <td>${readings[row] && patternText(readings[row])}</td><td>${badges(readings[row])}</td>
      <td>${lockBox(row, "pattern", `Lock the pattern of ${name}`, "")}</td>
      <td>${lockBox(row, "week", `Lock the start week of ${name}`, "")}</td></tr>`;
  };
  const heads = ["Person", "Current", "In this roster", "Change", "Lock pattern", "Lock start week"];
  return html`<table class="table compact">
    <thead><tr>${heads.map((it) => html`<th scope="col">${it}</th>`)}</tr></thead><tbody>${rows.map(line)}</tbody></table>`;
}

function draw() {
  if (view.hidden || !store.board) return;
  const { kind } = store.board;
  patch(part("hours"), hoursTable(kind.hours));
  patch(part("counts"), counts(kind));
  patch(part("people"), peopleTable(kind));
}

on("board cells view", draw);
part("only").addEventListener("change", draw);
view.addEventListener("change", onLockBox);
view.addEventListener("click", ({ target }) => {
  const { person } = target.dataset;
  if (person) select(Number(person), 0, Number(person), store.board.days.length - 1);
});
