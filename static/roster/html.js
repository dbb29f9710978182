// Building markup in which users' text stays text, and the wording that the modules share.

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

class Markup {
  constructor(text) {
    this.text = text;
  }
}

function render(value) {
  if (value instanceof Markup) return value.text;
  if (Array.isArray(value)) return value.map(render).join("");
  if (value === false || value === null || value === undefined) return "";
  return String(value).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template tag that escapes every value, unless that was made by this tag too. */
export function html(parts, ...values) {
  return new Markup(parts.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

export function classes(names) {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(" ");
}

const shown = new WeakMap();
const heldBack = new Map();
let pressed = null;

function parsed(text) {
  const parser = document.createElement("template");
  parser.innerHTML = text;
  return parser.content;
}

/** Keeps the nodes that are the same at either end, which then need no style, layout or paint. */
function merge(parent, fresh) {
  const [old, news] = [[...parent.childNodes], [...fresh.childNodes]];
  let next = null;
  while (old.length && old.at(-1).isEqualNode(news.at(-1))) {
    next = old.pop();
    news.pop();
  }
  if (old.length === news.length) return old.forEach((node, at) => mergeNode(node, news[at]));
  const same = old.findIndex((node, at) => !node.isEqualNode(news[at]));
  const kept = same < 0 ? old.length : same;
  for (const node of old.slice(kept)) node.remove();
  for (const node of news.slice(kept)) parent.insertBefore(node, next);
}

function mergeNode(node, fresh) {
  if (node.isEqualNode(fresh)) return;
  if (node.cloneNode().isEqualNode(fresh.cloneNode())) merge(node, fresh);
  else node.replaceWith(fresh);
}

/** What was chosen in a form but not sent yet outlasts a redraw, if it is still on offer. */
function replaceControls(element, fresh) {
  const lists = () => [...element.querySelectorAll("form select[aria-label]")];
  const chosen = new Map(lists().map((list) => [list.ariaLabel, list.value]));
  element.replaceChildren(fresh);
  for (const list of lists()) {
    const value = chosen.get(list.ariaLabel);
    if (value && [...list.options].some((option) => option.value === value)) list.value = value;
  }
}

/** Replaces an element's content if it differs, and keeps the focus on the same data-key. */
export function patch(element, markup) {
  const text = render(markup);
  heldBack.delete(element);
  if (shown.get(element) === text) return;
  // A button that is replaced between press and release would lose its click.
  if (pressed && element.contains(pressed)) return void heldBack.set(element, markup);
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  shown.set(element, text);
  const fresh = parsed(text);
  // A control shows what was typed or chosen, which its markup does not tell.
  if (element.querySelector("input, select, textarea")) replaceControls(element, fresh);
  else merge(element, fresh);
  if (key) element.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
}

const sources = new WeakMap();

/** Gives `parent` a child per markup, and leaves alone those that it has already. */
export function patchChildren(parent, markups) {
  const texts = markups.map(render);
  const wanted = new Set(texts);
  for (const child of [...parent.children]) if (!wanted.has(sources.get(child))) child.remove();
  const kept = new Map([...parent.children].map((child) => [sources.get(child), child]));
  const missing = texts.filter((text) => !kept.has(text));
  const fresh = missing.length > 0 && parsed(missing.join(""));
  let next = parent.firstElementChild;
  for (const text of texts) {
    const child = kept.get(text) ?? fresh.firstElementChild;
    sources.set(child, text);
    kept.delete(text);
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

function release() {
  setTimeout(() => {
    pressed = null;
    for (const [element, markup] of heldBack) patch(element, markup);
  });
}

addEventListener("pointerdown", ({ target }) => (pressed = target.closest("button")), true);
addEventListener("pointerup", release, true);
addEventListener("pointercancel", release, true);

export const byId = (id) => document.getElementById(id);
export const range = (first, stop) => Array.from({ length: stop - first }, (_, i) => first + i);
export const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

const NUMBER = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 2 });
export const numberText = (value) => NUMBER.format(value);

export function hoursText(minutes) {
  const hours = minutes / 60;
  return numberText(hours < 1000 ? Math.round(hours * 10) / 10 : Math.round(hours));
}

export function countText(count, singular, plural = `${singular}s`) {
  return `${numberText(count)} ${count === 1 ? singular : plural}`;
}
