// What cannot work, before a run; and why a run has found no legal roster, after it.

import * as roster from "../roster/api.js";

const { byId, countText, html, patch, store } = roster;

const QUIET_MS = 1200; // after the last change, before the server is asked unbidden
const LARGEST_UNBIDDEN = 10_000; // cells; a larger roster is checked when Optimise is pressed
const SHORT_RUN_SECONDS = 5; // a repair, which does not try to mend old breaches
const IN_PANEL = 2;
const PROVEN = "Proven impossible: no roster keeps every rule.";

let section;
let obstacles = null; // the latest answer
let checking = { key: null, answer: null };
let timer = null;
let overruled = null; // the key for which the planner has said "Optimise anyway"
let watchedRun = null;
let diagnosis = null;

const get = (path) => Shiftloom.requestJson(roster.page.url + path);

/** Obstacles follow from the unit's records and the locks alone. */
function currentKey() {
  const { stamp, people, choices } = store.board;
  const locked = ({ locks, cells }) => [...locks].map((day) => `${day} ${choices[cells[day]].name}`);
  return JSON.stringify([stamp, people.map(locked)]);
}

function check() {
  const key = currentKey();
  if (checking.key === key) return checking.answer;
  const answer = get("obstacles/").then((found) => {
    if (checking.key !== key) return found;
    obstacles = found;
    if (!found) checking.key = null;
    drawObstacles();
    return found;
  });
  checking = { key, answer };
  return answer;
}

function causeItem({ text, advice, url, lock }) {
  const action = lock
    ? html`<button type="button" class="button small" data-unlock="${lock.join()}">${advice}</button>`
    : url
      ? html`<a href="${url}">${advice}</a>`
      : html`<span class="muted">${advice}</span>`;
  return html`<li><span>${text}</span>${action}</li>`;
}

function conflictList({ conflicts, more }, otherwise) {
  const items = conflicts.map(
    (conflict) => html`<div class="conflict">
      <p><span class="badge ${conflict.proven ? "error" : "warning"}">${conflict.proven ? "Impossible" : otherwise}</span>
        <strong>${conflict.message}</strong></p>
      <ul>${conflict.causes.map(causeItem)}
        ${conflict.more > 0 && html`<li class="muted">And ${conflict.more} more.</li>`}</ul></div>`,
  );
  return [items, more > 0 && html`<p class="muted">And ${more} more.</p>`];
}

/** Resolves to whether the planner wants to optimise anyway. */
function showDialog(title, content, mayOptimise = false) {
  const dialog = byId("conflicts-dialog");
  byId("conflicts-title").textContent = title;
  patch(byId("conflicts"), content);
  byId("optimise-anyway").hidden = !mayOptimise;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "anyway"), { once: true });
  });
}

function showObstacles(found, mayOptimise) {
  const intro = found.proven
    ? "To get a legal roster, relax at least one thing under each impossible point."
    : "The optimiser will do what it can, but expect this to show in the roster.";
  const partial = !found.complete && html`<p class="muted">There was no time to check everything.</p>`;
  const content = [html`<p>${intro}</p>`, conflictList(found, "Warning"), partial];
  return showDialog(found.proven ? PROVEN : "What cannot work", content, mayOptimise);
}

function drawObstacles() {
  const { conflicts = [], more = 0, proven } = obstacles ?? {};
  const count = conflicts.length + more;
  const button = byId("show-obstacles");
  button.hidden = !count;
  patch(button, html`What cannot work <span class="badge ${proven ? "error" : "warning"}">${count}</span>`);
  const notice =
    count > 0 &&
    html`<div class="notice ${proven ? "error" : "warning"}"><strong>Before you optimise</strong>
      ${conflicts.slice(0, IN_PANEL).map(({ message }) => html`<p>${message}</p>`)}
      <button type="button" class="button small" data-obstacles>
        ${count > IN_PANEL ? `Show all ${count}` : "Show what to relax"}</button></div>`;
  patch(section, !store.selection && notice);
  patch(byId("optimise-obstacles"), notice);
}

async function beforeRun() {
  const [key, found] = [currentKey(), await check()];
  if (!found?.proven || overruled === key) return true;
  const goesOn = await showObstacles(found, true);
  if (goesOn) overruled = key;
  return goesOn;
}

async function explainRun() {
  const { id } = store.board.run;
  const left = `The best roster found has ${countText(store.board.hard, "breach", "breaches")}.`;
  diagnosis = null;
  byId("verdict").hidden = false;
  byId("show-verdict").hidden = true;
  patch(byId("verdict-text"), html`<span class="spinner"></span> ${left} Looking for the reason…`);
  const found = await get("diagnosis/");
  if (store.board.run?.id !== id) return;
  diagnosis = found;
  byId("show-verdict").hidden = !found?.conflicts.length;
  patch(byId("verdict-text"), html`<strong>${found?.headline}</strong> ${left}`);
}

function onBoard() {
  const { run, hard, people, days } = store.board;
  if (run?.active || !hard) byId("verdict").hidden = true;
  const isNew = watchedRun !== null && run && !run.active && run.id > watchedRun;
  if (!run?.active) watchedRun = run?.id ?? 0;
  else watchedRun ??= run.id - 1;
  if (isNew && hard && run.state === "done" && run.seconds >= SHORT_RUN_SECONDS) explainRun();
  clearTimeout(timer);
  if (people.length * days.length <= LARGEST_UNBIDDEN && !run?.active) {
    timer = setTimeout(check, checking.key === null && !hasShifts() ? 0 : QUIET_MS);
  } else if (obstacles && checking.key !== currentKey()) {
    obstacles = null;
    drawObstacles();
  }
}

const hasShifts = () => store.board.people.some(({ shifts }) => shifts > 0);

async function onClick({ target }) {
  const unlock = target.closest("[data-unlock]");
  if (unlock) {
    const [row, day] = unlock.dataset.unlock.split(",").map(Number);
    byId("conflicts-dialog").close();
    roster.select(row, day);
    roster.reveal();
    byId("verdict").hidden = true;
    await roster.setCells([{ row, day, locked: false }]);
  } else if (target.closest("[data-obstacles], #show-obstacles")) {
    const found = await check();
    if (found?.conflicts.length) showObstacles(found, false);
  } else if (target.closest("#show-verdict")) {
    const intro = diagnosis.answer === "impossible" && html`<p>Relax at least one thing under each point.</p>`;
    showDialog(diagnosis.headline, [intro, conflictList(diagnosis, "Still broken")]);
  } else if (target.closest("#hide-verdict")) {
    byId("verdict").hidden = true;
  }
}

export function explainConflicts() {
  section = roster.addPanelSection("obstacles");
  byId("workspace").before(byId("verdict"));
  const slot = Object.assign(document.createElement("div"), { id: "optimise-obstacles" });
  byId("optimise-title").after(slot);
  byId("optimise").addEventListener("submit", () => store.board && check());
  document.addEventListener("click", onClick);
  roster.beforeOptimise(beforeRun);
  roster.on("board", onBoard);
  roster.on("selection", drawObstacles);
}
