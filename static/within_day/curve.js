// Cover against demand under the timeline. One activity's surplus never hides another's shortage.

import { hoursText, html } from "../roster/api.js";
import { clockText, isFixed, midnight, plan, taskOf } from "./plan.js";

export const TASKS = "tasks";
const SEAM = 0.05; // percent by which bars overlap, as rounding would leave hairlines

/** Each series has the changes in people wanted and present, by instant. */
function series(shifts) {
  const all = new Map();
  function add(key, start, end, wanted, present) {
    if (!all.has(key)) all.set(key, []);
    if (start < end) all.get(key).push([start, wanted, present], [end, -wanted, -present]);
  }
  const { activities, tasks, slot } = plan();
  for (const { id, demand } of activities)
    for (const stretch of demand) add(String(id), ...stretch);
  for (const task of tasks.filter(isFixed)) add(TASKS, task.start, task.end, task.people, 0);
  for (const { day, segments } of shifts) {
    for (const { activity, task, ...times } of segments) {
      const [start, end] = [midnight(day) + times.start, midnight(day) + times.end];
      const wholeSlots = [Math.ceil(start / slot) * slot, Math.floor(end / slot) * slot];
      if (activity !== undefined) add(String(activity), ...wholeSlots, 0, 1);
      else if (taskOf(task)) add(TASKS, start, end, Number(!isFixed(taskOf(task))), 1);
    }
  }
  return all;
}

/** Steps of {start, end, wanted, met, present}, over the series chosen. */
function steps(shifts, chosen) {
  const shown = [...series(shifts)].filter(([key]) => !chosen || key === chosen);
  const levels = shown.map(() => ({ wanted: 0, present: 0 }));
  const events = shown.flatMap(([, changes], n) => changes.map((change) => [...change, levels[n]]));
  events.sort((a, b) => a[0] - b[0]);
  const total = (of) => levels.reduce((sum, level) => sum + of(level), 0);
  return events.flatMap(([start, wanted, present, level], n) => {
    level.wanted += wanted;
    level.present += present;
    const end = events[n + 1]?.[0] ?? start;
    if (end === start) return [];
    const met = total((it) => Math.min(it.wanted, it.present));
    return [
      { start, end, met, wanted: total((it) => it.wanted), present: total((it) => it.present) },
    ];
  });
}

export function curve(scale, shifts, chosen) {
  const visible = steps(shifts, chosen)
    .map((it) => ({ ...it, left: scale.x(it.start), right: scale.x(it.end) }))
    .filter(({ left, right }) => left < right);
  const top = visible.reduce((most, it) => Math.max(most, it.wanted + it.present - it.met), 1);
  const box = (className, it, from, to) =>
    from < to &&
    html`<rect class="${className}" x="${it.left}" width="${it.right - it.left + SEAM}" y="${top - to}" height="${to - from}"></rect>`;
  const bars = visible.map((it) => {
    const [short, over] = [it.wanted - it.met, it.present - it.met];
    const gaps = [short && `, ${short} short`, over && `, ${over} over`].filter(Boolean).join("");
    return html`<g><title>${clockText(it.start)}: ${it.present} at work, ${it.wanted} wanted${gaps}</title>
      ${box("met", it, 0, it.met)}${box("short", it, it.met, it.wanted)}${box("over", it, it.wanted, it.wanted + over)}</g>`;
  });
  const line = visible.map((it) => `L${it.left},${top - it.wanted}H${it.right}`).join("");
  const hours = (of) =>
    visible.reduce((sum, it) => sum + (of(it) * (it.right - it.left) * scale.minutes) / 6000, 0);
  const [short, over] = [hours((it) => it.wanted - it.met), hours((it) => it.present - it.met)];
  const summary = `${hoursText(60 * short)} h short, ${hoursText(60 * over)} h over`;
  return {
    top,
    summary,
    markup: html`<svg viewBox="0 0 100 ${top}" preserveAspectRatio="none" role="img" aria-label="Cover against demand: ${summary}">
      ${bars}<path d="M${visible[0]?.left ?? 0},${top}${line}V${top}"></path></svg>`,
  };
}
