// Reading what is typed or pasted into a cell.

import { hooks } from "./hooks.js";
import { cellAt, choiceOf, store } from "./store.js";

const DAY_OFF = /^(|[-–—./0x]|off|day off|free)$/i;

const offered = () => store.board.choices.filter((choice) => choice.offered && choice.code);

/** Letter case only matters where it tells two names apart. */
function match(names, text) {
  const lower = text.toLowerCase();
  return names.find((it) => it === text) ?? names.find((it) => it.toLowerCase() === lower);
}

/** The code that the keys so far spell, or else the first that begins with them. */
export function codeFor(text) {
  const codes = offered().map((choice) => choice.code);
  return match(codes, text) ?? codes.find((it) => it.toLowerCase().startsWith(text.toLowerCase()));
}

/** A shift in each skill that suits the person, their own skills first. */
export function choicesFor(code, person) {
  const choices = offered().filter((choice) => choice.code === code);
  const skills = new Set([...person.skills, null, ...person.substituteSkills]);
  const usable = [...skills].flatMap((skill) => choices.filter((it) => it.skill === skill));
  return usable.length ? usable : choices;
}

function shiftFor(text, row, day) {
  const [, name, skillName] = text.match(/^([^:]*?)\s*(?::\s*(.*))?$/s);
  const shifts = store.board.choices.filter((choice) => choice.code);
  const named = match(
    shifts.map((it) => it.shiftName),
    name,
  );
  const code =
    match(
      shifts.map((it) => it.code),
      name,
    ) ?? shifts.find((it) => it.shiftName === named)?.code;
  if (!code) return undefined;
  if (!skillName) {
    const { choice } = cellAt(row, day);
    if (choice.code === code) return choice;
    return choicesFor(code, store.board.people[row])[0] ?? choiceOf(code);
  }
  const skill = match(Object.keys(store.board.ids.skill), skillName);
  if (!skill) throw new Error(`There is no skill “${skillName}”.`);
  return choiceOf(code, skill);
}

/** The `choice` and `detail` that a text stands for. Throws an Error that says why not. */
export function read(text, row, day) {
  text = text.trim();
  if (text && text === cellText(row, day)) return {};
  for (const parse of text ? hooks.parsers : []) {
    const content = parse(text, row, day);
    if (content) return content;
  }
  const choice = text && shiftFor(text, row, day);
  if (choice) return { choice };
  if (DAY_OFF.test(text)) return { choice: choiceOf(null) };
  const codes = [...new Set(offered().map((it) => it.code))].slice(0, 20).join(", ");
  throw new Error(`There is no shift “${text.slice(0, 40)}”. The codes are ${codes}.`);
}

/** As in a roster file, so that it can be read back. */
export function cellText(row, day) {
  const { choice, detail, text } = cellAt(row, day);
  return choice.skill && !detail ? `${text}:${choice.skill}` : text;
}
