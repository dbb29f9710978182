// Asking for a run: of everything or of a part, or to cover for someone who is sick.

import { hooks } from "./hooks.js";
import { byId, countText, html, patch } from "./html.js";
import { follow } from "./run.js";
import { inTurn, refresh, sync, urlOf } from "./saving.js";
import { editable, emit, selected, store } from "./store.js";

const form = byId("optimise");
const choices = byId("optimise-dialog")?.querySelector("form");
const sick = byId("sick-dialog")?.querySelector("form");

function start(path, body) {
  return inTurn(() => Shiftloom.requestJson(urlOf(path), { method: "POST", body }));
}

/** `rows` and `days` make a block, `from` is a day; `keep` says how close to stay to the roster. */
export async function optimise(options = {}) {
  if (!editable) return emit("frozen");
  await sync();
  for (const step of hooks.optimising) if ((await step(options)) === false) return;
  const { rows, days, from, keep, seconds } = options;
  const body = new FormData(form);
  const fields = {
    employees: rows?.map((row) => store.board.people[row].id).join(),
    first: days ? Math.max(Math.min(...days), from ?? 0) : from,
    last: days && Math.max(...days),
    closeness: keep,
    seconds,
  };
  for (const [name, value] of Object.entries(fields))
    if (value !== undefined) body.set(name, value);
  const answer = await start("optimise/", body);
  if (!answer) return;
  await follow(answer.run);
  const [first, ...others] = answer.lockConflicts;
  if (!first) return;
  const more = others.length ? ` (and ${others.length} more under “To check”)` : "";
  const text = `Locked cells break a rule: ${first}${more}. The rest is being optimised.`;
  Shiftloom.notify(text, "warning");
}

function fillDays(select, chosen) {
  patch(
    select,
    store.board.days.map(({ label }, day) => html`<option value="${day}">${label}</option>`),
  );
  select.value = chosen;
}

/** Today, if the roster has it. */
const usualDay = ({ today, days } = store.board) => (today >= 0 && today < days.length ? today : 0);

function askHow() {
  const { rows, days, places } = selected();
  const { scope, from, seconds } = choices.elements;
  const size = `${countText(rows.length, "row")} by ${countText(days.length, "day")}`;
  byId("scope-size").textContent = places.length ? size : "Select a block in the grid first.";
  byId("scope-selection").disabled = !places.length;
  scope.value =
    places.length > 1 ? "selection" : usualDay() > 0 && store.board.dated ? "from" : "all";
  fillDays(from, usualDay() || (days[0] ?? 0));
  seconds.value = form.elements.seconds.value;
  choices.parentNode.showModal();
}

function askWhoIsSick() {
  const { people, days: dates } = store.board;
  const { rows, days } = selected();
  const { employee, first, last } = sick.elements;
  patch(employee, [
    html`<option value="">Choose a person</option>`,
    people.map(({ id, name }) => html`<option value="${id}">${name}</option>`),
  ]);
  employee.value = rows.length === 1 ? people[rows[0]].id : "";
  const chosen = days.length && days.length < dates.length ? days : [usualDay()];
  [first.value, last.value] = [dates[chosen[0]].date, dates[chosen.at(-1)].date];
  sick.parentNode.showModal();
}

async function reportSick(event) {
  event.preventDefault();
  event.submitter.disabled = true;
  const answer = await start("sick/", new FormData(sick));
  event.submitter.disabled = false;
  if (!answer) return;
  sick.parentNode.close();
  if (!editable) return location.reload();
  if (answer.run) return follow(answer.run);
  Shiftloom.notify("The absence is recorded. There is no shift still to come that needs cover.");
  await refresh();
}

form?.addEventListener("submit", (event) => {
  event.preventDefault();
  form.querySelector("details").open = false;
  const hasUnlocked = ({ cells, locks }) => cells.some((choice, day) => choice && !locks.has(day));
  if (store.pending.size || store.board.people.some(hasUnlocked)) askHow();
  else optimise();
});
form?.addEventListener("invalid", () => (form.querySelector("details").open = true), true);

choices?.addEventListener("submit", (event) => {
  event.preventDefault();
  const { scope, from, closeness, seconds } = choices.elements;
  const { rows, days } = selected();
  const part = { selection: { rows, days }, from: { from: Number(from.value) } }[scope.value];
  form.elements.seconds.value = seconds.value;
  choices.parentNode.close();
  optimise({ ...part, keep: closeness.value });
});
choices?.elements.from.addEventListener("change", () => (choices.elements.scope.value = "from"));

sick?.addEventListener("submit", reportSick);
sick?.elements.first.addEventListener("change", () => {
  const { first, last } = sick.elements;
  if (last.value < first.value) last.value = first.value;
});
byId("report-sick")?.addEventListener("click", () => store.board && askWhoIsSick());
