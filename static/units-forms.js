/* The unit pages that work through forms: requests, rules, settings and import. */
"use strict";

/* form[data-once] is not sent twice by a double click. */
(() => {
  document.addEventListener("submit", ({ target: form, submitter }) => {
    if (form.matches("[data-once]") && submitter) setTimeout(() => (submitter.disabled = true));
  });
  window.addEventListener("pageshow", () => {
    document.querySelectorAll("[data-once] button").forEach((button) => (button.disabled = false));
  });
})();

/* A new unit is probably in the browser's time zone. */
(() => {
  const select = document.querySelector("[data-local-zone]");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (select && [...select.options].some((option) => option.value === zone)) select.value = zone;
})();

/* A browser sorts chosen files by name, but the order of INRC-II weeks matters. */
(() => {
  const panel = document.getElementById("file-order");
  if (!panel) return;
  const input = document.getElementById("id_upload");

  function button(text, change) {
    const element = document.createElement("button");
    Object.assign(element, { type: "button", className: "button small quiet", textContent: text });
    element.addEventListener("click", () => {
      const files = [...input.files];
      const chosen = new DataTransfer();
      change(files);
      files.forEach((file) => chosen.items.add(new File([file], file.name)));
      input.files = chosen.files;
      show();
    });
    return element;
  }

  function show() {
    const items = [...input.files].map((file, index) => {
      const item = document.createElement("li");
      const earlier = Math.max(0, index - 1);
      item.append(
        Object.assign(document.createElement("span"), { textContent: file.name }),
        button("Up", (files) => files.splice(earlier, 0, ...files.splice(index, 1))),
        button("Repeat", (files) => files.push(file)),
        button("Remove", (files) => files.splice(index, 1)),
      );
      return item;
    });
    panel.querySelector("ol").replaceChildren(...items);
    panel.hidden = items.length < 2;
  }

  input.addEventListener("change", show);
})();

/* The rule form: a level and its weight follow each other, and a sequence grows as it is filled. */
(() => {
  const form = document.querySelector(".rule-form");
  if (!form) return;
  const weights = JSON.parse(document.getElementById("level-weights").textContent);
  const { importance: level, weight } = form.elements;

  function addDay(last) {
    const day = last.cloneNode(true);
    for (const box of day.querySelectorAll("input")) {
      box.checked = false;
      box.value = box.value.replace(/^\d+/, last.parentNode.children.length);
    }
    last.after(day);
  }

  form.addEventListener("input", ({ target }) => {
    if (target === weight && level.value !== "must") level.value = "own";
    if (target.name === "importance") {
      weight.value = weights[level.value] ?? weight.value;
      if (level.value === "own") document.getElementById("advanced").open = true;
    }
    const last = target.closest(".sequence > li:last-child");
    if (last) addDay(last);
  });
})();

/* The request grid: choose days with the mouse or the arrow keys, and get a dialog for them. */
(() => {
  const table = document.getElementById("requests");
  if (!table) return;
  const dialog = document.getElementById("days-dialog");
  const days = [...table.tHead.rows[0].cells].map((head) => head.dataset.day);
  // By position, since a row is replaced whenever it changes.
  const at = { row: 1, anchor: 1, column: 1 };
  let dragging = false;

  const span = () => [Math.min(at.anchor, at.column), Math.max(at.anchor, at.column)];
  const within = (value, last) => Math.max(1, Math.min(value, last));

  function choose(row, column, extend) {
    at.row = within(row, table.rows.length - 1);
    at.column = within(column, days.length - 1);
    if (!extend) at.anchor = at.column;
    const { cells } = table.rows[at.row];
    const [first, last] = span();
    table.querySelectorAll(".chosen").forEach((cell) => cell.classList.remove("chosen"));
    table.querySelectorAll('[tabindex="0"]').forEach((cell) => (cell.tabIndex = -1));
    [...cells].slice(first, last + 1).forEach((cell) => cell.classList.add("chosen"));
    cells[at.column].tabIndex = 0;
    cells[at.column].focus();
  }

  function open() {
    const [first, last] = span().map((column) => days[column]);
    const query = new URLSearchParams({ first, last, from: table.dataset.from });
    htmx.ajax("GET", `${table.rows[at.row].dataset.url}?${query}`, { source: dialog });
  }

  dialog.addEventListener("htmx:afterSwap", () => {
    if (!dialog.querySelector("form")) return;
    if (!dialog.open) dialog.showModal();
    else if (dialog.contains(document.activeElement)) return;
    dialog.querySelector('[name="what"]:checked')?.focus();
    dialog.querySelector('[aria-invalid="true"]')?.focus();
  });
  dialog.addEventListener("close", () => choose(at.row, at.column, false));

  table.addEventListener("mousedown", (event) => {
    const cell = event.target.closest("td");
    if (!cell || event.button) return;
    const { rowIndex } = cell.parentNode;
    event.preventDefault();
    dragging = true;
    choose(rowIndex, cell.cellIndex, event.shiftKey && rowIndex === at.row);
  });
  table.addEventListener("mouseover", ({ target }) => {
    const cell = target.closest("td");
    if (dragging && cell) choose(at.row, cell.cellIndex, true);
  });
  document.addEventListener("mouseup", () => {
    if (dragging) open();
    dragging = false;
  });
  table.addEventListener("keydown", (event) => {
    const down = { ArrowDown: 1, ArrowUp: -1 }[event.key] ?? 0;
    const across = { ArrowRight: 1, ArrowLeft: -1 }[event.key] ?? 0;
    if (down || across) choose(at.row + down, at.column + across, event.shiftKey && across);
    else if (event.key === "Enter" || event.key === " ") open();
    else return;
    event.preventDefault();
  });
  table.rows[1].cells[1].tabIndex = 0;
})();
