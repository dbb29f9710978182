// The roster page. Each module draws its part from the store; this one adds tabs and approval.

import "./roster/charts.js";
import "./roster/findings.js";
import "./roster/grid_input.js";
import "./roster/panel.js";
import "./roster/run.js";
import { byId, countText, html, numberText, patch } from "./roster/html.js";
import { editable, on, refresh, reveal, store } from "./roster/store.js";

const BREACHES_QUOTED = 5;

function showTab(tab) {
  for (const other of tab.parentNode.children) {
    other.ariaSelected = String(other === tab);
    byId(other.getAttribute("aria-controls")).hidden = other !== tab;
  }
}

async function askToApprove() {
  await refresh();
  const { revision, hard, findings } = store.board;
  const dialog = byId("approve-dialog");
  const fields = dialog.querySelector("form").elements;
  const breaches = byId("approve-breaches");
  fields.revision.value = revision;
  Object.assign(fields.accepted_breaches, { value: hard, checked: false });
  breaches.hidden = breaches.disabled = hard === 0;
  breaches.querySelector("strong").textContent =
    `Approve it with ${countText(hard, "breach", "breaches")}`;
  patch(breaches.querySelector("ul"), [
    findings
      .slice(0, Math.min(hard, BREACHES_QUOTED))
      .map(({ message }) => html`<li>${message}</li>`),
    hard > BREACHES_QUOTED && html`<li>And ${numberText(hard - BREACHES_QUOTED)} more.</li>`,
  ]);
  dialog.showModal();
}

for (const tab of document.querySelectorAll("[role=tab]")) {
  tab.addEventListener("click", () => showTab(tab));
}

// A finding leads to its cells, and only the grid has them all.
byId("workspace").addEventListener("click", ({ target }) => {
  if (!target.closest("[data-finding]") || !byId("view-grid").hidden) return;
  showTab(byId("view-tabs").firstElementChild);
  reveal();
});

if (editable) {
  byId("approve").addEventListener("click", askToApprove);
  // The unit may have been edited in another tab, which no revision shows.
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
}

on("board", () => byId("loading")?.remove());
await refresh();
if (!store.board) byId("loading").textContent = "The roster could not be opened.";
