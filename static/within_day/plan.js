// The day plan and the cells as shifts. A shift's times are minutes since its day's midnight; an
// instant is minutes since the roster's first midnight.

import { cellAt, store } from "../roster/api.js";

export const DAY = 1440;
export const plan = () => store.board.kind;
export const midnight = (day) => plan().midnights[day];
export const isTask = (segment) => segment.task !== undefined;
export const isActivity = (segment) => segment.activity !== undefined;
export const isBreak = (segment) => !isTask(segment) && !isActivity(segment);
export const isSame = (a, b) => a.start === b.start && a.end === b.end && a.task === b.task;
export const overlap = (a, b) => a.start < b.end && b.start < a.end;
export const partsIn = (shift, task) => shift.segments.filter((it) => it.task === task.id);
export const isFixed = (task) => task.minutes === task.end - task.start;

/** Drags and arrow keys move by this much, so that they can reach the start of each slot. */
export const step = () => (plan().slot % 15 ? Math.max(plan().slot, 5) : 15);

/** The day of the roster that an instant lies in, or its last day. */
export function dayAt(instant) {
  const day = plan().midnights.findLastIndex((at) => at <= instant);
  return Math.min(day, store.board.days.length - 1);
}

const ahead = (instant) => plan().clockChanges.findLast(([from]) => from <= instant)?.[1] ?? 0;

export function clockText(instant) {
  const minute = (((instant + ahead(instant)) % DAY) + DAY) % DAY;
  return [Math.floor(minute / 60), minute % 60].map((n) => String(n).padStart(2, "0")).join(":");
}

export const spanText = (start, end) => `${clockText(start)}–${clockText(end)}`;

/** Minutes on a day's clock as minutes since its midnight. */
export function fromClock(day, minute) {
  const onClock = day * DAY + minute;
  return onClock - ahead(onClock - ahead(midnight(day))) - midnight(day);
}

/** 9, 9:30, 9.30 or 0930 in minutes; null if it is no time. */
export function readClock(text) {
  const [, hours, minutes = 0] = /^(\d\d?)(?:[:.h]?([0-5]\d))?$/.exec(text.trim()) ?? [];
  const minute = hours * 60 + Number(minutes);
  return minute <= DAY ? minute : null;
}

let indexed = {};

export function taskOf(id) {
  const { tasks } = plan();
  if (indexed.tasks !== tasks) indexed = { tasks, byId: new Map(tasks.map((it) => [it.id, it])) };
  return indexed.byId.get(id);
}

export const taskText = ({ id, name }) => (name ? `${name} (${id})` : `Task ${id}`);

/** Its times, or how long it takes and within which times. */
export function dueText(task) {
  if (isFixed(task)) return spanText(task.start, task.end);
  const until = `by ${store.board.days[dayAt(task.end - 1)].label}`;
  const when = task.end - task.start > DAY ? until : `in ${spanText(task.start, task.end)}`;
  return `${task.minutes} min ${when}`;
}

export function activityName(id) {
  return Object.keys(store.board.ids.skill).find((name) => store.board.ids.skill[name] === id);
}

export function segmentText(segment) {
  if (isTask(segment)) return taskText(taskOf(segment.task) ?? { id: segment.task });
  if (isActivity(segment)) return activityName(segment.activity);
  return segment.paid === false ? "Unpaid break" : "Paid break";
}

export const hasSkill = (person, name) =>
  person.skills.includes(name) || person.substituteSkills.includes(name);

export function mayDo(person, task) {
  const named = task.qualified?.includes(person.code) ?? true;
  return named && task.skills.every((skill) => hasSkill(person, skill));
}

/** Null for a day off. A cell that leaves its times unsaid has those of its type. */
export function shiftAt(row, day) {
  const { choice, detail, pins, locked } = cellAt(row, day);
  const type = plan().types[choice.code];
  if (!type) return null;
  const start = detail?.start ?? fromClock(day, type.start);
  const end = detail?.end ?? fromClock(day, type.end);
  const isCovering = choice.skillId && plan().activities.length > 0;
  const implied = isCovering ? [{ start, end, activity: choice.skillId }] : [];
  const segments = detail?.segments?.length ? detail.segments : implied;
  return { row, day, choice, start, end, segments, pins: pins ?? {}, locked };
}

export const isPinned = (shift, segment) => shift.pins.segments?.some((it) => isSame(it, segment));

export function shiftsOn(days) {
  const rows = [...store.board.people.keys()];
  const known = days.filter((day) => day >= 0 && day < store.board.days.length);
  return rows.flatMap((row) => known.map((day) => shiftAt(row, day))).filter(Boolean);
}

export const daysFrom = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** The shifts that hold a part of the task. */
export function holdersOf(task) {
  const near = shiftsOn(daysFrom(task.day - 2, Math.floor(task.end / DAY) + 1));
  return near.filter((shift) => partsIn(shift, task).length > 0);
}

/** A window of more than 24 hours makes a task one of each day that it reaches. */
export function isDueOn(task, day) {
  const isLong = !isFixed(task) && task.end - task.start > DAY;
  return task.day === day || (isLong && task.day < day && midnight(day) < task.end);
}

/** The tasks of these days that lack people, each with how many. */
export function openTasks(days) {
  const tasks = plan().tasks.filter((task) => days.some((day) => isDueOn(task, day)));
  const first = Math.min(...tasks.map((task) => task.day)) - 2;
  const last = Math.max(...tasks.map((task) => Math.floor(task.end / DAY) + 1));
  const crews = new Map(tasks.map((task) => [task.id, new Set()]));
  for (const shift of tasks.length ? shiftsOn(daysFrom(first, last)) : []) {
    for (const segment of shift.segments) crews.get(segment.task)?.add(shift.row);
  }
  const counted = tasks.map((task) => ({
    ...task,
    missing: task.people - crews.get(task.id).size,
  }));
  return counted.filter((task) => task.missing > 0);
}
