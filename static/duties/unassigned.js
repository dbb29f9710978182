// The duties that nobody has, under the grid, to drag onto a person or to click.

import { addDock, choiceOf, countText, editable, html, numberText, on, onDrop, patch, select, store } from "../roster/api.js";
import { dutiesOn, give, notesOn, unassignedOn } from "./duties.js";

const DRAGGED = "application/x-duty";
const MOST_SHOWN = 400;
const listUrl = document.getElementById("duty-links").dataset.list;
const dock = addDock("unassigned");
let chosenDay = null;

function dutyChip(duty) {
  const { name, colour } = choiceOf(duty.kind) ?? { name: duty.kind, colour: "var(--hover)" };
  const notes = notesOn(duty);
  return html`<button class="duty-chip" data-duty="${duty.id}" data-key="duty ${duty.id}" draggable="${String(editable)}"
    style="background:${colour}" title="${[name, ...notes].join(". ")}"><b>${duty.id}</b>
    ${duty.start}–${duty.end}${notes.length ? " *" : ""}</button>`;
}

function dayButton(day, count) {
  return html`<button class="button small" data-day="${day}" data-key="day ${day}"
    aria-pressed="${String(day === chosenDay)}">${store.board.days[day].label} <b>${numberText(count)}</b></button>`;
}

function nothingOpen() {
  const total = store.board.kind.duties.reduce((sum, duties) => sum + duties.length, 0);
  if (total) return html`<p class="small muted">✓ No unassigned duties (${numberText(total)} in all).</p>`;
  return html`<p>There are no duties in this period. ${listUrl && html`<a href="${listUrl}">Add or import duties</a>`}</p>`;
}

function draw() {
  const open = store.board.days.map((_, day) => unassignedOn(day));
  const days = open.flatMap((duties, day) => (duties.length ? [day] : []));
  if (!days.length) return patch(dock, nothingOpen());
  if (!days.includes(chosenDay)) chosenDay = days[0];
  const [total, shown] = [days.reduce((sum, day) => sum + open[day].length, 0), open[chosenDay]];
  const more = shown.length > MOST_SHOWN ? `${numberText(shown.length - MOST_SHOWN)} more are not shown. ` : "";
  const how = editable ? "Drag a duty onto a person, or select a person and click it. " : "";
  const marked = shown.some((duty) => notesOn(duty).length) ? "* needs a skill or is pre-assigned." : "";
  patch(
    dock,
    html`<div class="unassigned-days"><h2>${countText(total, "unassigned duty", "unassigned duties")}</h2>
        ${days.map((day) => dayButton(day, open[day].length))}</div>
      <div class="duty-chips">${shown.slice(0, MOST_SHOWN).map(dutyChip)}</div>
      <p class="small muted">${more}${how}${marked}</p>`,
  );
}

async function giveTo(row, day, id) {
  const duty = dutiesOn(day).get(id);
  if (!duty) return;
  select(row, day);
  await give(duty, row);
}

dock.addEventListener("click", ({ target }) => {
  const { day, duty } = target.closest("button")?.dataset ?? {};
  if (day !== undefined) {
    chosenDay = Number(day);
    draw();
  } else if (duty !== undefined && store.selection) giveTo(store.selection.row, chosenDay, duty);
  else if (duty !== undefined && editable) Shiftloom.notify("First select a person in the grid.");
});

dock.addEventListener("dragstart", ({ target, dataTransfer }) => {
  dataTransfer.setData(DRAGGED, JSON.stringify([chosenDay, target.dataset.duty]));
});

// A duty keeps its date, so it does not matter on which of the person's days it is dropped.
onDrop(DRAGGED, (data, row) => giveTo(row, ...JSON.parse(data)));

on("board cells", draw);
on("selection", () => {
  if (store.selection && unassignedOn(store.selection.day).length) chosenDay = store.selection.day;
  draw();
});
