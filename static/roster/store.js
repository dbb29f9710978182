// The board that the server sent, the edits on their way to it, what is in view and the selection.
// Rows and days are positions in the board's lists, whatever is filtered out.

import { byId, clamp, range } from "./html.js";

export const page = byId("workspace").dataset;
export const approved = "approved" in page;
export const editable = "editable" in page;

export const store = {
  board: null,
  /** The active cell, and the opposite corner of the selected block. */
  selection: null,
  /** The finding whose cells are pointed out. */
  spotlight: null,
  /** The line of cover that is selected, if any. */
  line: null,
  /** Edits that the server has not confirmed yet, and those that it refused as stale. */
  pending: new Map(),
  conflicts: new Set(),
  /** While the box covers a cell: the revision that the planner last saw of it. */
  typingSince: null,
};

/** `rows` are in the order shown, `lines` has their headings too, and `days` is unbroken. */
export const view = { rows: [], lines: [], days: [], rank: new Map(), lineOf: new Map() };

const events = new EventTarget();
export const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

/**
 * "board": new from the server, and at once if there is one; "cells": edited here; "selection";
 * "view": another tab, filter or period; "reveal": scroll to the selection.
 */
export function on(names, listener) {
  for (const name of names.split(" ")) {
    events.addEventListener(name, ({ detail }) => store.board && listener(detail ?? undefined));
  }
  if (store.board && names.split(" ").includes("board")) queueMicrotask(listener);
}

export const keyOf = (row, day) => `${store.board.people[row].id} ${day}`;
export const isSaving = () => store.pending.size > 0;

/** What a cell holds, with the edits that the server has not confirmed yet. */
export function cellAt(row, day) {
  const edit = isSaving() && store.pending.get(keyOf(row, day));
  if (edit) return edit;
  const person = store.board.people[row];
  const choice = store.board.choices[person.cells[day]];
  const [detail = null, start, end, minutes] = person.details[day] ?? [];
  const times = detail ? `${start} to ${end}` : choice.times;
  const text = detail ? (detail.duty ?? `${start}-${end}`) : (choice.code ?? "");
  const [locked, pins] = [person.locks.has(day), person.pins[day] ?? null];
  return { choice, locked, detail, pins, text, times, minutes: minutes ?? choice.minutes ?? 0 };
}

/** Also for a skill that the demand does not ask for on that shift. */
export function choiceOf(code, skill = null) {
  const { choices, ids } = store.board;
  const known = choices.find((choice) => choice.code === code && choice.skill === skill);
  const shift = choices.find((choice) => choice.code === code);
  if (known || !shift || (skill !== null && !Object.hasOwn(ids.skill, skill))) return known;
  const name = skill ? `${shift.shiftName} · ${skill}` : shift.shiftName;
  return { ...shift, skill, skillId: skill && ids.skill[skill], name, offered: false };
}

export const everyRow = () => range(0, store.board.people.length);
export const everyDay = () => range(0, store.board.days.length);
export const block = (rows, days) => rows.flatMap((row) => days.map((day) => [row, day]));
export const allLocked = (places) => places.every(([row, day]) => cellAt(row, day).locked);

/** The row so many further down in the view, or the last that there is. */
export function rowBeyond(row, step) {
  return view.rows[clamp(view.rank.get(row) + step, 0, view.rows.length - 1)];
}

/** Brings the first cell into view if it is filtered out. The block ends where the view does. */
export function select(row, day, toRow = row, toDay = day, { spotlight, line } = {}) {
  const { people, days } = store.board;
  if (!people.length) return;
  [row, day] = [clamp(row, 0, people.length - 1), clamp(day, 0, days.length - 1)];
  if (!view.rank.has(row) || !view.days.includes(day)) emit("widen", { row, day });
  store.selection = {
    row,
    day,
    toRow: view.rank.has(toRow) ? toRow : view.rows.at(-1),
    toDay: clamp(toDay, view.days[0], view.days.at(-1)),
  };
  store.spotlight = spotlight ?? null;
  store.line = line ?? null;
  emit("selection");
}

export const selectRow = (row) => select(row, view.days[0], row, Infinity);
export const selectDay = (day, about) => select(view.rows[0] ?? 0, day, Infinity, day, about);
export const reveal = () => store.selection && emit("reveal");

let chosen = {};

export function selected() {
  const { selection } = store;
  if (!selection) return { rows: [], days: [], places: [] };
  if (chosen.selection !== selection || chosen.among !== view.rows) {
    const ends = [selection.row, selection.toRow].map((row) => view.rank.get(row));
    const rows = view.rows.slice(Math.min(...ends), Math.max(...ends) + 1);
    const [day, toDay] = [selection.day, selection.toDay];
    const days = range(Math.min(day, toDay), Math.max(day, toDay) + 1);
    chosen = { selection, among: view.rows, rows, days, places: block(rows, days) };
  }
  const { rows, days, places } = chosen;
  return { rows, days, places };
}

/** The selection and the view by their place on the screen, as blocks.js takes them. */
export function selectedBlock() {
  const { rows, days } = selected();
  const [top, left] = [view.rank.get(rows[0]), days[0] - view.days[0]];
  return { top, left, height: rows.length, width: days.length };
}

export const viewSize = () => ({ height: view.rows.length, width: view.days.length });

/** The cells that a finding is about. */
export const placesOf = (finding) => finding.cells ?? block(finding.rows, finding.days);

export function placeText(row, day) {
  return `${store.board.people[row].name}, ${store.board.days[day].label}`;
}
