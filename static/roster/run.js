// Following and stopping a run, and noticing changes made elsewhere.

import { byId, countText, numberText } from "./html.js";
import { isBusy, refresh, urlOf } from "./saving.js";
import { approved, on, page, store } from "./store.js";

const POLL_MS = { repairing: 100, running: 400, idle: 1500 };
const SHORT_RUN_SECONDS = 5; // too short to be worth watching
const HANDS_OFF_MS = 2500; // the grid holds still for this long after a key or a click
const TRACE = { width: 160, height: 26 };

let run = null;
let timer = null;
let nextPreviewAt = 0;
let heardAt = 0; // when the last board came, with the changes of others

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
  if (approved) return;
  const active = Boolean(run?.active);
  byId("run").hidden = !active;
  const held = active || Boolean(store.board.proposal);
  for (const button of document.querySelectorAll("[data-needs-rest]")) button.disabled = held;
  byId("run-failure").hidden = run?.state !== "failed";
  byId("run-failure").textContent = run?.message ?? "";
  if (!active) return;
  if (byId("run-label").textContent !== run.label) byId("run-label").textContent = run.label;
  if (run.state === "running") byId("run-progress").value = run.progress;
  else byId("run-progress").removeAttribute("value");
  byId("run-left").textContent = run.message || timeLeft(run);
  byId("run-trace").firstChild.setAttribute("points", tracePoints(run));
  const caveat = run.legal ? run.gap && `, ${run.gap}` : ", still removing breaches";
  // With a price on changes, or with more locks, the search's penalty is not the roster's.
  const score = run.plain ? `Best so far: penalty ${numberText(run.penalty)}${caveat}` : "";
  byId("run-penalty").textContent = run.penalty === null ? "" : score;
}

function announce({ state, message, proposes, discarded }) {
  const { hard, penalty, gap, proposal } = store.board;
  if (state === "failed" || discarded) return;
  if (message) return Shiftloom.notify(message);
  if (proposal) return;
  if (proposes) return Shiftloom.notify("No change was found that is worth making.");
  const breaches = hard ? countText(hard, "breach", "breaches") : "no breaches";
  Shiftloom.notify(
    `Optimised: ${breaches}, penalty ${numberText(penalty)}${gap && `, ${gap}`}.`,
    hard ? "info" : "success",
  );
}

const isShort = () => run.seconds < SHORT_RUN_SECONDS;

function pollSoon() {
  clearTimeout(timer);
  timer = setTimeout(poll, POLL_MS[!run?.active ? "idle" : isShort() ? "repairing" : "running"]);
}

export async function follow(latest) {
  if (latest?.id < run?.id) return;
  const ended = run?.active && !latest?.active;
  // The strip stays until the result is in the grid.
  if (ended) await refresh();
  const unannounced = ended && run?.active;
  run = latest;
  draw();
  if (unannounced && latest) announce(latest);
  pollSoon();
}

async function poll() {
  try {
    if (document.hidden) return;
    const before = run;
    const status = await Shiftloom.requestJson(urlOf("status/"));
    if (!status || run !== before) return;
    if (status.kernelsReady) byId("preparing")?.remove();
    await follow(status.run);
    if (isBusy()) return; // The answer to that request brings the newest board.
    const { board } = store;
    const missed = run && !run.active && (board.run?.id !== run.id || board.run.active);
    const isBehind = status.revision > board.revision && performance.now() > heardAt + POLL_MS.idle;
    if (isBehind || status.stamp !== board.stamp || missed) {
      await refresh();
    } else if (run?.active && !isShort() && run.version !== (board.previewed ?? 0)) {
      await preview();
    }
  } finally {
    pollSoon();
  }
}

async function preview() {
  const began = performance.now();
  if (began < nextPreviewAt) return;
  await refresh({ preview: true });
  // Scoring a preview takes processor time from the search.
  const now = performance.now();
  nextPreviewAt = Math.max(nextPreviewAt, now + Math.max(700, 5 * (now - began)));
}

byId("stop").addEventListener("click", async () => {
  const answer = await Shiftloom.requestJson(urlOf("stop/"), { method: "POST" });
  if (answer) await follow(answer.run);
});
for (const name of ["keydown", "pointerdown"]) {
  byId("workspace").addEventListener(
    name,
    () => (nextPreviewAt = performance.now() + HANDS_OFF_MS),
  );
}
on("board", () => {
  heardAt = performance.now();
  if (timer === null && !page.revision) {
    run = store.board.run;
    pollSoon();
  }
  draw();
});
document.addEventListener("visibilitychange", () => document.hidden || timer === null || poll());
