// The note on a cell.

import { byId } from "./html.js";
import { command } from "./saving.js";
import { editable, emit, placeText, store } from "./store.js";

const dialog = byId("note-dialog");
const form = dialog?.querySelector("form");

export function openNote() {
  if (!editable) return emit("frozen");
  const { row, day } = store.selection;
  const { people, days } = store.board;
  const { employee, text, seen } = form.elements;
  [employee.value, form.elements.day.value] = [people[row].id, days[day].date];
  text.value = seen.value = people[row].notes[day] ?? "";
  form.dataset.day = day;
  byId("note-title").textContent = `Note for ${placeText(row, day)}`;
  byId("note-conflict").hidden = true;
  dialog.showModal();
}

function showConflict(message) {
  const person = store.board.people.find(({ id }) => id === Number(form.elements.employee.value));
  form.elements.seen.value = person?.notes[form.dataset.day] ?? "";
  Object.assign(byId("note-conflict"), { hidden: false, textContent: message });
}

form?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!(await command("note/", new FormData(form), { onConflict: showConflict }))) return;
  dialog.close();
  byId("grid").focus({ preventScroll: true });
});
