// How a shift, a request and a line of cover are shown, in the grid and in the panel alike.

import { html } from "./html.js";
import { store } from "./store.js";

const SHORTEST_SKILL = 4;
let shortSkills = { choices: null, names: new Map() };

/** As few letters of a skill as tell it from the others. */
export function shortSkill(skill) {
  if (shortSkills.choices !== store.board.choices) {
    const skills = [...new Set(store.board.choices.map((choice) => choice.skill).filter(Boolean))];
    const names = new Map(skills.map((name) => [name, abbreviate(name, skills)]));
    shortSkills = { choices: store.board.choices, names };
  }
  return shortSkills.names.get(skill) ?? skill;
}

function abbreviate(name, names) {
  const others = names.filter((other) => other !== name);
  const start = (text) => [...text].slice(0, SHORTEST_SKILL).join("");
  const ends = (text) => [...text].slice(0, 2).join("") + [...text].slice(-2).join("").trim();
  const unique = [start, ends].find((cut) => others.every((other) => cut(other) !== cut(name)));
  return unique && name.length > SHORTEST_SKILL + 1 ? unique(name) : name;
}

export function chip({ code, skill, colour }) {
  const small = skill && html`<small>${shortSkill(skill)}</small>`;
  return html`<span class="chip" style="background:${colour}">${code}${small}</span>`;
}

/** A duty's id, or else the code, above the times of a cell that has its own. */
export function cellChip({ choice, detail, times }, text) {
  if (!detail) return chip(text === undefined ? choice : { ...choice, code: text });
  const [code, small] = [text ?? detail.duty ?? choice.code, times.replace(" to ", "–")];
  const style = `background:${choice.colour}`;
  return html`<span class="chip" style="${style}">${code}<small>${small}</small></span>`;
}

export function isGranted(request, choice) {
  return request.on === (request.code ? choice.code === request.code : choice.code !== null);
}

export function requestText(request) {
  const shift = store.board.choices.find((choice) => choice.code === request.code);
  const [on, off] = request.hard
    ? ["Must work", "Must not work"]
    : ["Asked to work", "Asked not to work"];
  const what = request.code ? (shift?.shiftName ?? request.code) : "this day";
  return `${request.on ? on : off} ${what}`;
}

export function coverState([assigned, preferred]) {
  return assigned < preferred ? "short" : assigned > preferred ? "over" : "covered";
}

/** People short and over on a day. One who counts for a shift and for a skill counts once. */
export function dayBalance(day) {
  const shifts = new Map();
  for (const { code, skill, cover, asked } of store.board.lines) {
    if (!cover[day] || !asked) continue;
    if (!shifts.has(code)) shifts.set(code, { all: [0, 0], skills: [0, 0] });
    const gaps = shifts.get(code)[skill ? "skills" : "all"];
    const [assigned, preferred] = cover[day];
    gaps[0] += Math.max(0, preferred - assigned);
    gaps[1] += Math.max(0, assigned - preferred);
  }
  const total = (side) =>
    [...shifts.values()].reduce(
      (sum, { all, skills }) => sum + Math.max(all[side], skills[side]),
      0,
    );
  return { short: total(0), over: total(1), asked: shifts.size > 0 };
}
