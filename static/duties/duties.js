// The roster's duties: which there are, who has them, and giving them to someone else.

import { cellAt, choiceOf, on, setCells, store } from "../roster/api.js";

let known = { source: null, days: [] };
let holders = new Map(); // by day, until a cell changes
on("board cells", () => (holders = new Map()));

/** A day's duties by id, in order of time. */
export function dutiesOn(day) {
  const source = store.board.kind.duties;
  if (known.source !== source) known = { source, days: [] };
  known.days[day] ??= new Map(
    source[day].map(([id, kind, start, end, skills, owner]) => [id, { id, day, kind, start, end, skills, owner }]),
  );
  return known.days[day];
}

export const dutyAt = (row, day) => dutiesOn(day).get(cellAt(row, day).detail?.duty);

export function unassignedOn(day) {
  if (!holders.has(day)) {
    holders.set(day, new Set(store.board.people.map((_, row) => cellAt(row, day).detail?.duty)));
  }
  return [...dutiesOn(day).values()].filter(({ id }) => !holders.get(day).has(id));
}

export function lacking(duty, { skills, substituteSkills }) {
  return duty.skills.filter((skill) => !skills.includes(skill) && !substituteSkills.includes(skill));
}

export const contentOf = (duty) => ({ choice: choiceOf(duty.kind), detail: { duty: duty.id } });

/** Whoever had the duty gets a free day; the server sees to that. */
export function give(duty, row) {
  const person = store.board.people[row];
  if (cellAt(row, duty.day).locked) {
    Shiftloom.notify(`That day of ${person.name} is locked. Unlock it first.`, "error");
    return;
  }
  return setCells([{ row, day: duty.day, ...contentOf(duty) }], `Gave ${duty.id} to ${person.name}`);
}

export function notesOn(duty) {
  const owner = store.board.people[duty.owner];
  const needs = duty.skills.length ? `Needs ${duty.skills.join(", ")}` : "";
  return [needs, owner ? `Pre-assigned to ${owner.name}` : ""].filter(Boolean);
}
