// The request grid: type into a block of days, or open a dialog for one person's.

import { addRanges } from "./ranges.js";

const table = document.getElementById("requests");
const dialog = document.getElementById("days-dialog");
const days = [...table.tHead.rows[0].cells].slice(1).map((head) => head.dataset.day);
const [body] = table.tBodies;
let stopTyping = null; // while a cell has the editor
let isSaving = false;

/** The cells themselves stay, as the planner may be typing in the next one by now. */
function showSaved(row) {
  const shown = document.getElementById(row.id).cells;
  for (const fresh of row.querySelectorAll("td")) {
    const cell = shown[fresh.cellIndex];
    cell.querySelectorAll(".mark").forEach((mark) => mark.remove());
    cell.prepend(...fresh.children);
    cell.dataset.text = fresh.dataset.text ?? "";
  }
}

async function write(edits) {
  const cells = edits.map(([cell, text]) => {
    return [Number(cell.parentNode.dataset.employee), days[cell.cellIndex - 1], text];
  });
  isSaving = true;
  const response = await Shiftloom.request(table.dataset.url, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(cells),
  });
  const answer = document.createElement("template");
  answer.innerHTML = (await response?.text()) ?? "";
  isSaving = false;
  [...answer.content.children].forEach(showSaved);
  return Boolean(response);
}

const range = addRanges(table, {
  lines: () => [...body.rows].map((row) => [...row.cells].slice(1)),
  read: (cell) => cell.dataset.text ?? "",
  focus(cell) {
    if (stopTyping) return;
    table.querySelectorAll('[tabindex="0"]').forEach((other) => (other.tabIndex = -1));
    cell.tabIndex = 0;
    cell.focus();
  },
  write,
});

function openDialog() {
  const [first, last] = [range.columns()[0], range.columns().at(-1)].map((at) => days[at]);
  const query = new URLSearchParams({ first, last, from: table.dataset.from });
  htmx.ajax("GET", `${body.rows[range.anchor()[0]].dataset.url}?${query}`, { source: dialog });
}

/** As in a spreadsheet, the arrows leave a new text and move within one that is being changed. */
function startTyping(cell, text, isNew) {
  const editor = Object.assign(document.createElement("input"), { className: "editor", value: text });
  editor.ariaLabel = "Request or absence";
  editor.setAttribute("list", "request-words");
  stopTyping = (keep) => {
    stopTyping = null;
    if (document.activeElement === editor) cell.focus();
    editor.remove();
    if (keep) range.fillWith(editor.value.trim());
  };
  editor.addEventListener("keydown", (event) => {
    const { key, shiftKey } = event;
    const way = {
      Enter: shiftKey ? "ArrowUp" : "ArrowDown",
      Tab: shiftKey ? "ArrowLeft" : "ArrowRight",
      ...(isNew && { ArrowLeft: key, ArrowRight: key }),
    }[key];
    event.stopPropagation();
    if (event.isComposing || (!way && key !== "Escape")) return;
    event.preventDefault();
    stopTyping(Boolean(way));
    if (way && !range.isBlock()) range.move(way);
  });
  editor.addEventListener("blur", () => stopTyping?.(true));
  cell.append(editor);
  editor.focus();
}

table.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (key.startsWith("Arrow")) range.move(key);
  else if (key === "Enter" || key === " ") openDialog();
  else if (key === "F2") startTyping(target, target.dataset.text ?? "", false);
  else if (key.length === 1) startTyping(target, key, true);
  else return;
  event.preventDefault();
});
// Before the click can change the selection.
table.addEventListener("mousedown", ({ target }) => target.matches(".editor") || stopTyping?.(true), true);
table.addEventListener("dblclick", ({ target }) => target.matches("td, .mark") && openDialog());
document.getElementById("open-days").addEventListener("click", openDialog);

dialog.addEventListener("htmx:afterSwap", () => {
  if (!dialog.querySelector("form")) return;
  if (!dialog.open) dialog.showModal();
  else if (dialog.contains(document.activeElement)) return;
  dialog.querySelector('[name="what"]:checked')?.focus();
  dialog.querySelector('[aria-invalid="true"]')?.focus();
});
dialog.addEventListener("close", () => range.goTo(range.anchor()));
addEventListener("beforeunload", (event) => isSaving && event.preventDefault());
body.rows[0].cells[1].tabIndex = 0;
