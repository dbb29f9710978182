// A planner's changes to shifts. The functions on a shift return a new one; `save` sends them.

import { choiceOf, setCells, store } from "../roster/api.js";
import {
  DAY,
  dayAt,
  fromClock,
  hasSkill,
  holdersOf,
  isActivity,
  isBreak,
  isDueOn,
  isFixed,
  isPinned,
  isSame,
  isTask,
  midnight,
  overlap,
  partsIn,
  plan,
  shiftAt,
  step,
  taskText,
} from "./plan.js";

const byStart = (a, b) => a.start - b.start;
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const moved = (segment, by) => ({ ...segment, start: segment.start + by, end: segment.end + by });
const foreground = (shift) => shift.segments.filter((segment) => !isActivity(segment));

export function contentOf({ choice, start, end, segments, pins }) {
  const detail = choice.code ? { start, end, segments } : null;
  const hasPins = pins.shift || pins.segments?.length;
  return { choice, detail, pins: hasPins ? pins : null };
}

export function save(shifts, label) {
  const cells = shifts.map((shift) => ({ row: shift.row, day: shift.day, ...contentOf(shift) }));
  return setCells(cells, label);
}

/** What the person does from each time on, under any tasks and breaks; undefined is nothing. */
function background(shift) {
  const turns = [];
  let reached = shift.start;
  for (const segment of shift.segments) {
    if (reached < segment.start) turns.push({ from: reached });
    if (isActivity(segment)) turns.push({ from: segment.start, activity: segment.activity });
    reached = Math.max(reached, segment.end);
  }
  return reached < shift.end ? [...turns, { from: reached }] : turns;
}

/** Lays tasks and breaks over the activities. What no longer lies in the shift is left out. */
function composed(shift, turns, pieces) {
  const inside = pieces.filter(({ start, end }) => shift.start <= start && end <= shift.end);
  const edges = [
    ...inside.flatMap(({ start, end }) => [start, end]),
    ...turns.map((it) => it.from),
  ];
  const cuts = [...new Set([shift.start, shift.end, ...edges])]
    .filter((at) => shift.start <= at && at <= shift.end)
    .sort((a, b) => a - b);
  const stretches = [];
  for (const [index, start] of cuts.slice(0, -1).entries()) {
    const { activity } = turns.findLast((turn) => turn.from <= start) ?? turns[0] ?? {};
    if (activity === undefined || inside.some((it) => it.start <= start && start < it.end))
      continue;
    const last = stretches.at(-1);
    if (last?.end === start && last.activity === activity) last.end = cuts[index + 1];
    else stretches.push({ start, end: cuts[index + 1], activity });
  }
  return { ...shift, segments: [...inside, ...stretches].sort(byStart) };
}

function misfit(day, code, start, end) {
  const [firstStart, lastStart, firstEnd, lastEnd, shortest, longest] = plan().types[code].bounds;
  const outside = (value, low, high) => Math.max(low - value, value - high, 0);
  const onClock = (at, low, high) => outside(at, fromClock(day, low), fromClock(day, high));
  const length = outside(end - start, shortest, longest);
  return onClock(start, firstStart, lastStart) + onClock(end, firstEnd, lastEnd) + length;
}

/** The type whose window is nearest to these times; its own, if that is as near as any. */
function nearestType(day, start, end, own) {
  const offered = store.board.choices.filter((choice) => choice.code && choice.offered);
  const sameSkill = offered.filter((choice) => choice.skill === own?.skill);
  const choices = [own, ...sameSkill, ...offered].filter(Boolean);
  const distances = choices.map((choice) => misfit(day, choice.code, start, end));
  return choices[distances.indexOf(Math.min(...distances))];
}

export function resized(shift, start, end) {
  start = clamp(start, 0, DAY - 1);
  end = clamp(end, start + Math.min(step(), shift.end - shift.start), start + 2 * DAY);
  const choice = nearestType(shift.day, start, end, shift.choice);
  return composed({ ...shift, choice, start, end }, background(shift), foreground(shift));
}

/** Activities and breaks go along. Tasks and locked breaks keep their times. */
export function shifted(shift, by) {
  by = clamp(by, -shift.start, DAY - 1 - shift.start);
  const times = moved(shift, by);
  const stays = (piece) => isTask(piece) || isPinned(shift, piece);
  const laid = composed(
    { ...times, choice: nearestType(shift.day, times.start, times.end, shift.choice) },
    background(shift).map((turn) => ({ ...turn, from: turn.from + by })),
    foreground(shift).map((piece) => (stays(piece) ? piece : moved(piece, by))),
  );
  return untangled(laid);
}

/** On the first activity that the person can do. Null if the unit has no shift type. */
export function newShift(row, day, start, end, choice = nearestType(day, start, end)) {
  if (!choice) return null;
  const person = store.board.people[row];
  const own = plan().activities.find(({ name }) => hasSkill(person, name));
  const activity = own && (choice.skillId ?? own.id);
  const segments = activity ? [{ start, end, activity }] : [];
  return { row, day, choice, start, end, segments, pins: {} };
}

/** Starts as near to this time as a window allows, and is as long as its type usually is. */
export function usualShift(row, day, wish) {
  const inDay = (at) => fromClock(day, at);
  const spans = Object.values(plan().types)
    .filter((type) => !type.archived)
    .map((type) => {
      const [firstStart, lastStart, firstEnd, lastEnd] = type.bounds.map(inDay);
      const [shortest, longest] = type.bounds.slice(4);
      const start = clamp(
        wish,
        Math.max(firstStart, firstEnd - longest),
        Math.min(lastStart, lastEnd - shortest),
      );
      const length = clamp(type.end - type.start, shortest, longest);
      return [start, clamp(start + length, firstEnd, lastEnd)];
    });
  const [span] = spans.sort(([a], [b]) => Math.abs(a - wish) - Math.abs(b - wish));
  return span && newShift(row, day, ...span);
}

/** Gives a shift other times and maybe another type, with all of its content that can go along. */
export function retimed(shift, start, end, choice) {
  choice ??= nearestType(shift.day, start, end, shift.choice);
  const by = choice.code === shift.choice.code ? 0 : start - shift.start;
  const carried = shifted(shift, by);
  const tasks = shift.segments.filter(isTask);
  const pieces = [...foreground(carried).filter(isBreak), ...tasks];
  return untangled(composed({ ...shift, choice, start, end }, background(carried), pieces));
}

export const dayOff = (shift) => ({ ...shift, choice: choiceOf(null), pins: {} });

export function painted(shift, start, end, activity) {
  const turns = background(shift);
  const after = { ...(turns.findLast((turn) => turn.from <= end) ?? turns[0]), from: end };
  const before = turns.filter((turn) => turn.from < start);
  const lead =
    before.length || start <= shift.start ? before : [{ ...turns[0], from: shift.start }];
  const rest = turns.filter((turn) => turn.from > end);
  return composed(shift, [...lead, { from: start, activity }, after, ...rest], foreground(shift));
}

/** Takes tasks or breaks out and puts others in. */
export function exchanged(shift, leaving, coming) {
  const kept = foreground(shift).filter((piece) => !leaving.some((it) => isSame(it, piece)));
  return composed(shift, background(shift), [...kept, ...coming]);
}

export function pinned(shift, segment, on) {
  const others = (shift.pins.segments ?? []).filter((it) => !isSame(it, segment));
  return { ...shift, pins: { ...shift.pins, segments: on ? [...others, segment] : others } };
}

export function timesPinned(shift, on) {
  const times = on && { shift: shift.choice.shiftId, start: shift.start, end: shift.end };
  return { ...shift, pins: { segments: shift.pins.segments, ...times } };
}

/** A lock goes along. */
export function withPieceAt(shift, piece, start, end = start + piece.end - piece.start) {
  if (isBreak(piece)) {
    const by = clamp(0, shift.start - start, shift.end - end);
    [start, end] = [start + by, end + by];
  }
  const next = { ...piece, start, end };
  const wide = resized(shift, Math.min(shift.start, start), Math.max(shift.end, end));
  const changed = exchanged(wide, [piece], [next]);
  return isPinned(shift, piece) ? pinned(pinned(changed, piece, false), next, true) : changed;
}

/** Puts a break as near to its own times as there is room. */
function withRoomFor(shift, piece) {
  const others = foreground(shift);
  const ways = [0, ...others.flatMap((it) => [it.start - piece.end, it.end - piece.start])];
  const free = ways
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .map((by) => moved(piece, by))
    .find(
      (it) =>
        shift.start <= it.start && it.end <= shift.end && !others.some((one) => overlap(one, it)),
    );
  return exchanged(shift, [], [free ?? piece]);
}

/** Breaks that are not locked make way for tasks. */
function untangled(shift) {
  const tasks = shift.segments.filter(isTask);
  const inTheWay = shift.segments.filter(
    (it) => isBreak(it) && !isPinned(shift, it) && tasks.some((task) => overlap(task, it)),
  );
  return inTheWay.reduce(withRoomFor, exchanged(shift, inTheWay, []));
}

export function withBreak(shift, minutes, paid) {
  const middle = Math.round((shift.start + shift.end - minutes) / 2 / step()) * step();
  const start = Math.max(middle, shift.start);
  return withRoomFor(shift, { start, end: start + minutes, ...(paid ? {} : { paid }) });
}

/** Moves a part of a task that is not fixed, for all who do it. */
export function moveTask(task, shift, part, by) {
  const start = midnight(shift.day) + part.start;
  by = clamp(by, task.start - start, task.end - start - (part.end - part.start));
  const shifts = holdersOf(task).flatMap((holder) => {
    const offset = midnight(holder.day);
    const own = holder.segments.find((it) => it.task === task.id && offset + it.start === start);
    return own ? [untangled(withPieceAt(holder, own, own.start + by))] : [];
  });
  return save(shifts, `Moved ${taskText(task)}`);
}

/** The times of a shortest shift of that day that holds these instants, if a window has one. */
function spanAround(day, span) {
  const { start, end } = moved(span, -midnight(day));
  const grown = ([, lastStart, firstEnd, , shortest]) => {
    const first = Math.min(start, fromClock(day, lastStart));
    return [first, Math.max(end, first + shortest, fromClock(day, firstEnd))];
  };
  const types = Object.entries(plan().types).filter(([, type]) => !type.archived);
  const spans = types.map(([code, { bounds }]) => [code, grown(bounds)]);
  const fitting = spans.filter(([code, times]) => misfit(day, code, ...times) === 0);
  return fitting.sort(([, a], [, b]) => b[0] - a[0])[0]?.[1];
}

/** The day whose shift takes a part of a task. In the small hours, that is mostly the eve. */
function dayFor(row, task, span) {
  const own = dayAt(span.start);
  if (own === 0) return own;
  const eve = shiftAt(row, own - 1);
  const isOn = eve && span.start < midnight(own - 1) + eve.end;
  const needsNight = !eve && !spanAround(own, span) && spanAround(own - 1, span);
  return isOn || needsNight || (isFixed(task) && task.day < own) ? own - 1 : own;
}

/** The first time in someone's shift of that day at which they are free for a task. */
function startFor(task, row, day) {
  const [shift, offset] = [shiftAt(row, day), midnight(day)];
  const busy = shift ? foreground(shift).map((it) => moved(it, offset)) : [];
  const wish = shift ? offset + shift.start : task.start + offset - midnight(task.day);
  const starts = [wish, ...busy.map((it) => it.end)].map((at) =>
    clamp(at, task.start, task.end - task.minutes),
  );
  const isFree = (start) => !busy.some((it) => overlap(it, { start, end: start + task.minutes }));
  return starts.find(isFree) ?? starts[0];
}

/** The parts of a task as instants, as they are when it goes from one row to another. */
export function spansFor(task, holders, from, to, day) {
  const model = holders.filter((holder) => holder.row === (from ?? holders[0].row));
  if (model.length) {
    return model.flatMap((it) => partsIn(it, task).map((part) => moved(part, midnight(it.day))));
  }
  const start = startFor(task, to, isDueOn(task, day) ? day : task.day);
  return [{ start, end: start + task.minutes, task: task.id }];
}

/** From row to row, or null. A shift is stretched or made, and a lock goes along. */
export function giveTask(task, from, to, preferredDay = task.day) {
  const holders = holdersOf(task);
  if (holders.some((holder) => holder.row === to)) return;
  const own = holders.filter((holder) => holder.row === from);
  const isLocked = own.some((it) => partsIn(it, task).some((part) => isPinned(it, part)));
  const takers = new Map();
  for (const span of to === null ? [] : spansFor(task, holders, from, to, preferredDay)) {
    const day = dayFor(to, task, span);
    const part = moved(span, -midnight(day));
    const times = spanAround(day, span) ?? [part.start, part.end];
    const shift = takers.get(day) ?? shiftAt(to, day) ?? newShift(to, day, ...times);
    if (!shift) return;
    const wide = resized(shift, Math.min(shift.start, part.start), Math.max(shift.end, part.end));
    takers.set(day, pinned(untangled(exchanged(wide, [], [part])), part, isLocked));
  }
  const givers = own.map((holder) => exchanged(holder, partsIn(holder, task), []));
  const whom = to === null ? "nobody" : store.board.people[to].name;
  return save([...givers, ...takers.values()], `Gave ${taskText(task)} to ${whom}`);
}
