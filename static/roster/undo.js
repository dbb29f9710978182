// Undo and redo, and what becomes of an edit that came too late.

import { byId } from "./html.js";
import { command, isBusy, send } from "./saving.js";
import { editable, emit, on, reveal, select, selected, store } from "./store.js";

let refused = []; // edits of cells that someone else changed first

async function step(name) {
  if (!store.board) return;
  if (!store.board[name] && !isBusy()) return void Shiftloom.notify(`There is nothing to ${name}.`);
  const answer = await command(`${name}/`);
  if (!answer) return;
  Shiftloom.notify(answer.message);
  const [employee, date] = answer.at[0] ?? [];
  const row = store.board.people.findIndex(({ id }) => id === employee);
  const day = store.board.days.findIndex((it) => it.date === date);
  const { rows, days } = selected();
  if (row < 0 || day < 0 || (rows.includes(row) && days.includes(day))) return;
  select(row, day);
  reveal();
}

function drawButtons() {
  for (const [name, word, keys] of [
    ["undo", "Undo", "Ctrl+Z"],
    ["redo", "Redo", "Ctrl+Y"],
  ]) {
    const label = store.board[name];
    Object.assign(byId(name), {
      disabled: !label,
      title: `${word} (${keys})${label ? `: ${label}` : ""}`,
    });
  }
}

function setRefused(edits) {
  refused = edits;
  store.conflicts = new Set(refused.flatMap(({ edits }) => [...edits.keys()]));
  byId("conflict").hidden = !refused.length;
  const more = refused.length > 1 ? ` ${refused.length} of your changes are waiting.` : "";
  byId("conflict-text").textContent = refused.length ? refused.at(-1).text + more : "";
  emit("cells");
}

function settle(overwrite) {
  const mine = overwrite ? refused : [];
  setRefused([]);
  for (const { edits, label } of mine) send(edits, label);
  byId("grid").focus({ preventScroll: true });
}

if (editable) {
  for (const name of ["undo", "redo"]) {
    byId(name).addEventListener("click", () => {
      byId("grid").focus({ preventScroll: true });
      step(name);
    });
  }
  addEventListener("keydown", (event) => {
    const name = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
    if (!name || event.altKey || !(event.ctrlKey || event.metaKey)) return;
    if (event.target.closest("input, textarea, dialog")) return;
    event.preventDefault();
    step(name);
  });
  byId("keep-theirs").addEventListener("click", () => settle(false));
  byId("use-mine").addEventListener("click", () => settle(true));
  on("board", drawButtons);
  on("conflict", (conflict) => setRefused([...refused, conflict]));
}
