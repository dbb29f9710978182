// The score, the list of what to check, and the score by rule.

import { showTab } from "./hooks.js";
import { byId, classes, countText, html, numberText, patch } from "./html.js";
import { proposalDetails } from "./proposal.js";
import { isSaving, on, placesOf, reveal, select, store, view } from "./store.js";

const PAGE_SIZE = 25;
const OVERDUE_MS = 300;
const list = byId("findings");
const shownOf = new Map(); // by group: how many entries the planner has asked to see
const CHECKING = html`<span class="muted"><span class="spinner"></span> Checking the rules</span>`;
let grouped = [];
let dimming = null;

/** Unlike its position, it stays the same while other findings come and go. */
const nameOf = ({ group, message }) => `${group} ${message}`;

export function findingItem(finding, where) {
  const mark = finding.hard && html`<i class="mark breach"></i>`;
  const cost =
    !finding.hard && html`<span class="cost" title="Penalty">${numberText(finding.penalty)}</span>`;
  const kind = classes({ hard: finding.hard, current: finding === store.spotlight });
  return html`<button class="finding ${kind}" data-finding="${nameOf(finding)}"
    data-key="${where} ${nameOf(finding)}">${mark}<span>${finding.message}</span>${cost}</button>`;
}

function groups() {
  const byTitle = new Map();
  for (const finding of store.board.findings) {
    const title = finding.byLocks ? "Locked cells break a rule" : finding.rule;
    const key = `${finding.hard} ${title}`;
    if (!byTitle.has(key)) byTitle.set(key, { key, title, hard: finding.hard, findings: [] });
    byTitle.get(key).findings.push(finding);
  }
  const rank = ({ hard, findings: [{ byLocks, kind }] }) =>
    byLocks ? 0 : hard ? 1 : ({ under_cover: 2, under_time_cover: 2, requests: 3 }[kind] ?? 4);
  return [...byTitle.values()].sort((a, b) => rank(a) - rank(b) || a.title.localeCompare(b.title));
}

function group({ key, title, hard, findings }) {
  const shown = shownOf.get(key) ?? (hard ? 5 : 3);
  const rest = findings.length - shown;
  return html`
    <button class="group" data-key="${key}" data-group="${key}" data-show="${shown ? 0 : PAGE_SIZE}"
      aria-expanded="${String(shown > 0)}"><span>${title}</span>
      <span class="badge ${hard && "error"}">${numberText(findings.length)}</span></button>
    ${findings.slice(0, shown).map((finding) => findingItem(finding, "list"))}
    ${
      shown > 0 &&
      rest > 0 &&
      html`<button class="more" data-key="more ${key}" data-group="${key}"
      data-show="${shown + PAGE_SIZE}">Show ${Math.min(rest, PAGE_SIZE)} more</button>`
    }`;
}

function drawList() {
  if (store.board.sketch) return patch(list, CHECKING);
  const nothing = html`<p class="muted">No rule is broken and nothing costs a penalty.</p>`;
  patch(list, store.board.findings.length ? grouped.map(group) : nothing);
}

/** A timer, since a delayed transition would have the browser draw frames during every edit. */
function showBusy(score) {
  score.ariaBusy = String(isSaving());
  const dim = () => score.classList.toggle("overdue", isSaving());
  clearTimeout(dimming);
  if (isSaving()) dimming = setTimeout(dim, OVERDUE_MS);
  else dim();
}

function drawScore() {
  const { hard, penalty, gap, sketch } = store.board;
  if (sketch) return patch(byId("score"), CHECKING);
  const breaches = hard ? countText(hard, "breach", "breaches") : "No breaches";
  showBusy(byId("score"));
  patch(
    byId("score"),
    html`
    <span class="badge ${hard ? "error" : "success"}" id="breaches"
      title="Breaches of rules that must never be broken">${breaches}</span>
    <span title="What unmet wishes and imperfect cover add up to. Lower is better.">
      <span class="muted">Penalty</span>
      <strong id="penalty">${numberText(penalty)}</strong></span>
    <small class="muted" id="gap"
      title="Proven by the optimiser, for these rules, people and locks">${gap}</small>`,
  );
}

function drawByRule() {
  const { byRule, penalty, proposal } = store.board;
  if (proposal) return patch(byId("by-rule"), proposalDetails());
  const rows = byRule
    .toSorted((a, b) => b[1] - a[1])
    .map(
      ([rule, points]) => html`<tr class="${!points && "muted"}"><td>${rule}
      <i style="width:${penalty ? Math.round((100 * points) / penalty) : 0}%"></i></td>
      <td class="number">${numberText(points)}</td></tr>`,
    );
  patch(
    byId("by-rule"),
    html`<table class="table compact"><tbody>${rows}</tbody>
    <tfoot><tr><th>Penalty (lower is better)</th>
      <th class="number">${numberText(penalty)}</th></tr></tfoot></table>`,
  );
}

/** A finding that names no people is about whole days, and one without days about whole rows. */
function goTo(finding) {
  const { rows, days, line } = finding;
  const about = { spotlight: finding, line };
  const [first, last] = days.length
    ? [Math.min(...days), Math.max(...days)]
    : [view.days[0], Infinity];
  const [row, day] = placesOf(finding)[0] ?? [];
  if (byId("view-grid").hidden) showTab("grid"); // Only the grid has all the cells.
  if (row !== undefined) select(row, day, row, day, about);
  else if (rows.length) select(rows[0], first, rows[0], last, about);
  else select(view.rows[0], first, Infinity, last, about);
  reveal();
}

list.parentNode.addEventListener("click", ({ target, detail }) => {
  const { finding, group, show } = target.closest("button")?.dataset ?? {};
  if (finding) {
    const found = store.board.findings.find((it) => nameOf(it) === finding);
    if (found) goTo(found);
    if (detail > 0) byId("grid").focus({ preventScroll: true });
  } else if (group) {
    shownOf.set(group, Number(show));
    drawList();
  }
});

on("board", () => {
  grouped = groups();
  drawByRule();
});
on("board selection", drawList);
on("board cells", drawScore);
