// The selected shift in the side panel: all that dragging does, and the locks, as a form.

import {
  addPanelSection,
  byId,
  editable,
  html,
  on,
  patch,
  selected,
  store,
} from "../roster/api.js";
import {
  exchanged,
  giveTask,
  moveTask,
  painted,
  pinned,
  resized,
  save,
  spansFor,
  timesPinned,
  withBreak,
  withPieceAt,
} from "./edits.js";
import {
  DAY,
  activityName,
  clockText,
  dayAt,
  dueText,
  fromClock,
  hasSkill,
  holdersOf,
  isActivity,
  isFixed,
  isPinned,
  isTask,
  mayDo,
  midnight,
  openTasks,
  overlap,
  plan,
  readClock,
  segmentText,
  shiftAt,
  spanText,
  step,
  taskOf,
  taskText,
} from "./plan.js";

const section = addPanelSection("shift-editor");
byId("summary").after(section); // above the suggestions, which arrive late and would push it about
let complaint = "";

const option = (value, label, chosen) =>
  html`<option value="${value}" ${chosen && "selected"}>${label}</option>`;

const STANDINGS = ["Free at work", "Works other hours", "Off", "Has another task then", "Absent"];
const [FREE, OTHER_HOURS, OFF, BUSY, ABSENT] = STANDINGS;

/** What it would take to give someone work at these instants. */
function standing(row, day, span) {
  if (store.board.people[row].away[day]) return ABSENT;
  const shifts = [day - 1, day].map((it) => it >= 0 && shiftAt(row, it)).filter(Boolean);
  const local = ({ day }) => ({ start: span.start - midnight(day), end: span.end - midnight(day) });
  if (shifts.some((it) => it.segments.some((one) => isTask(one) && overlap(one, local(it)))))
    return BUSY;
  if (shifts.some((it) => it.start <= local(it).start && local(it).end <= it.end)) return FREE;
  return shifts.some((it) => it.day === day) ? OTHER_HOURS : OFF;
}

/** The holder, and those who could take the task over, the readiest first. */
export function peopleOptions(task, holder, day) {
  const { people } = store.board;
  const holders = holdersOf(task);
  const crew = holders.map((shift) => shift.row);
  const groups = new Map(STANDINGS.map((name) => [name, []]));
  for (const [row, person] of people.entries()) {
    if (!mayDo(person, task) || crew.includes(row)) continue;
    const [span] = spansFor(task, holders, holder, row, day);
    groups.get(standing(row, dayAt(span.start), span)).push(option(row, person.name));
  }
  return [
    holder !== null && option(holder, people[holder].name, true),
    option("", "Nobody", holder === null),
    [...groups].map(
      ([name, options]) =>
        options.length > 0 && html`<optgroup label="${name}">${options}</optgroup>`,
    ),
  ];
}

function chosenPlace() {
  const { places } = selected();
  return places.length === 1 ? places[0] : null;
}

function timeBox(shift, times, edge, index, what) {
  const text = clockText(midnight(shift.day) + times[edge]);
  const task = taskOf(times.task);
  const isSet = task && (isFixed(task) || edge === "end");
  return html`<input class="clock" value="${text}" data-edge="${edge}" data-index="${index}" data-key="${edge} ${index}"
    aria-label="${what}: ${edge}" autocomplete="off" ${isSet && "disabled"}>`;
}

const lockBox = (index, what, isOn) =>
  html`<label class="pin" title="The optimiser leaves this as it is"><input type="checkbox" data-pin data-index="${index}"
    data-key="pin ${index}" aria-label="Lock ${what}" ${isOn && "checked"}> Lock</label>`;

function activityOptions(person, own) {
  const offered = plan()
    .activities.filter(({ name }) => hasSkill(person, name))
    .map(({ id }) => id);
  const ids = [...new Set([...offered, own])].filter((id) => id !== undefined);
  return [
    ids.map((id) => option(id, activityName(id), id === own)),
    option("", "Nothing", own === undefined),
  ];
}

function segmentLine(shift, segment, index) {
  const [what, task] = [segmentText(segment), taskOf(segment.task)];
  const times = ["start", "end"].map((edge) => timeBox(shift, segment, edge, index, what));
  const marks = html`data-index="${index}" data-key="what ${index}"`;
  if (isActivity(segment)) {
    const options = activityOptions(store.board.people[shift.row], segment.activity);
    return html`<li>${times}<select data-activity ${marks} aria-label="Activity">${options}</select>
      <button class="button small" data-split data-index="${index}" title="Change activity halfway">Split</button></li>`;
  }
  const remove = html`<button class="close" data-remove data-index="${index}" aria-label="Remove ${what}" title="Remove">×</button>`;
  const holder =
    task &&
    html`<select class="holder" data-holder ${marks} aria-label="${what} goes to">${peopleOptions(task, shift.row, shift.day)}</select>`;
  return html`<li>${times}<span class="what" title="${what}">${what}</span>${lockBox(index, what, isPinned(shift, segment))}${holder || remove}</li>`;
}

function additions(row, day, shift) {
  const person = store.board.people[row];
  const breaks = plan().breaks.map(([minutes, paid], n) =>
    option(`break ${n}`, `${paid ? "Paid" : "Unpaid"} break of ${minutes} min`),
  );
  const tasks = openTasks([day]).filter((task) => mayDo(person, task));
  const activities = plan().activities.filter(({ name }) => hasSkill(person, name));
  const options = [
    ...(shift ? breaks : []),
    ...(shift && !shift.segments.some(isActivity)
      ? activities.map(({ id, name }) => option(`activity ${id}`, name))
      : []),
    ...tasks.map((task) =>
      option(`task ${task.id}`, `${taskText(task)}, ${dueText(task)}`),
    ),
  ];
  return (
    options.length > 0 &&
    html`<select data-add data-key="add" aria-label="Add to this day">${option("", shift ? "Add a break or a task…" : "Give a task…")}${options}</select>`
  );
}

function readOnly(shift) {
  const offset = midnight(shift.day);
  const lines = shift.segments.map(
    (it) => html`<li>${spanText(offset + it.start, offset + it.end)} ${segmentText(it)}</li>`,
  );
  return html`<ul>${lines}</ul>`;
}

function draw() {
  const place = chosenPlace();
  const shift = place && shiftAt(...place);
  if (!editable || !place) return patch(section, shift && readOnly(shift));
  const times = shift && ["start", "end"].map((edge) => timeBox(shift, shift, edge, "", "Shift"));
  patch(
    section,
    html`${
      shift &&
      html`<ul><li class="whole">${times}<span class="what">Shift times</span>${lockBox("", "the shift's times", shift.pins.shift)}</li>
      ${shift.segments.map((segment, index) => segmentLine(shift, segment, index))}</ul>`
    }
      ${complaint && html`<p class="errorlist" role="alert">${complaint}</p>`}${additions(...place, shift)}`,
  );
}

/** The typed time as minutes in the shift's day: the nearest to `near`, or the first after `after`. */
function typedTime(shift, text, { near, after }) {
  const minute = readClock(text);
  if (minute === null) return null;
  const times = [0, 1, 2].map((days) => fromClock(shift.day, (minute % DAY) + days * DAY));
  if (after !== undefined) return times.find((at) => at > after);
  return times.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

function retime(shift, segment, edge, text) {
  const old = segment ?? shift;
  const at = typedTime(
    shift,
    text,
    edge === "end" ? { after: old.start } : { near: segment ? old.start : 0 },
  );
  const { start, end } = { ...old, [edge]: at };
  const isPiece = segment && !isActivity(segment) && edge === "start";
  if (at === null) complaint = "Enter a time like 07:30.";
  else if (start >= end && !isPiece) complaint = "The start must be before the end.";
  else if (!segment) save([resized(shift, start, end)], "Resized a shift");
  else if (isTask(segment)) moveTask(taskOf(segment.task), shift, segment, at - old.start);
  else if (at < shift.start || at > shift.end) complaint = "That time is outside the shift.";
  else if (isActivity(segment)) save([reaching(shift, segment, start, end)], "Changed an activity");
  else save([withPieceAt(shift, segment, start, isPiece ? undefined : end)], "Moved a break");
}

/** What an activity gives up goes to the one beside it. */
function reaching(shift, segment, start, end) {
  const others = shift.segments.filter((it) => isActivity(it) && it.activity !== segment.activity);
  const heir =
    start > segment.start
      ? others.findLast((it) => it.start < start)
      : others.find((it) => it.end > end);
  return painted(
    painted(shift, segment.start, segment.end, heir?.activity),
    start,
    end,
    segment.activity,
  );
}

function add([row, day], shift, choice) {
  const [, kind, key] = /^(\w+) (.*)$/s.exec(choice);
  if (kind === "task") giveTask(taskOf(key), null, row, day);
  else if (kind === "break") save([withBreak(shift, ...plan().breaks[key])], "Added a break");
  else save([painted(shift, shift.start, shift.end, Number(key))], "Changed an activity");
}

function split(shift, { start, end, activity }) {
  const person = store.board.people[shift.row];
  const other = plan().activities.find(({ id, name }) => id !== activity && hasSkill(person, name));
  const middle = Math.round((start + end) / 2 / step()) * step();
  if (other) save([painted(shift, middle, end, other.id)], "Changed an activity");
  else complaint = `${person.name} has no other activity.`;
}

function act({ target, type }) {
  const place = chosenPlace();
  const isButton = target.matches("button");
  if (!place || isButton !== (type === "click")) return;
  const [shift, data] = [shiftAt(...place), target.dataset];
  const segment = data.index ? shift.segments[data.index] : null;
  const number = target.value ? Number(target.value) : undefined;
  complaint = "";
  if ("add" in data) add(place, shift, target.value);
  else if ("edge" in data) retime(shift, segment, data.edge, target.value);
  else if ("holder" in data) giveTask(taskOf(segment.task), shift.row, number ?? null);
  else if ("activity" in data)
    save([painted(shift, segment.start, segment.end, number)], "Changed an activity");
  else if ("split" in data) split(shift, segment);
  else if ("remove" in data) save([exchanged(shift, [segment], [])], "Removed a break");
  else if ("pin" in data) {
    const changed = segment
      ? pinned(shift, segment, target.checked)
      : timesPinned(shift, target.checked);
    const what = segment ? (isTask(segment) ? "a task" : "a break") : "a shift's times";
    save([changed], `${target.checked ? "Locked" : "Unlocked"} ${what}`);
  }
  draw();
}

section.addEventListener("change", act);
section.addEventListener("click", act);
on("board cells", draw);
on("selection", () => {
  complaint = "";
  draw();
});
