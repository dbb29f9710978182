// Giving a person a pattern, and locking it. The locks are pins on the row's first cell.

import { cellAt, choiceOf, editable, html, setCells, store } from "../roster/api.js";

export const patternNamed = (name) => store.board.kind.library.find((it) => it.name === name);
export const patternText = ({ pattern, week }) => `${pattern}, from week ${week}`;
export const changes = (reading) => Boolean(reading?.newPattern || reading?.newWeek);

/** `what` is "pattern" or "week". An approved roster has its locks in the terms alone. */
export function isLocked(row, what) {
  const { lockedPattern, lockedWeek } = store.board.kind.terms[row];
  const pins = editable ? cellAt(row, 0).pins : { pattern: lockedPattern, week: lockedWeek };
  const isGone = editable && what === "pattern" && !store.board.kind.library.some(({ id }) => id === pins?.pattern);
  return Boolean(pins?.[what]) && !isGone;
}

function pinsFor(name, week, locks) {
  return { ...(locks("pattern") && { pattern: patternNamed(name).id }), ...(locks("week") && { week }) };
}

export function lockBox(row, what, label, shown = label) {
  const reading = store.board.kind.readings[row];
  const locked = isLocked(row, what);
  return html`<label><input type="checkbox" data-lock="${what}" data-row="${row}"
    data-key="lock-${what}-${row}" aria-label="${label}" ${locked && "checked"}
    ${(!editable || !(reading || locked)) && "disabled"}>${shown}</label>`;
}

export function onLockBox({ target }) {
  if (!target.dataset.lock) return;
  const [row, what] = [Number(target.dataset.row), target.dataset.lock];
  const pins = { ...cellAt(row, 0).pins };
  const reading = store.board.kind.readings[row];
  if (target.checked) Object.assign(pins, pinsFor(reading.pattern, reading.week, (it) => it === what));
  else delete pins[what];
  const noun = what === "week" ? "start week" : "pattern";
  const label = `${target.checked ? "Locked" : "Unlocked"} the ${noun} of ${store.board.people[row].name}`;
  setCells([{ row, day: 0, pins }], label);
}

/** Locked cells and absences stay, and so does a day's skill. */
export function givePattern(row, name, wantedWeek) {
  const { days, firstDay } = patternNamed(name);
  const person = store.board.people[row];
  const week = wantedWeek * 7 <= days.length ? wantedWeek : 1;
  const cells = store.board.days.map((_, day) => {
    const { choice, locked } = cellAt(row, day);
    const code = !person.away[day] && days[((week - 1) * 7 + firstDay + day) % days.length];
    const skill = choice.skill ?? store.board.kind.terms[row].skill;
    return locked ? { row, day } : { row, day, choice: code ? choiceOf(code, skill) : choiceOf(null) };
  });
  if (cellAt(row, 0).pins) cells[0].pins = pinsFor(name, week, (what) => isLocked(row, what));
  return setCells(cells, `Gave ${person.name} ${patternText({ pattern: name, week })}`);
}
