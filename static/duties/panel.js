// The selected cell's duty in the side panel, with ways to move it and to take another.

import { addPanelSection, cellAt, editable, html, on, patch, select, selected, store, swap } from "../roster/api.js";
import { dutiesOn, dutyAt, give, lacking, notesOn, unassignedOn } from "./duties.js";

const MOST_OPTIONS = 600;
const section = addPanelSection("duty-panel");
section.parentNode.firstElementChild.after(section); // straight under the cell's own details

function chooser(action, prompt, button, groups) {
  const filled = groups.filter(([, options]) => options.length);
  if (!filled.length) return "";
  const group = ([label, options]) => html`<optgroup label="${label}">${options
    .slice(0, MOST_OPTIONS)
    .map(([value, text]) => html`<option value="${value}">${text}</option>`)}</optgroup>`;
  return html`<form class="row" data-action="${action}">
    <select name="choice" aria-label="${prompt}" data-key="${action}" required><option value="">${prompt}…</option>${filled.map(group)}</select>
    <button class="button small">${button}</button></form>`;
}

/** Those who are there that day, are not locked and have the skills. */
function colleagues(duty, holder) {
  const [free, busy] = [[], []];
  for (const [row, person] of store.board.people.entries()) {
    const { locked, text, times, choice } = cellAt(row, duty.day);
    if (row === holder || locked || person.away[duty.day] || lacking(duty, person).length) continue;
    if (choice.code) busy.push([row, `${person.name} (${text}, ${times})`]);
    else free.push([row, person.name]);
  }
  return [["Free that day", free], ["Swap with", busy]];
}

function openDuties(row, day) {
  const [able, unable] = [[], []];
  for (const duty of unassignedOn(day)) {
    const option = [duty.id, `${duty.id}, ${duty.start} to ${duty.end}`];
    (lacking(duty, store.board.people[row]).length ? unable : able).push(option);
  }
  return [["Has the skills", able], ["Lacks a skill", unable]];
}

function draw() {
  const { places } = selected();
  if (places.length !== 1) return patch(section, "");
  const [[row, day]] = places;
  const [duty, canChange] = [dutyAt(row, day), editable && !cellAt(row, day).locked];
  patch(section, [
    duty && notesOn(duty).map((note) => html`<p>${note}.</p>`),
    canChange && duty && chooser("move", `Move ${duty.id} to`, "Move", colleagues(duty, row)),
    canChange && chooser("take", "Give an unassigned duty", "Give", openDuties(row, day)),
  ]);
}

section.addEventListener("submit", (event) => {
  event.preventDefault();
  const [{ row, day }, { value }] = [store.selection, event.target.elements.choice];
  if (event.target.dataset.action === "take") return void give(dutiesOn(day).get(value), row);
  swap([row, day], [Number(value), day]);
  select(Number(value), day); // now, as the planner may have moved on by the time it is saved
});

on("board cells selection", draw);
