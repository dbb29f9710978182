// Starting, following and stopping a run, and noticing changes made elsewhere.

import { byId, countText, numberText } from "./html.js";
import { editable, isSaving, on, page, refresh, store, sync } from "./store.js";

const POLL_MS = { running: 400, idle: 4000 };
const TRACE = { width: 160, height: 26 };
const form = byId("optimise");

let run = null;
let timer = null;
let nextPreviewAt = 0;

function tracePoints({ trace, seconds, progress, legal }) {
  // Rosters with breaches can be cheap, which would make the line rise.
  const steps = trace.filter((step) => step[2] === legal);
  if (!steps.length) return "";
  const values = steps.map(([, penalty]) => Math.log1p(penalty));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (at) => (Math.min(1, at / seconds) * TRACE.width).toFixed(1);
  const y = (value) =>
    (2 + (1 - (value - low) / (high - low || 1)) * (TRACE.height - 4)).toFixed(1);
  const points = steps.map(([at], index) => `${x(at)},${y(values[index])}`);
  return [
    ...points,
    `${x(Math.max(progress * seconds, steps.at(-1)[0]))},${y(values.at(-1))}`,
  ].join(" ");
}

function timeLeft({ state, seconds, progress }) {
  if (state !== "running") return "";
  const left = Math.ceil(seconds * (1 - progress));
  return left > 90 ? `${Math.round(left / 60)} min left` : `${left} s left`;
}

function draw() {
  const active = Boolean(run?.active);
  byId("run").hidden = !active;
  byId("start").disabled = byId("approve").disabled = active;
  byId("run-failure").hidden = run?.state !== "failed";
  byId("run-failure").textContent = run?.message ?? "";
  if (!active) return;
  if (byId("run-label").textContent !== run.label) byId("run-label").textContent = run.label;
  if (run.state === "running") byId("run-progress").value = run.progress;
  else byId("run-progress").removeAttribute("value");
  byId("run-left").textContent = run.message || timeLeft(run);
  byId("run-trace").firstChild.setAttribute("points", tracePoints(run));
  const caveat = run.legal ? run.gap && `, ${run.gap}` : ", still removing breaches";
  byId("run-penalty").textContent =
    run.penalty === null ? "" : `Best so far: penalty ${numberText(run.penalty)}${caveat}`;
}

function announce({ state, message }) {
  const { hard, penalty, gap } = store.board;
  if (state === "failed") return;
  if (message) return Shiftloom.notify(message);
  const breaches = hard ? countText(hard, "breach", "breaches") : "no breaches";
  Shiftloom.notify(
    `Optimised: ${breaches}, penalty ${numberText(penalty)}${gap && `, ${gap}`}.`,
    hard ? "info" : "success",
  );
}

function pollSoon() {
  clearTimeout(timer);
  timer = setTimeout(poll, run?.active ? POLL_MS.running : POLL_MS.idle);
}

async function follow(latest) {
  if (latest?.id < run?.id) return;
  const ended = run?.active && !latest?.active;
  // The strip stays until the result is in the grid.
  if (ended) await refresh();
  const unannounced = ended && run.active;
  run = latest;
  draw();
  if (unannounced) announce(latest);
}

async function poll() {
  try {
    if (document.hidden) return;
    const before = run;
    const status = await (await Shiftloom.request(page.statusUrl))?.json();
    if (!status || run !== before) return;
    if (status.kernelsReady) byId("preparing")?.remove();
    await follow(status.run);
    if (isSaving()) return; // The answer to the edit brings the newest board.
    const improved = run?.active && run.version !== store.board.run?.version;
    if (status.revision > store.board.revision) {
      await refresh();
    } else if (improved && performance.now() > nextPreviewAt) {
      await refresh();
      // Scoring a preview takes processor time from the search.
      nextPreviewAt = performance.now() + Math.max(700, 5 * store.latencyMs);
    }
  } finally {
    pollSoon();
  }
}

async function post(url, body) {
  const answer = await (await Shiftloom.request(url, { method: "POST", body }))?.json();
  if (answer) await follow(answer.run);
  draw();
  pollSoon();
  return answer;
}

async function start(event) {
  event.preventDefault();
  byId("start").disabled = true;
  form.querySelector("details").open = false;
  await sync();
  const [first, ...others] = (await post(form.action, new FormData(form)))?.lockConflicts ?? [];
  if (!first) return;
  const more = others.length ? ` (and ${others.length} more under “To check”)` : "";
  const text = `Locked cells break a rule: ${first}${more}. The rest is being optimised.`;
  Shiftloom.notify(text, "warning");
}

if (editable) {
  form.addEventListener("submit", start);
  form.addEventListener("invalid", () => (form.querySelector("details").open = true), true);
  byId("stop").addEventListener("click", () => post(page.stopUrl));
  on("board", () => {
    if (timer !== null) return;
    run = store.board.run;
    draw();
    pollSoon();
  });
}
