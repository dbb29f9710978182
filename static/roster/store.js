// The board that the server sent, the edits on their way to it, and the selection.
// Requests go one at a time, so answers cannot overtake each other.

import { byId, clamp, range } from "./html.js";

export const page = byId("workspace").dataset;
export const editable = !("approved" in page);

export const store = {
  board: null,
  /** The active cell, and the opposite corner of the selected block. */
  selection: null,
  /** The finding whose cells are pointed out. */
  spotlight: null,
  /** How long the last board took to come. */
  latencyMs: 0,
};

const events = new EventTarget();
const emit = (name) => events.dispatchEvent(new Event(name));

/** "board": new from the server; "cells": edited here; "selection"; "reveal": scroll to it. */
export function on(names, listener) {
  for (const name of names.split(" ")) events.addEventListener(name, () => listener());
}

let queued = new Map();
let sending = new Map();
let stale = false;
let syncing = null;

const keyOf = (row, day) => `${store.board.people[row].id} ${day}`;
export const isSaving = () => queued.size + sending.size > 0;

/** What a cell holds, with the edits that the server has not confirmed yet. */
export function cellAt(row, day) {
  const edit = isSaving() && (queued.get(keyOf(row, day)) ?? sending.get(keyOf(row, day)));
  if (edit) return edit;
  const { people, choices } = store.board;
  return { choice: choices[people[row].cells[day]], locked: people[row].locks.has(day) };
}

/** `change(cell, row)` gives the `choice`, `locked` or both that a cell should have. */
export function edit(places, change) {
  if (!editable) return Shiftloom.notify("This roster is approved, so it cannot be changed.");
  const { people, days } = store.board;
  for (const [row, day] of places) {
    const before = cellAt(row, day);
    const after = { ...before, ...change(before, row) };
    if (after.choice === before.choice && after.locked === before.locked) continue;
    queued.set(keyOf(row, day), { ...after, employee: people[row].id, date: days[day].date });
  }
  emit("cells");
  sync();
}

export const allLocked = (places) => places.every(([row, day]) => cellAt(row, day).locked);

/** Locks what is shown, which during a run is the best roster so far. */
export function toggleLocks(places) {
  const locked = !allLocked(places);
  edit(places, () => ({ locked }));
}

export function refresh() {
  stale = true;
  return sync();
}

/** Resolves when all edits have been answered. */
export function sync() {
  syncing ??= exchange().finally(() => (syncing = null));
  return syncing;
}

async function exchange() {
  while (queued.size || stale) {
    [sending, queued, stale] = [queued, new Map(), false];
    const began = performance.now();
    const response = await (sending.size ? send(sending) : Shiftloom.request(page.boardUrl));
    const board = await response?.json().catch(() => null);
    if (!board && sending.size) stale = true;
    store.latencyMs = performance.now() - began;
    sending = new Map();
    if (board) accept(board);
    else if (store.board) emit("cells");
  }
}

function send(edits) {
  const cells = [...edits.values()].map(({ employee, date, choice, locked }) => [
    employee,
    date,
    choice.shiftId,
    choice.skillId,
    locked,
  ]);
  return Shiftloom.request(page.editUrl, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ revision: store.board.revision, cells }),
  });
}

function accept(board) {
  if (board.approved === editable) return location.reload();
  for (const person of board.people) person.locks = new Set(person.locks);
  if (store.board?.people.length !== board.people.length) store.selection = null;
  store.spotlight = board.findings.find((f) => f.message === store.spotlight?.message) ?? null;
  store.board = board;
  emit("board");
}

export const everyRow = () => range(0, store.board.people.length);
export const everyDay = () => range(0, store.board.days.length);
export const block = (rows, days) => rows.flatMap((row) => days.map((day) => [row, day]));

export function select(row, day, toRow = row, toDay = day, spotlight = null) {
  const { people, days } = store.board;
  if (!people.length) return;
  const inRows = (value) => clamp(value, 0, people.length - 1);
  const inDays = (value) => clamp(value, 0, days.length - 1);
  store.selection = {
    row: inRows(row),
    day: inDays(day),
    toRow: inRows(toRow),
    toDay: inDays(toDay),
  };
  store.spotlight = spotlight;
  emit("selection");
}

export const selectRow = (row) => select(row, 0, row, Infinity);
export const selectDay = (day) => select(0, day, Infinity, day);
export const reveal = () => emit("reveal");

export function selected() {
  if (!store.selection) return { rows: [], days: [], places: [] };
  const { row, day, toRow, toDay } = store.selection;
  const rows = range(Math.min(row, toRow), Math.max(row, toRow) + 1);
  const days = range(Math.min(day, toDay), Math.max(day, toDay) + 1);
  return { rows, days, places: block(rows, days) };
}

addEventListener("beforeunload", (event) => {
  if (isSaving()) event.preventDefault();
});
