// Filtering and grouping the people, and the days in view. The choices last for the browser tab.

import { byId, clamp, countText, html, patch, range } from "./html.js";
import { emit, everyRow, on, page, store, view } from "./store.js";

const FACETS = {
  skill: { title: "Skill", of: (person) => person.skills, none: "No skill" },
  contract: { title: "Contract", of: (person) => [person.contract], none: "No contract" },
  team: { title: "Team", of: (person) => [person.team], none: "No team" },
};
const CHANGED = "changed";
const STORED_AS = `shiftloom ${page.url}`;
const [filter, group, span] = ["filter", "group", "span"].map((name) => byId(`view-${name}`));
const collator = new Intl.Collator(undefined, { numeric: true });

let arrangedFor = null; // Only a whole new board can have other people or days.
const choice = { filter: "", group: "", span: "all", day: null, ...remembered() };

function remembered() {
  try {
    return JSON.parse(sessionStorage.getItem(STORED_AS));
  } catch {
    return null;
  }
}

const valuesOf = (facet, person) => FACETS[facet].of(person).filter(Boolean);

function passes(person) {
  if (choice.filter === CHANGED) return Object.keys(person.was).length > 0;
  const [facet] = choice.filter.split(":", 1);
  return !facet || valuesOf(facet, person).includes(choice.filter.slice(facet.length + 1));
}

function drawFilters() {
  const { people, proposal } = store.board;
  const groups = Object.entries(FACETS).map(([facet, { title }]) => {
    const values = [...new Set(people.flatMap((person) => valuesOf(facet, person)))];
    const options = values
      .sort(collator.compare)
      .map((value) => html`<option value="${facet}:${value}">${value}</option>`);
    return options.length > 0 && html`<optgroup label="${title}">${options}</optgroup>`;
  });
  patch(filter, [
    html`<option value="">Everyone</option>`,
    proposal && html`<option value="${CHANGED}">People in the proposal</option>`,
    groups,
  ]);
  if (!people.some(passes) || (choice.filter === CHANGED && !proposal)) choice.filter = "";
}

function arrangeRows() {
  const { people } = store.board;
  const rows = everyRow().filter((row) => passes(people[row]));
  const groups = new Map();
  for (const row of rows) {
    const title = choice.group ? valuesOf(choice.group, people[row]).join(", ") : "";
    if (!groups.has(title)) groups.set(title, []);
    groups.get(title).push(row);
  }
  view.lines = [...groups]
    .sort(([a], [b]) => !a - !b || collator.compare(a, b))
    .flatMap(([title, members]) => {
      if (!choice.group) return members;
      const size = countText(members.length, "person", "people");
      return [{ title: title || FACETS[choice.group].none, size }, ...members];
    });
  const ordered = view.lines.filter(Number.isInteger);
  if (String(ordered) !== String(view.rows)) view.rows = ordered;
  view.rank = new Map(view.rows.map((row, rank) => [row, rank]));
  view.lineOf = new Map(view.lines.map((row, line) => [row, line]));
}

function arrangeDays() {
  const { days, today } = store.board;
  choice.day = clamp(choice.day ?? (today < days.length ? today : 0), 0, days.length - 1);
  const begins = (day) =>
    choice.span === "week"
      ? days[day].startsWeek
      : choice.span === "month" && days[day].number === 1;
  let [first, stop] = [choice.day, choice.day + 1];
  while (first > 0 && !begins(first)) first -= 1;
  while (stop < days.length && !begins(stop)) stop += 1;
  view.days = range(first, stop);
  byId("view-earlier").disabled = first === 0;
  byId("view-later").disabled = stop === days.length;
  byId("view-steps").hidden = choice.span === "all";
}

function arrange() {
  if (!store.board.dated) Object.assign(choice, { filter: "", group: "", span: "all" });
  drawFilters();
  arrangeRows();
  arrangeDays();
  [filter.value, group.value, span.value] = [choice.filter, choice.group, choice.span];
  filter.classList.toggle("active", choice.filter !== "");
  // What cannot be seen must not be edited.
  const { row, day, toRow, toDay } = store.selection ?? {};
  const inView = [row, toRow].every((it) => view.rank.has(it));
  if (!inView || ![day, toDay].every((it) => view.days.includes(it))) {
    store.selection = store.line = null;
  }
}

function choose(change) {
  if (!store.board) return;
  Object.assign(choice, change);
  arrange();
  try {
    sessionStorage.setItem(STORED_AS, JSON.stringify(choice));
  } catch {
    // Without storage, the choices last until the page is left.
  }
  emit("view");
  emit("selection");
}

export const showChangedPeople = () => choose({ filter: CHANGED });

filter.addEventListener("change", () => choose({ filter: filter.value }));
group.addEventListener("change", () => choose({ group: group.value }));
span.addEventListener("change", () =>
  choose({ span: span.value, day: store.selection?.day ?? choice.day }),
);
byId("view-earlier").addEventListener("click", () => choose({ day: view.days[0] - 1 }));
byId("view-later").addEventListener("click", () => choose({ day: view.days.at(-1) + 1 }));
on("arrange", () => {
  const { days, proposal } = store.board;
  const isSame = arrangedFor?.days === days && arrangedFor.proposal === Boolean(proposal);
  arrangedFor = { days, proposal: Boolean(proposal) };
  if (!isSame || choice.filter === CHANGED) arrange();
});
on("widen", ({ row, day }) => choose({ day, filter: view.rank.has(row) ? choice.filter : "" }));
