// The roster page. Each module draws its part from the store; this one adds approval and help.

import "./roster/view.js";
import "./roster/charts.js";
import "./roster/findings.js";
import "./roster/grid_input.js";
import "./roster/grid_keys.js";
import "./roster/optimise.js";
import "./roster/panel.js";
import "./roster/undo.js";
import { byId, countText, html, numberText, patch } from "./roster/html.js";
import { refresh } from "./roster/saving.js";
import { approved, on, store } from "./roster/store.js";

const BREACHES_QUOTED = 5;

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

byId("approve")?.addEventListener("click", askToApprove);

addEventListener("keydown", (event) => {
  if (!["?", "F1"].includes(event.key) || event.target.closest("input, textarea, dialog")) return;
  event.preventDefault();
  byId("keys-dialog").showModal();
});

on("frozen", () => {
  const dialog = byId("reopen-dialog");
  if (dialog) dialog.showModal();
  else
    Shiftloom.notify(
      approved ? "An approved revision never changes." : "Only a planner can change it.",
    );
});
on("board", () => {
  byId("loading")?.remove();
  if (byId("roster-name").textContent !== store.board.name)
    byId("roster-name").textContent = store.board.name;
});

await refresh();
if (!store.board) byId("loading").textContent = "The roster could not be opened.";
