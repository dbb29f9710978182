/* Grids that are edited in place: records, demand and history.

   A tbody[data-row] posts itself when one of its controls changes, with the names of the changed
   ones in `changed`. The answer goes into the row's .state cell and never replaces a control, so
   focus and typing are not disturbed. It lists what is wrong and how the saved text reads. */
"use strict";

(() => {
  const status = document.getElementById("save-status");
  if (!status) return;
  const CONTROLS = 'input:not([type="hidden"]):enabled, select:enabled, [data-pick]:enabled';
  const picker = document.getElementById("picker");
  const rows = new WeakMap();
  let underWay = 0;
  let whenIdle = null;
  let picking = null;
  let typingIn = null; // a control with text that has not been entered yet
  let typedOver = null; // the new row's inputs and their texts, if typing went on after Enter

  function stateOf(row) {
    if (!rows.has(row)) rows.set(row, { changed: new Set(), sent: new Map() });
    return rows.get(row);
  }

  const controlsOf = (row) => [...row.querySelectorAll(CONTROLS)];
  const reading = (control) => control.value + control.checked + control.textContent;
  const hasUnsaved = () => Boolean(document.querySelector("[data-row].unsaved"));
  const newRowInputs = () => [...document.querySelectorAll("#new-row input:not([type])")];
  const isNewRowStarted = () => newRowInputs().some((input) => input.value);

  /* Saving */

  function markChanged(control) {
    stateOf(control.closest("[data-row]")).changed.add(control.name);
  }

  function showStatus() {
    status.classList.toggle("error", hasUnsaved());
    if (underWay) status.textContent = "Saving…";
    else status.textContent = hasUnsaved() ? "A marked row is not saved" : "All changes saved";
  }

  function takeAnswer(row, answer) {
    const { changed, sent } = stateOf(row);
    const texts = JSON.parse(answer.dataset.texts);
    const wrong = new Set([...answer.children].map((problem) => problem.dataset.for));
    for (const control of controlsOf(row)) {
      control.setAttribute("aria-invalid", wrong.has(control.name));
      const typedSince = control === typingIn || sent.get(control) !== reading(control);
      if (typedSince || (wrong.size && !(control.name in texts))) continue;
      changed.delete(control.name);
      if (control.name in texts) setText(control, texts[control.name]);
    }
    row.querySelector("[data-note]")?.replaceChildren(texts.note ?? "");
  }

  function setText(input, text) {
    if (input.value === text) return;
    input.value = text;
    if (input === document.activeElement) input.select();
  }

  function onChange({ target }) {
    typingIn = null;
    if (target.closest("[data-row]")) markChanged(target);
    if (target.closest("#new-row.unsaved") && !isNewRowStarted()) {
      target.closest("#new-row").classList.remove("unsaved");
      showStatus();
    }
  }

  document.addEventListener("keydown", typeAhead);
  document.addEventListener("input", ({ target }) => (typingIn = target));
  document.addEventListener("change", onChange, true); // before the row posts itself

  document.addEventListener("htmx:configRequest", ({ detail }) => {
    const row = detail.elt;
    if (!row.matches("[data-row]")) return;
    const state = stateOf(row);
    state.sent = new Map(controlsOf(row).map((control) => [control, reading(control)]));
    state.changed.forEach((name) => detail.formData.append("changed", name));
  });

  document.addEventListener("htmx:beforeSend", ({ detail: { elt: row, xhr } }) => {
    if (!row.matches("[data-row]")) return;
    const earlierAnswer = row.querySelector("[data-texts]");
    underWay += 1;
    showStatus();
    row.addEventListener("htmx:afterRequest", () => finish(row, xhr, earlierAnswer), { once: true });
  });

  function finish(row, xhr, earlierAnswer) {
    const answer = row.querySelector("[data-texts]");
    const answered = answer && answer !== earlierAnswer;
    if (row.id === "new-row") finishAdding(row);
    if (answered) takeAnswer(row, answer);
    row.classList.toggle("unsaved", !answered || xhr.status !== 200);
    row.querySelector("[data-for]")?.scrollIntoView({ block: "nearest" });
    setTimeout(() => {
      // By now a change that was waiting for this one has been sent.
      underWay -= 1;
      showStatus();
      if (underWay || !whenIdle) return;
      const leave = whenIdle;
      whenIdle = null;
      leave();
    });
  }

  /** What is typed while a record is being added begins the next one. */
  function typeAhead({ target, key, ctrlKey, metaKey }) {
    const isText = key?.length === 1 && !ctrlKey && !metaKey;
    if (typedOver || !isText || !target.closest("#new-row.htmx-request")) return;
    typedOver = newRowInputs().map((input) => [input, input.value]);
    for (const input of newRowInputs()) input.value = "";
    newRowInputs()[0].focus();
  }

  /** A record that was refused gets its texts back. */
  function finishAdding(row) {
    const before = typedOver ?? [];
    typedOver = null;
    if (row.isConnected) return before.forEach(([input, text]) => (input.value = text));
    const inputs = newRowInputs();
    before.forEach(([input], at) => (inputs[at].value = input.value));
    document.getElementById("new-row").previousElementSibling.scrollIntoView({ block: "nearest" });
    (inputs.findLast((input) => input.value) ?? inputs[0]).focus();
  }

  function add(row) {
    controlsOf(row).forEach(markChanged);
    htmx.trigger(row, "add");
  }

  /** Copies the first column of a demand line across the week. */
  function fillRow(row) {
    for (const line of row.rows) {
      const [first, ...rest] = controlsOf(line);
      for (const input of rest) {
        input.value = first.value;
        markChanged(input);
      }
    }
    controlsOf(row)[0].dispatchEvent(new Event("change", { bubbles: true }));
  }

  /* Leaving the page */

  function waitForSaves(event, leave) {
    if (!underWay) return;
    event.preventDefault();
    whenIdle = leave;
  }

  document.addEventListener("submit", (event) => waitForSaves(event, () => event.target.submit()));
  window.addEventListener("beforeunload", (event) => {
    if (underWay || hasUnsaved() || isNewRowStarted()) event.preventDefault();
  });

  /* Choices are written out once per column, and copied to a cell when it is used. */

  function optionsFor(name, chosen) {
    const options = [...document.getElementById(`options-${name}`).content.children];
    return options.filter((item) => !("archived" in item.dataset) || chosen.includes(item.value));
  }

  function fillSelect({ target: select }) {
    if (!select.matches?.("select[data-unfilled]")) return;
    const { value } = select;
    const options = optionsFor(select.name, [value]).map((item) => item.cloneNode(true));
    select.replaceChildren(new Option("", ""), ...options);
    select.value = value;
    delete select.dataset.unfilled;
  }

  function openPicker(button) {
    picking = button;
    const chosen = [...button.parentNode.querySelectorAll("input")].map((input) => input.value);
    const labels = optionsFor(button.name, chosen).map(({ value, text }) => {
      const label = document.createElement("label");
      const box = document.createElement("input");
      label.append(Object.assign(box, { type: "checkbox", value }), text);
      box.checked = chosen.includes(value);
      return label;
    });
    picker.replaceChildren(...(labels.length ? labels : ["Add skills under Staff, Skills first."]));
    picker.showPopover();
    const { left, top, bottom } = button.getBoundingClientRect();
    const fitsBelow = bottom + picker.offsetHeight < window.innerHeight;
    picker.style.left = `${Math.min(left, window.innerWidth - picker.offsetWidth)}px`;
    picker.style.top = `${fitsBelow ? bottom : Math.max(0, top - picker.offsetHeight)}px`;
    picker.querySelector("input")?.focus();
  }

  picker?.addEventListener("change", () => {
    const boxes = [...picker.querySelectorAll(":checked")];
    const { name, parentNode: cell } = picking;
    cell.querySelectorAll("input").forEach((input) => input.remove());
    for (const { value } of boxes) {
      cell.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
    picking.textContent = boxes.map((box) => box.parentNode.textContent).join(", ");
    picking.dispatchEvent(new Event("change", { bubbles: true }));
  });

  picker?.addEventListener("keydown", (event) => {
    const label = event.target.parentNode;
    const next = { ArrowDown: label.nextSibling, ArrowUp: label.previousSibling }[event.key];
    if (next !== undefined || event.key === "Enter") event.preventDefault();
    next?.firstChild.focus();
    if (event.key !== "Tab" && event.key !== "Enter") return;
    picker.hidePopover();
    picking.focus();
  });

  /* Moving about as in a spreadsheet */

  /** The control above, below or beside this one. */
  function neighbour(control, down, across) {
    const dataCells = (line) => [...line.querySelectorAll("td")];
    const line = control.closest("tr");
    const column = dataCells(line).indexOf(control.closest("td"));
    if (across) return controlsOf(line)[controlsOf(line).indexOf(control) + across];
    const lines = control.closest("table").rows;
    for (let index = line.rowIndex + down; lines[index]; index += down) {
      const found = dataCells(lines[index])[column]?.querySelector(CONTROLS);
      if (found) return found;
    }
    return null;
  }

  function caretCanMove({ selectionStart: start, selectionEnd: end, value }, across) {
    if (start == null || end - start === value.length) return false;
    return across < 0 ? end > 0 : start < value.length;
  }

  document.addEventListener("keydown", (event) => {
    const { target: control, key } = event;
    const row = control.matches(CONTROLS) && control.closest("[data-row]");
    if (!row || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    const enter = key === "Enter" && control.matches('input:not([type="color"])');
    const down = enter ? (event.shiftKey ? -1 : 1) : { ArrowDown: 1, ArrowUp: -1 }[key];
    const across = event.shiftKey ? 0 : { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (!down && (!across || caretCanMove(control, across))) return;
    event.preventDefault();
    if (enter && row.id === "new-row") return add(row);
    const next = neighbour(control, down, across);
    if (!next) control.blur(); // which saves
    (next ?? control).focus();
    (next ?? control).select?.();
  });

  // A text box would run the cells of a spreadsheet together into one name.
  document.addEventListener("paste", (event) => {
    const isBlock = /[\t\n]/.test(event.clipboardData.getData("text/plain").trim());
    if (!isBlock || !event.target.closest(".records")) return;
    event.preventDefault();
    const canImport = event.target.closest(".employees");
    const advice = canImport ? "Paste them under “Import from a spreadsheet”." : "Paste them one at a time.";
    Shiftloom.notify(`That is several cells. ${advice}`);
  });

  document.addEventListener("focusin", fillSelect);
  document.addEventListener("pointerdown", fillSelect);
  document.addEventListener("click", (event) => {
    const { target } = event;
    const row = target.closest("[data-row]");
    const link = target.closest("a[href]");
    if (link) waitForSaves(event, () => link.click());
    else if (target.matches("[data-pick]")) openPicker(target);
    else if (target.matches("[data-add]")) add(row);
    else if (target.matches("[data-fill-row]")) fillRow(row);
  });
})();
