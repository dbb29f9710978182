// The Timeline tab: a day or a week of shifts with all that is in them, above the cover.

import { addView, editable, html, on, patch, store } from "../roster/api.js";
import { view as gridView } from "../roster/store.js";
import { TASKS, curve } from "./curve.js";
import {
  clockText,
  daysFrom,
  dueText,
  holdersOf,
  isActivity,
  isPinned,
  isTask,
  midnight,
  openTasks,
  plan,
  segmentText,
  shiftsOn,
  spanText,
  taskOf,
  taskText,
} from "./plan.js";
import { placed, scaleFor } from "./scale.js";
import { peopleOptions } from "./panel.js";

const ACTIVITY_COLOURS = [
  "#bfdcf5",
  "#c9e8c3",
  "#f6e3a9",
  "#f3cddb",
  "#bfe6e2",
  "#f7d0b0",
  "#d9d9a8",
];
const HOUR_STEPS = [1, 2, 3, 4, 6, 12];
const TICK_ROOM = 42; // pixels

export const element = addView("gantt", "Timeline");
element.innerHTML = `<div class="chart-bar" data-part="bar"></div>
  <div class="timeline" tabindex="0" role="group" aria-label="Shifts by time of day">
    <div class="timeline-head" data-part="head"></div>
    <div class="timeline-rows" data-part="rows"></div>
    <div class="timeline-foot" data-part="foot"></div>
  </div>
  <div class="legend" data-part="legend"></div>`;
const part = (name) => element.querySelector(`[data-part=${name}]`);

/** `task` is the one that was clicked, with the row that has it or null. */
export const shown = { day: 0, week: false, everyone: true, series: "", task: null, scale: null };

function daysShown() {
  const { days } = store.board;
  shown.day = Math.max(0, Math.min(shown.day, days.length - 1));
  const first = shown.week ? shown.day - (shown.day % 7) : shown.day;
  return daysFrom(first, shown.week ? Math.min(first + 7, days.length) - 1 : first);
}

function colourOf(activity) {
  const position = Object.values(store.board.ids.skill).indexOf(activity);
  return ACTIVITY_COLOURS[position % ACTIVITY_COLOURS.length];
}

const lock = html`<i class="padlock" title="Locked"></i>`;

function segmentBar(shift, segment, index, within) {
  const offset = midnight(shift.day);
  const style = within(offset + segment.start, offset + segment.end);
  const title = `${segmentText(segment)}, ${spanText(offset + segment.start, offset + segment.end)}`;
  if (isActivity(segment)) {
    return html`<span class="piece" style="${style};background:${colourOf(segment.activity)}" title="${title}">${segmentText(segment)}</span>`;
  }
  const kind = isTask(segment) ? "task" : "break";
  const picked = isTask(segment) && shown.task?.id === segment.task ? "picked" : "";
  return html`<span class="piece ${kind} ${picked}" data-segment="${index}" style="${style}" title="${title}">${isPinned(shift, segment) && lock}${taskOf(segment.task)?.name || segment.task}</span>`;
}

export function shiftBar(shift) {
  const { scale } = shown;
  const [start, end] = [shift.start, shift.end].map((at) => midnight(shift.day) + at);
  const style = placed(scale, start, end);
  if (!style) return "";
  const [left, width] = [scale.x(start), scale.x(end) - scale.x(start)];
  const within = (from, to) =>
    `left:${(100 * (scale.x(from) - left)) / width}%;width:${(100 * (scale.x(to) - scale.x(from))) / width}%`;
  const person = store.board.people[shift.row];
  const isLocked = shift.locked || shift.pins.shift;
  const isBreached = person.breachedDays?.includes(shift.day);
  const isSelected = store.selection?.row === shift.row && store.selection.day === shift.day;
  const about = [
    `${person.name}, ${store.board.days[shift.day].label}: ${shift.choice.name} ${spanText(start, end)}`,
    isLocked && "locked",
    isBreached && "breaks a rule",
  ]
    .filter(Boolean)
    .join(", ");
  const states = [
    isSelected && "selected",
    isBreached && "breached",
    Object.hasOwn(person.was, shift.day) && "proposed",
  ];
  return html`<div class="shift ${states.filter(Boolean).join(" ")}" role="button" tabindex="${isSelected ? 0 : -1}"
      data-day="${shift.day}" data-key="shift ${shift.row} ${shift.day}" style="${style}" title="${about}" aria-label="${about}">
    ${shift.segments.map((segment, index) => segmentBar(shift, segment, index, within))}
    ${editable && html`<i class="grip" data-edge="start"></i><i class="grip" data-edge="end"></i>`}
    <span class="marks">${isLocked && lock}${isBreached && html`<b class="alarm">!</b>`}</span></div>`;
}

function personRow(row, shifts, days) {
  const person = store.board.people[row];
  const away = shown.scale.bands.filter(({ day }) => person.away[day]);
  const own = !shown.week && shifts.find(({ day }) => day === days[0]);
  const times = own && spanText(midnight(own.day) + own.start, midnight(own.day) + own.end);
  return html`<div class="lane" data-row="${row}">
    <div class="who" title="${person.name}"><span>${person.name}</span><small>${times}</small></div>
    <div class="track">${away.map(
      ({ day, start, end }) =>
        html`<span class="absent" style="${placed(shown.scale, start, end)}">${person.away[day]}</span>`,
    )}${shifts.map(shiftBar)}</div></div>`;
}

function ticks() {
  const { bands, minutes } = shown.scale;
  const pixels = (60 * Math.max(element.clientWidth - 240, 300)) / minutes;
  const hours = HOUR_STEPS.find((step) => step * pixels >= (shown.week ? 24 : TICK_ROOM)) ?? 24;
  return bands.flatMap(({ start, end }) => {
    const instants = Array.from(
      { length: Math.ceil((end - start) / 60) },
      (_, n) => start + 60 * n,
    );
    return instants.filter(
      (at) => clockText(at).slice(0, 2) % hours === 0 && (end - at) / 60 >= 16 / pixels,
    );
  });
}

function head() {
  const { scale, week } = shown;
  const days = scale.bands.map(
    ({ day, start, end }) =>
      html`<button class="date" data-open-day="${day}" style="${placed(scale, start, end)}" title="Show this day">${store.board.days[day].label}</button>`,
  );
  const hours = ticks().map(
    (at) => html`<span style="left:${scale.x(at)}%">${clockText(at).slice(0, week ? 2 : 5)}</span>`,
  );
  return html`${week && html`<div class="lane"><div class="who"></div><div class="track">${days}</div></div>`}
    <div class="lane clock-face"><div class="who"></div><div class="track">${hours}</div></div>`;
}

function rules() {
  const { scale, week } = shown;
  const instants = week ? scale.bands.map(({ start }) => start) : ticks();
  return html`<div class="rules">${instants.map((at) => html`<i style="left:${scale.x(at)}%"></i>`)}</div>`;
}

/** Packed into as few lines as they need. */
function openLane(days) {
  const ends = [];
  const tasks = openTasks(days).sort((a, b) => a.start - b.start);
  const chips = tasks.map((task) => {
    const free = ends.findIndex((end) => end <= task.start);
    const line = free < 0 ? ends.length : free;
    ends[line] = task.end;
    const about = `${taskText(task)}, ${dueText(task)}: ${task.missing} missing`;
    return html`<button class="piece task open ${shown.task?.id === task.id && "picked"}" data-task="${task.id}" data-key="task ${task.id}"
      style="${placed(shown.scale, task.start, task.end)};top:${2 + 20 * line}px" title="${about}" aria-label="${about}">${task.name || task.id}</button>`;
  });
  return (
    tasks.length > 0 &&
    html`<div class="open-tasks"><div class="lane" data-row="">
    <div class="who"><span>Tasks without people</span><small>${tasks.length}</small></div>
    <div class="track" style="height:${4 + 20 * ends.length}px">${chips}</div></div></div>`
  );
}

function foot(days, shifts) {
  const { activities, tasks } = plan();
  const choices = [
    ...activities.map(({ id, name }) => [String(id), name]),
    ...(tasks.length ? [[TASKS, "Tasks"]] : []),
  ];
  if (!choices.length) {
    return html`<p class="chart-empty muted">There is nothing to cover yet. Enter the Demand or some Tasks, then optimise.</p>`;
  }
  const { markup, top, summary } = curve(shown.scale, shifts, shown.series);
  const options = [["", "Everything"], ...choices].map(
    ([key, name]) =>
      html`<option value="${key}" ${key === shown.series && "selected"}>${name}</option>`,
  );
  return html`${openLane(days)}<div class="lane curve"><div class="who">
      <b>Cover and demand</b>
      ${choices.length > 1 && html`<select data-choose="series" data-key="series" aria-label="Cover of">${options}</select>`}
      <small>${summary}</small><small class="top">${top}</small></div>
    <div class="track">${markup}</div></div>`;
}

function pickedTask() {
  const task = shown.task && taskOf(shown.task.id);
  if (!task || !editable) return "";
  const { row } = shown.task;
  const holder = holdersOf(task).some((shift) => shift.row === row) ? row : null;
  return html`<label class="give">${taskText(task)} goes to
    <select data-give="${task.id}" data-from="${holder}" data-key="give">${peopleOptions(task, holder, shown.day)}</select></label>`;
}

function poolUse() {
  const { pool } = plan();
  const used = pool.filter((row) => store.board.people[row].shifts > 0).length;
  return (
    used > 0 &&
    html`<span class="badge info">${used} of ${pool.length} in the pool used</span>`
  );
}

function bar(days) {
  const all = store.board.days;
  const hidden = store.board.people.length - gridView.rows.length;
  const period =
    days.length > 1 ? `${all[days[0]].label} to ${all[days.at(-1)].label}` : all[days[0]].label;
  return html`<button class="button small" data-step="-1" data-key="earlier" aria-label="Earlier" ${days[0] === 0 && "disabled"}>‹</button>
    <button class="button small" data-step="1" data-key="later" aria-label="Later" ${days.at(-1) === all.length - 1 && "disabled"}>›</button>
    <select data-choose="week" data-key="week" aria-label="Period shown">
      <option value="">Day</option><option value="week" ${shown.week && "selected"}>Week</option></select>
    <b class="chart-period">${period}</b>
    <label><input type="checkbox" data-choose="everyone" data-key="everyone" ${shown.everyone && "checked"}> Also those who are off</label>
    ${hidden > 0 && html`<span class="badge warning">The grid’s filter hides ${hidden}</span>`}
    <span class="spacer"></span>${pickedTask() || poolUse()}`;
}

function legend() {
  const { activities, tasks } = plan();
  return html`${activities.map(({ id, name }) => html`<span><i class="swatch" style="background:${colourOf(id)}"></i>${name}</span>`)}
    ${tasks.length > 0 && html`<span><i class="swatch task"></i>Task</span>`}<span><i class="swatch break"></i>Break</span>
    <span><i class="swatch idle"></i>Idle</span>
    <span><i class="swatch wanted"></i>Wanted</span><span><i class="swatch short"></i>Short</span>
    <span><i class="swatch over"></i>Over</span>
    ${editable && html`<span class="muted">Drag a shift, its ends, a break or a task. Double-click to add a shift.</span>`}`;
}

/** While something is dragged, the bars must stay where they are. */
export const drawing = { paused: false };

export function draw() {
  if (element.hidden || drawing.paused || !store.board) return;
  const days = daysShown();
  const shifts = shiftsOn(daysFrom(days[0] - 2, days.at(-1) + 1));
  shown.scale = scaleFor(days, shifts);
  const inSight = ({ day, start, end }) =>
    placed(shown.scale, midnight(day) + start, midnight(day) + end);
  const byRow = new Map(gridView.rows.map((row) => [row, []]));
  for (const shift of shifts.filter(inSight)) byRow.get(shift.row)?.push(shift);
  const rows = [...byRow].filter(([, own]) => shown.everyone || own.length);
  element.classList.toggle("week", shown.week);
  patch(part("bar"), bar(days));
  patch(part("head"), head());
  patch(part("rows"), [rules(), rows.map(([row, own]) => personRow(row, own, days))]);
  patch(part("foot"), foot(days, shifts));
  patch(part("legend"), legend());
}

export function show(change) {
  Object.assign(shown, change);
  draw();
}

element.addEventListener("click", ({ target }) => {
  const { step, openDay } = target.closest("button")?.dataset ?? {};
  if (step) show({ day: shown.day + step * (shown.week ? 7 : 1), task: null });
  if (openDay) show({ day: Number(openDay), week: false });
});

element.addEventListener("change", ({ target }) => {
  const { choose } = target.dataset;
  if (choose === "series") show({ series: target.value });
  else if (choose)
    show({ [choose]: target.type === "checkbox" ? target.checked : Boolean(target.value) });
});

on("board cells view", draw);
on("selection", () => {
  const { row, day } = store.selection ?? {};
  // A night shift of the day before is in sight too, and choosing it should not turn the page.
  const isInSight = !element.hidden && element.querySelector(`[data-key="shift ${row} ${day}"]`);
  const staysPut = isInSight && !(shown.week && daysShown().includes(day));
  show(day === undefined || staysPut ? {} : { day });
});
on("reveal", () => element.querySelector(".shift.selected")?.scrollIntoView({ block: "center" }));
addEventListener("resize", draw);
