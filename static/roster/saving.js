// Sends changes and takes in the board. Requests go one at a time, so answers cannot overtake
// each other, and each answer holds only what differs from the board that the page has.

import { byId, countText } from "./html.js";
import { allLocked, approved, cellAt, editable, emit, keyOf, page, store } from "./store.js";

const CONFLICT = 409;
let queue = Promise.resolve();
let waiting = 0;
let refreshing = null;
let own = []; // the revisions that this page has made lately

/** Runs a request after those before it. */
export function inTurn(request) {
  waiting += 1;
  const outcome = queue.then(request).finally(() => (waiting -= 1));
  queue = outcome.catch(() => {});
  return outcome;
}

export const isBusy = () => waiting > 0;

/** Resolves when all edits have been answered. */
export async function sync() {
  while (waiting) await queue;
}

export function urlOf(path, query = {}) {
  const revision = page.revision ? { revision: page.revision } : {};
  return `${page.url}${path}?${new URLSearchParams({ ...revision, ...query })}`;
}

const since = () => ({ since: store.board?.token ?? "" });
const jsonOf = (response) => response?.json().catch(() => null);

function posting(body) {
  if (body instanceof FormData || body instanceof URLSearchParams) return { method: "POST", body };
  const headers = { "Content-Type": "application/json" };
  return { method: "POST", headers, body: JSON.stringify(body ?? {}) };
}

/** The page asks for it before any script has loaded. Of a large roster it may lack the score. */
async function preloaded() {
  const response = await fetch(byId("first-board").href).catch(() => null);
  return response?.ok && jsonOf(response);
}

async function load(query) {
  const early = !store.board && (await preloaded());
  if (early && !early.sketch) return accept(early);
  // Asked for first, so that the server checks the rules while the sketch is drawn.
  const whole = Shiftloom.request(urlOf("board/", { ...since(), ...query }));
  if (early) accept(early);
  const answer = await jsonOf(await whole);
  if (answer) accept(answer);
}

/** With `preview`, during a run, the grid gets the best roster that there is by now. */
export function refresh({ preview = false } = {}) {
  refreshing ??= inTurn(() => {
    refreshing = null;
    return load(preview ? { preview } : {});
  });
  return refreshing;
}

/** For any other request that changes the roster. Resolves to its answer, or to null. */
export function post(url, body) {
  return inTurn(async () => {
    const response = await Shiftloom.request(url, posting(body));
    const answer = response && ((await jsonOf(response)) ?? {});
    await load();
    return answer;
  });
}

/**
 * Posts to one of the routes that answer with the board, and resolves to that or to null.
 * `onConflict(text)` hears if someone else was first; `onAnswer()` runs before anything is drawn.
 */
export function command(path, body, { onConflict, onAnswer } = {}) {
  return inTurn(async () => {
    const options = { ...posting(body instanceof Function ? body() : body), allow: [CONFLICT] };
    const response = await Shiftloom.request(urlOf(path, since()), options);
    const answer = response?.ok ? await jsonOf(response) : null;
    const refusal = response?.status === CONFLICT && (await response.text());
    onAnswer?.();
    if (answer) {
      accept(answer);
      return answer;
    }
    emit("cells");
    if (response) await load();
    if (onConflict && response?.headers.has("Shiftloom-Conflict")) onConflict(refusal);
    else if (refusal) Shiftloom.notify(refusal, "error").dataset.failure = "save";
    return null;
  });
}

/** Sets cells as one step to undo, and resolves to whether they were saved. */
export async function setCells(changes, label = "") {
  if (!editable) {
    emit("frozen");
    return false;
  }
  const edits = new Map();
  for (const { row, day, ...change } of changes) {
    const before = cellAt(row, day);
    const cell = changed(before, change);
    if (stored(cell) === stored(before)) continue;
    const [employee, date] = [store.board.people[row].id, store.board.days[day].date];
    edits.set(keyOf(row, day), { ...cell, employee, date });
  }
  return edits.size === 0 || send(edits, label);
}

function changed(before, change) {
  const cleared = change.choice ? { detail: null, pins: null } : {};
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  const cell = { ...before, ...cleared, ...Object.fromEntries(given) };
  const { choice, detail } = cell;
  if (choice === before.choice && detail === before.detail) return cell;
  // The server has the last word on times.
  const known = detail && change.text !== undefined;
  const [text, times] = [detail?.duty ?? choice.code ?? "", detail ? "" : choice.times];
  return known ? cell : { ...cell, text, times, minutes: detail ? 0 : (choice.minutes ?? 0) };
}

function fields({ choice, locked, detail, pins }) {
  const rest = detail === null && pins === null ? [] : [detail, pins];
  return [choice.shiftId, choice.skillId, locked, ...rest];
}

const stored = (cell) => JSON.stringify(fields(cell));

/** The revision is the one in sight when the edit was made, however long it then has to wait. */
export async function send(edits, label) {
  const revision = store.typingSince ?? store.board.revision;
  const cells = [...edits.values()].map((cell) => [cell.employee, cell.date, ...fields(cell)]);
  for (const [key, cell] of edits) store.pending.set(key, cell);
  const body = () => ({ revision, cells, label, own: own.filter((made) => made > revision) });
  const answer = command("cells/", body, {
    onConflict: (text) => emit("conflict", { text, edits, label }),
    onAnswer() {
      for (const [key, cell] of edits)
        if (store.pending.get(key) === cell) store.pending.delete(key);
    },
  });
  await null; // The request leaves first, so that the server works while the page is drawn.
  emit("cells");
  return Boolean(await answer);
}

/** `change(cell, row, day)` gives what a cell should have in place of what it has. */
export function edit(places, change, label) {
  const changes = places.map(([row, day]) => ({ row, day, ...change(cellAt(row, day), row, day) }));
  return setCells(changes, label);
}

/** Locks what is shown, which during a run is the best roster so far. */
export function toggleLocks(places) {
  const locked = !allLocked(places);
  const count = places.filter((place) => cellAt(...place).locked !== locked).length;
  return edit(
    places,
    () => ({ locked }),
    `${locked ? "Locked" : "Unlocked"} ${countText(count, "cell")}`,
  );
}

/** What moves with a shift when it is copied. Locks stay where they are. */
export function contentOf({ choice, detail, text, times, minutes }) {
  return { choice, detail, text, times, minutes };
}

export function swapAll(places, others) {
  const moved = (from, [row, day]) => ({ row, day, ...contentOf(cellAt(...from)) });
  const changes = places.flatMap((place, n) => [moved(place, others[n]), moved(others[n], place)]);
  return setCells(changes, `Swapped ${countText(changes.length, "cell")}`);
}

export const swap = (place, other) => swapAll([place], [other]);

function merged(board, { changed, ...head }) {
  const patched = (list, news) => Object.assign([...list], news);
  const findings = board.findings.filter(({ group }) => !Object.hasOwn(changed.findings, group));
  const kind = Object.entries({ ...board.kind, ...changed.kind });
  return {
    ...board,
    ...head,
    people: patched(board.people, changed.people),
    lines: patched(board.lines, changed.lines),
    findings: findings.concat(...Object.values(changed.findings).filter(Boolean)),
    kind: Object.fromEntries(kind.filter(([key]) => !changed.gone.includes(key))),
  };
}

const firstDay = (finding) => finding.days[0] ?? -1;
const firstRow = (finding) => finding.rows[0] ?? -1;

function accept(answer) {
  if (answer.approved !== approved) return location.reload();
  const board = answer.changed ? merged(store.board, answer) : answer;
  if (answer.made) own = [...own.slice(-200), answer.made];
  for (const person of board.people)
    if (Array.isArray(person.locks)) person.locks = new Set(person.locks);
  board.findings.sort(
    (a, b) => b.hard - a.hard || firstDay(a) - firstDay(b) || firstRow(a) - firstRow(b),
  );
  const shape = ({ people, days }) => `${days.length} ${people.map((person) => person.id)}`;
  if (!answer.changed && store.board) {
    if (shape(store.board) !== shape(board)) store.selection = null;
    const name = store.board.lines[store.line]?.name;
    const line = board.lines.findIndex((it) => it.name === name);
    store.line = line < 0 ? null : line;
  }
  const message = store.spotlight?.message;
  store.spotlight = (message && board.findings.find((it) => it.message === message)) || null;
  store.board = board;
  emit("arrange");
  emit("board");
}

addEventListener("beforeunload", (event) => {
  if (store.pending.size) event.preventDefault();
});
