// What a re-optimisation proposes: its size, its effect on the score, and the cells that change.

import { showTab } from "./hooks.js";
import { byId, countText, html, numberText, patch } from "./html.js";
import { command } from "./saving.js";
import { approved, on, placeText, reveal, select, store } from "./store.js";
import { cellText } from "./text.js";
import { showChangedPeople } from "./view.js";

const MOST_LISTED = 60;
let shown = null;

function changedPlaces() {
  return store.board.people
    .flatMap((person, row) => Object.keys(person.was).map((day) => [row, Number(day)]))
    .sort((a, b) => a[1] - b[1]);
}

function scoreRow(label, before, after) {
  const trend = after < before ? "better" : after > before ? "worse" : "muted";
  return html`<tr><td>${label}</td><td class="number muted">${numberText(before)}</td>
    <td class="number ${trend}">${{ better: "↓ ", worse: "↑ " }[trend]}${numberText(after)}</td></tr>`;
}

function changeItem([row, day]) {
  const was = store.board.people[row].was[day] || "off";
  return html`<button class="finding" data-place="${row} ${day}" data-key="change ${row} ${day}">
    <span>${placeText(row, day)}: ${was} → <b>${cellText(row, day) || "off"}</b></span></button>`;
}

/** In place of the score by rule. */
export function proposalDetails() {
  const { proposal, byRule, hard, penalty } = store.board;
  const [before, places] = [new Map(proposal.byRule), changedPlaces()];
  const rows = byRule
    .map(([rule, after]) => [rule, before.get(rule) ?? 0, after])
    .filter(([, old, now]) => old || now)
    .sort((a, b) => Math.abs(b[2] - b[1]) - Math.abs(a[2] - a[1]));
  const rest = places.length - MOST_LISTED;
  return html`<table class="table compact">
      <thead><tr><th>Lower is better</th><th class="number">Before</th><th class="number">After</th></tr></thead>
      <tbody class="totals">${scoreRow("Breaches", proposal.hard, hard)}${scoreRow("Penalty", proposal.penalty, penalty)}</tbody>
      <tbody>${rows.map((row) => scoreRow(...row))}</tbody></table>
    <h3>What changes</h3>
    ${places.slice(0, MOST_LISTED).map(changeItem)}
    ${rest > 0 && html`<p class="muted">And ${numberText(rest)} more, marked in the grid.</p>`}`;
}

function draw() {
  const { proposal, people, hard, penalty } = store.board;
  byId("proposal").hidden = byId("legend-proposed").hidden = !proposal;
  byId("by-rule-tab").classList.toggle("proposing", Boolean(proposal));
  byId("by-rule-tab").textContent = proposal ? "Proposal" : "Score by rule";
  if ((proposal?.run ?? null) !== shown) showTab(proposal ? "by-rule" : "findings");
  shown = proposal?.run ?? null;
  if (!proposal) return;
  const sizes = people.map(({ was }) => Object.keys(was).length).filter(Boolean);
  const cells = sizes.reduce((sum, size) => sum + size, 0);
  const change = (before, after) => html`${numberText(before)} → <b>${numberText(after)}</b>`;
  patch(
    byId("proposal-text"),
    html`<strong>Proposal:</strong> change ${countText(cells, "cell")}, for
    ${store.board.dated ? countText(sizes.length, "person", "people") : countText(sizes.length, "week")}.
    Breaches ${change(proposal.hard, hard)}, penalty ${change(proposal.penalty, penalty)}.`,
  );
}

async function decide(verdict) {
  const buttons = byId("proposal").querySelectorAll("button");
  buttons.forEach((button) => (button.disabled = true));
  await command(`proposal/${verdict}/`, new URLSearchParams({ run: shown }));
  buttons.forEach((button) => (button.disabled = false));
  byId("grid").focus({ preventScroll: true });
}

if (!approved) {
  byId("accept").addEventListener("click", () => decide("accept"));
  byId("discard").addEventListener("click", () => decide("discard"));
  byId("only-changed").addEventListener("click", showChangedPeople);
  byId("by-rule").addEventListener("click", ({ target }) => {
    const place = target.closest("[data-place]")?.dataset.place;
    if (!place) return;
    showTab("grid");
    select(...place.split(" ").map(Number));
    reveal();
  });
  on("board", draw);
}
