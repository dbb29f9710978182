// In the side panel: the skill and shift of the selected cells, and the selected person's pattern.

import { addPanelSection, byId, cellAt, choiceOf, countText, edit, editable, html, on, patch, selected, store } from "../roster/api.js";
import { changes, givePattern, lockBox, onLockBox, patternNamed, patternText } from "./rows.js";

const section = addPanelSection("pattern-panel");
byId("summary").after(section); // before the suggestions

function options(items, chosen) {
  return items.map(
    ([value, text = value]) => html`<option value="${value}" ${value === chosen && "selected"}>${text}</option>`,
  );
}

function field(name, label, items) {
  return html`<label class="field">${label}<select name="${name}" data-key="${name}">${items}</select></label>`;
}

/** Every shift in every skill would be too many buttons, so they are chosen apart. */
function cellFields(places) {
  const held = places.map((place) => cellAt(...place).choice);
  const list = (part, text, none) => {
    const values = new Set(held.map((choice) => choice[part] ?? ""));
    const offered = store.board.choices.filter((choice) => choice.offered && choice[part]);
    const items = [["", none], ...new Map(offered.map((choice) => [choice[part], text(choice)]))];
    const mixed = values.size > 1 && html`<option selected disabled>Several</option>`;
    return [mixed, options(items, mixed ? undefined : [...values][0])];
  };
  return html`<div class="pattern-fields">
    ${held.some((it) => it.code) && field("skill", "Skill", list("skill", (it) => it.skill, "None"))}
    ${field("shift", "Shift", list("code", (it) => `${it.code} · ${it.times}`, "Day off"))}</div>`;
}

function patternFields(reading, terms) {
  const names = store.board.kind.library.map(({ name }) => name);
  const accepted = new Set(terms.pattern || terms.accepts.length ? [terms.pattern, ...terms.accepts] : names);
  const group = (label, isAccepted) => {
    const items = names.filter((name) => accepted.has(name) === isAccepted).map((name) => [name]);
    return items.length > 0 && html`<optgroup label="${label}">${options(items, reading?.pattern)}</optgroup>`;
  };
  const none = !reading && html`<option selected disabled>None yet</option>`;
  const length = reading ? patternNamed(reading.pattern).days.length / 7 : 0;
  const weeks = Array.from({ length }, (_, index) => [index + 1, `Week ${index + 1}`]);
  return html`<div class="pattern-fields">
    ${field("pattern", "Pattern", [none, group("Accepted", true), group("Not accepted", false)])}
    ${reading && field("week", "Starts in", options(weeks, reading.week))}</div>`;
}

function person(row) {
  const [reading, terms] = [store.board.kind.readings[row], store.board.kind.terms[row]];
  return html`
    ${editable ? patternFields(reading, terms) : reading && html`<p>${patternText(reading)}</p>`}
    <p class="pattern-fields">${lockBox(row, "pattern", "Lock the pattern")}${lockBox(row, "week", "Lock the start week")}</p>
    ${reading?.departures > 0 && editable && html`<p>${countText(reading.departures, "day differs", "days differ")}
      from it. <button class="button small" data-key="restore">Put it back</button></p>`}
    <p class="muted">${changes(reading) && html`Changes from ${patternText(terms)}.<br>`}
      ${terms.prefers.length > 0 && `Prefers ${terms.prefers.join(", then ")}.`}</p>`;
}

on("board cells selection", () => {
  if (!store.selection) return patch(section, "");
  const { rows, places } = selected();
  patch(section, [editable && cellFields(places), rows.length === 1 && person(rows[0])]);
});

section.addEventListener("change", (event) => {
  const { name, value } = event.target;
  const { rows, places } = selected();
  const { readings, terms } = store.board.kind;
  if (name === "pattern") givePattern(rows[0], value, readings[rows[0]]?.week ?? 1);
  else if (name === "week") givePattern(rows[0], readings[rows[0]].pattern, Number(value));
  else if (name === "skill") edit(places, ({ choice }) => (choice.code ? { choice: choiceOf(choice.code, value || null) } : {}));
  else if (name === "shift") {
    edit(places, ({ choice }, row) => ({ choice: value ? choiceOf(value, choice.skill ?? terms[row].skill) : choiceOf(null) }));
  } else onLockBox(event);
});

section.addEventListener("click", ({ target }) => {
  if (target.dataset.key !== "restore") return;
  const [row] = selected().rows;
  const { pattern, week } = store.board.kind.readings[row];
  givePattern(row, pattern, week);
});
