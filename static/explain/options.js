// In the side panel: what else the selected cell could hold, and who could cover a shortage.

import * as roster from "../roster/api.js";

const { cellAt, chip, choiceOf, countText, html, numberText, patch, store } = roster;

const AT_FIRST = 3; // options shown before the planner asks for more
const PAGE_SIZE = 25;
const SETTLE_MS = 250; // While the planner types or moves on, nothing is asked.

let section;
let locksExceptions;
let asked = null; // the question that the selection poses, and the board that it is about
let answer = null;
let shown = {}; // by list: how many entries
let timer = null;
let isAsking = false;
let lastActivity = 0;

function question() {
  const { places, days } = roster.selected();
  const { board, line } = store;
  if (board.run?.active || board.sketch) return null;
  if (line !== null && days.length === 1) {
    const { code, skill, name, cover } = board.lines[line] ?? {};
    const [assigned, wanted] = cover?.[days[0]] ?? [];
    if (!(assigned < wanted)) return null;
    const query = new URLSearchParams({ day: days[0], shift: code, skill: skill ?? "" });
    return { path: `stand-ins/?${query}`, day: days[0], name };
  }
  if (places.length !== 1) return null;
  const [[row, day]] = places;
  return { path: `options/?${new URLSearchParams({ row, day })}`, row, day };
}

const version = ({ revision, stamp, proposal } = store.board) => [revision, stamp, proposal?.run].join();
const isCurrent = () => answer?.asked === asked && !store.pending.size;

function update() {
  const now = question();
  if (now?.path === asked?.path && (!now || asked.version === version())) return draw();
  if (now?.path !== asked?.path) [answer, shown] = [null, {}];
  asked = now && { ...now, version: version() };
  const wait = performance.now() - lastActivity < 2 * SETTLE_MS || answer ? SETTLE_MS : 0;
  lastActivity = performance.now();
  clearTimeout(timer);
  timer = setTimeout(ask, wait);
  draw();
}

async function ask() {
  await roster.sync(); // An edit on its way would make the answer stale.
  if (isAsking || !asked) return;
  const mine = asked;
  if (mine.row !== undefined && cellAt(mine.row, mine.day).locked) return;
  isAsking = true;
  const found = await Shiftloom.requestJson(roster.page.url + mine.path);
  isAsking = false;
  if (mine !== asked) return ask();
  // If the server is ahead, the new board is on its way and poses the question again.
  if (found && (found.revision !== store.board.revision || found.stamp !== store.board.stamp)) {
    return roster.refresh();
  }
  answer = { ...found, asked: mine };
  draw();
}

const signed = (value) => `${value < 0 ? "−" : "+"}${numberText(Math.abs(value))}`;

function effectText({ penalty, hard, eases }) {
  const amount = numberText(Math.abs(penalty) < 10 ? Math.abs(penalty) : Math.round(Math.abs(penalty)));
  if (hard < 0) return html`<span class="effect better">mends ${countText(-hard, "breach", "breaches")}</span>`;
  if (eases) return html`<span class="effect better">eases a breach</span>`;
  if (amount === "0") return html`<span class="effect">same</span>`;
  const word = penalty < 0 ? "better" : "worse";
  return html`<span class="effect ${word}">${amount} ${word}</span>`;
}

function mark({ code, skill }) {
  return code ? chip(choiceOf(code, skill) ?? { code, skill }) : html`<span class="chip">Off</span>`;
}

function legalRow(list, option, position, label) {
  const text = ([rule, change]) => `${rule} ${signed(change)}`;
  const rules = option.byRule.map(text);
  // The largest gain and the largest loss. Stand-ins all gain the same, so their loss comes first.
  const signs = list !== "standIns" && option.penalty < 0 ? [-1, 1] : [1, -1];
  const extremes = signs.map((sign) => option.byRule.find(([, change]) => sign * change > 0));
  return html`<button class="option-row" data-list="${list}" data-position="${position}"
    data-key="${list}-${position}" title="${rules.join("\n")}" aria-disabled="${String(!isCurrent())}">
    ${mark(option)}<span>${label(option)}<small>${extremes.filter(Boolean).map(text).join(", ")}</small></span>
    ${effectText(option)}</button>`;
}

function illegalRow(option, label) {
  return html`<div class="option-row">${mark(option)}
    <span>${label(option)}<small>${option.breaches.map(([, message]) => `${message}. `)}</small></span></div>`;
}

function moreButton(key, count, total) {
  const rest = Math.min(total - count, PAGE_SIZE);
  return (
    rest > 0 &&
    html`<button class="more" data-key="more ${key}" data-shown="${key}" data-count="${count + rest}">
      Show ${rest} more</button>`
  );
}

/** What is not allowed is grouped by the first rule that forbids it. */
function refusals(list, options, label) {
  const byRule = new Map();
  for (const option of options) {
    const [[rule]] = option.breaches;
    byRule.set(rule, [...(byRule.get(rule) ?? []), option]);
  }
  return [...byRule].map(([rule, refused]) => {
    const key = `${list} ${rule}`;
    const count = shown[key] ?? 0;
    return html`<button class="group refusal" data-key="${key}" data-shown="${key}"
      data-count="${count ? 0 : PAGE_SIZE}" aria-expanded="${String(count > 0)}">
      <span>Not allowed: ${rule}</span><span class="badge">${refused.length}</span></button>
      ${refused.slice(0, count).map((option) => illegalRow(option, label))}
      ${count > 0 && moreButton(key, count, refused.length)}`;
  });
}

function ranking(list, title, label, nothing, atFirst = AT_FIRST) {
  const { options, untried } = answer[list];
  if (!options.length && !untried && list !== "standIns") return null;
  const legal = options.filter(({ breaches }) => !breaches.length); // They come first.
  const count = shown[list] ?? atFirst;
  return html`<div data-ranking="${list}"><h3>${title}</h3>
    ${legal.slice(0, count).map((option, position) => legalRow(list, option, position, label))}
    ${moreButton(list, count, legal.length)}
    ${!legal.length && html`<p class="muted">${nothing}</p>`}
    ${refusals(list, options.slice(legal.length), label)}
    ${untried > 0 && html`<p class="muted">There was no time to try ${untried} more.</p>`}</div>`;
}

const nameOf = ({ row }) => store.board.people[row]?.name;

function standInLabel(option) {
  const { choice } = cellAt(option.row, asked.day);
  return choice.code ? `${nameOf(option)}, from ${choice.name}` : nameOf(option);
}

function content() {
  if (!asked) return "";
  if (asked.row !== undefined && cellAt(asked.row, asked.day).locked) {
    return html`<p class="muted">Unlock this cell to see its alternatives and swaps.</p>`;
  }
  if (!answer) return html`<h3>${asked.name ? "Who could cover it" : "Instead"}</h3><p class="muted">Looking…</p>`;
  if (answer.standIns) {
    const nobody = "Nobody can, without breaking a rule.";
    return ranking("standIns", `Who could cover ${asked.name}`, standInLabel, nobody, 2 * AT_FIRST);
  }
  if (!answer.swaps) return html`<p class="muted">The alternatives could not be loaded.</p>`;
  const swapLabel = (option) => (cellAt(option.row, asked.day).detail ? `${nameOf(option)}: ${option.text}` : nameOf(option));
  return [
    ranking("alternatives", "Instead", ({ text }) => text, "Anything else breaks a rule."),
    ranking("swaps", "Swap with", swapLabel, "Every swap breaks a rule."),
  ];
}

function draw() {
  const isLocked = asked?.row !== undefined && cellAt(asked.row, asked.day).locked;
  section.ariaBusy = String(Boolean(asked) && !isLocked && !isCurrent());
  if (answer?.stamp && answer.stamp !== store.board.stamp) answer = null;
  patch(section, content());
}

function apply(list, { row, code, skill }) {
  const { day } = asked;
  const taking = (at, content) => {
    const departs = locksExceptions && content.choice.code !== cellAt(at, day).choice.code;
    return { row: at, day, ...content, ...(departs && { locked: true }) };
  };
  if (list !== "swaps") return roster.setCells([taking(row, { choice: choiceOf(code, skill) })]);
  if (!locksExceptions) return roster.swap([asked.row, day], [row, day]);
  const traded = (at, from) => taking(at, { choice: cellAt(from, day).choice });
  return roster.setCells([traded(row, asked.row), traded(asked.row, row)], "Swapped 2 cells");
}

function onClick({ target, detail }) {
  const { list, position, shown: key, count } = target.closest("button")?.dataset ?? {};
  if (key) {
    shown[key] = Number(count);
    draw();
  } else if (list && isCurrent()) {
    apply(list, answer[list].options[position]);
    if (detail > 0) roster.byId("grid").focus({ preventScroll: true });
  }
}

/** With `locksExceptions`, a cell that gets another shift is locked, as a pattern requires. */
export function offerOptions(options) {
  ({ locksExceptions } = options);
  section = roster.addPanelSection("options");
  section.addEventListener("click", onClick);
  roster.on("board cells selection", update);
}
