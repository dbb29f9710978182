// What other scripts add to the page. They import it from api.js.

import { byId } from "./html.js";
import { emit } from "./store.js";

export const hooks = { cells: [], rows: [], parsers: [], drops: new Map(), optimising: [] };

export const redraw = () => emit("cells");

/** `decorate(row, day, cell)` may give a `className`, a `text`, a `title` and more `markup`. */
export function decorateCell(decorate) {
  hooks.cells.push(decorate);
  redraw();
}

/** `decorate(row, person)` may give a `text`, a `title` and `markup` to follow the name. */
export function decorateRow(decorate) {
  hooks.rows.push(decorate);
  redraw();
}

/** `parse(text, row, day)` may give a `choice` and a `detail`, or throw an Error to refuse. */
export const parseText = (parse) => void hooks.parsers.push(parse);

/** `drop(data, row, day)` gets what is dragged onto a cell with that type. */
export const onDrop = (type, drop) => void hooks.drops.set(type, drop);

/** `step(options)` runs before each optimisation, and calls it off by resolving to false. */
export const beforeOptimise = (step) => void hooks.optimising.push(step);

function element(tag, properties, attributes = {}) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

const tabOf = (id) => document.querySelector(`[role=tab][aria-controls="${CSS.escape(id)}"]`);

/** By the id of a panel's tab, or by that of a view. */
export function showTab(id) {
  const tab = tabOf(id) ?? tabOf(`view-${id}`);
  for (const other of tab.parentNode.children) {
    other.ariaSelected = String(other === tab);
    byId(other.getAttribute("aria-controls")).hidden = other !== tab;
  }
  byId("view-controls").hidden = byId("view-grid").hidden;
  if (tab.parentNode.id === "view-tabs") emit("view");
}

function addTab(tabs, id, label) {
  const attributes = { role: "tab", "aria-selected": "false", "aria-controls": id };
  const tab = tabOf(id) ?? byId(tabs).appendChild(element("button", {}, attributes));
  tab.textContent = label;
  const hidden = tab.ariaSelected !== "true";
  byId(id)?.remove();
  return element("section", { id, hidden }, { role: "tabpanel", "aria-label": label });
}

export function addPanelTab(id, label) {
  return byId("panel").appendChild(addTab("panel-tabs", id, label));
}

export function addPanelSection(id) {
  return byId("selection").insertBefore(element("div", { id }), byId("context"));
}

/** A view with the id of one that is there takes its place. */
export function addView(id, label) {
  const view = addTab("view-tabs", `view-${id}`, label);
  view.className = "view";
  return byId("views").appendChild(view);
}

export const addDock = (id) => byId("docks").appendChild(element("div", { id }));

function addButton(parent, className, label, onClick) {
  const button = element("button", { type: "button", className, textContent: label });
  button.addEventListener("click", onClick);
  return byId(parent).appendChild(button);
}

export function addMenuItem(label, onClick) {
  const button = addButton("more", "", label, onClick);
  byId("more-added").before(button);
  return button;
}

export const addToolbarButton = (label, onClick) =>
  addButton("tools", "button small", label, onClick);

document.addEventListener("click", ({ target }) => {
  const tab = target.closest(":is(#view-tabs, #panel-tabs) > [role=tab]");
  if (tab) showTab(tab.getAttribute("aria-controls"));
});
