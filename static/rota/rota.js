// What a cyclic rota adds to the roster page: its leave weeks, its trainees and its own pages.

import {
  addDock,
  addToolbarButton,
  byId,
  decorateCell,
  decorateRow,
  editable,
  html,
  on,
  patch,
  redraw,
  store,
  sync,
} from "../roster/api.js";

const links = byId("rota-links").dataset;

function addLink(label, address) {
  if (!address) return;
  addToolbarButton(label, async () => {
    await sync();
    location.assign(address);
  });
}

if (editable) addLink("Set up", links.setUp);
addLink("Roll out", links.rollOut);
addLink("Save as pattern", links.pattern);

const summary = addDock("rota-summary");

on("board", () => {
  const [counts, ...others] = store.board.kind.lines;
  const hint = editable && html`<span class="muted">Optimise keeps to the numbers under “Set up”.</span>`;
  patch(summary, [html`<p>${counts} ${hint}</p>`, others.map((line) => html`<p>${line}</p>`)]);
  redraw();
});

decorateRow((row) => {
  const { workingWeeks, startWeeks } = store.board.kind;
  const notes = [row >= workingWeeks && "leave", startWeeks.includes(row + 1) && "trainee starts"];
  if (notes.some(Boolean)) return { text: notes.filter(Boolean).join(", ") };
});

decorateCell((row, day, cell) => {
  const { workingWeeks, unsupervised } = store.board.kind;
  if (row >= workingWeeks) return { className: "rota-leave", title: "A week of leave" };
  const isHere = (shift) =>
    shift.day === day && shift.shift === cell.choice.code && shift.weeks.includes(row + 1);
  if (unsupervised.some(isHere)) {
    const title = "In some weeks, only trainees are on this shift";
    return { title, markup: html`<b class="rota-alone" aria-hidden="true">T</b>` };
  }
});
