// From instants to places across the timeline. Hours in which nothing happens on any of the days
// shown are left out, so that a week of office hours is not mostly night.

import { DAY, midnight, plan } from "./plan.js";

const HOUR = 60;
const USUAL_HOURS = [8 * HOUR, 18 * HOUR];

/** The first and the last minute of the day at which anything happens on these days. */
function busyHours(days, shifts) {
  const spans = shifts.filter(({ day }) => days.includes(day)).map((it) => [it.start, it.end]);
  const demand = plan().activities.flatMap((activity) => activity.demand);
  for (const day of days) {
    const [first, stop] = [midnight(day), midnight(day + 1)];
    for (const [start, end] of demand) {
      if (start < stop && first < end)
        spans.push([Math.max(start, first) - first, Math.min(end, stop) - first]);
    }
    for (const task of plan().tasks.filter((it) => it.day === day)) {
      // Of a window of several days, only the start needs to be in sight.
      const end = task.end - task.start > DAY ? task.start + Math.min(task.minutes, DAY) : task.end;
      spans.push([task.start - first, end - first]);
    }
  }
  if (!spans.length) spans.push(USUAL_HOURS);
  const first = spans.reduce((least, [start]) => Math.min(least, start), Infinity);
  const last = spans.reduce((most, [, end]) => Math.max(most, end), 0);
  // An hour more on each side parts the days, and gives room to drag into.
  return [Math.max(0, Math.floor(first / HOUR) - 1) * HOUR, (Math.ceil(last / HOUR) + 1) * HOUR];
}

export function scaleFor(days, shifts) {
  const [first, last] = busyHours(days, shifts);
  const isRoundTheClock = days.length > 1 && last > DAY;
  let reached = 0;
  const bands = days.map((day) => {
    const start = midnight(day) + (isRoundTheClock ? 0 : first);
    const end = isRoundTheClock && day !== days.at(-1) ? midnight(day + 1) : midnight(day) + last;
    reached += end - start;
    return { day, start, end, offset: reached - (end - start) };
  });
  const minutes = reached;
  return {
    bands,
    minutes,
    /** In percent. */
    x(instant) {
      const band = bands.findLast(({ start }) => start <= instant) ?? bands[0];
      const into = Math.max(0, Math.min(instant, band.end) - band.start);
      return (100 * (band.offset + into)) / minutes;
    },
    /** The day and the instant at a share of the width. */
    at(share) {
      const band = bands.findLast(({ offset }) => offset <= share * minutes) ?? bands[0];
      return { day: band.day, instant: band.start + share * minutes - band.offset };
    },
  };
}

/** The style of what lasts from one instant to another; empty if that is out of sight. */
export function placed(scale, start, end) {
  const [left, right] = [scale.x(start), scale.x(end)];
  return left < right ? `left:${left.toFixed(3)}%;width:${(right - left).toFixed(3)}%` : "";
}
