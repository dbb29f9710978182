/* The request grid: type into a block of days, or open a dialog for one person's. */
"use strict";

(() => {
  const table = document.getElementById("requests");
  if (!table) return;
  const dialog = document.getElementById("days-dialog");
  const days = [...table.tHead.rows[0].cells].slice(1).map((head) => head.dataset.day);
  const [body] = table.tBodies;
  let saving = Promise.resolve();

  async function save(cells) {
    const response = await Shiftloom.request(table.dataset.url, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(cells),
    });
    if (!response) return false;
    const answer = document.createElement("template");
    answer.innerHTML = await response.text();
    for (const row of [...answer.content.children]) document.getElementById(row.id)?.replaceWith(row);
    return true;
  }

  const range = Shiftloom.ranges(table, {
    lines: () => [...body.rows].map((row) => [...row.cells].slice(1)),
    read: (cell) => cell.dataset.text ?? "",
    focus(cell) {
      if (table.querySelector(".editor")) return;
      table.querySelectorAll('[tabindex="0"]').forEach((other) => (other.tabIndex = -1));
      cell.tabIndex = 0;
      cell.focus();
    },
    write(edits) {
      const cells = edits.map(([cell, text]) => {
        return [Number(cell.parentNode.dataset.employee), days[cell.cellIndex - 1], text];
      });
      return (saving = saving.then(() => save(cells)));
    },
  });

  function openDialog() {
    const [first, last] = [range.columns()[0], range.columns().at(-1)].map((at) => days[at]);
    const query = new URLSearchParams({ first, last, from: table.dataset.from });
    htmx.ajax("GET", `${body.rows[range.anchor()[0]].dataset.url}?${query}`, { source: dialog });
  }

  function startTyping(cell, text) {
    const editor = Object.assign(document.createElement("input"), { className: "editor", value: text });
    editor.ariaLabel = "Request or absence";
    editor.setAttribute("list", "request-words");
    let open = true;
    function close(keep) {
      if (!open) return;
      open = false;
      editor.remove();
      cell.focus();
      if (keep) range.fillWith(editor.value.trim());
    }
    editor.addEventListener("keydown", (event) => {
      event.stopPropagation();
      if (!["Enter", "Tab", "Escape"].includes(event.key)) return;
      event.preventDefault();
      close(event.key !== "Escape");
    });
    editor.addEventListener("blur", () => close(true));
    cell.append(editor);
    editor.focus();
  }

  table.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const down = { ArrowDown: 1, ArrowUp: -1 }[key] ?? 0;
    const across = { ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0;
    if (down || across) range.goTo([range.anchor()[0] + down, range.anchor()[1] + across]);
    else if (key === "Enter" || key === " ") openDialog();
    else if (key === "F2") startTyping(target, target.dataset.text ?? "");
    else if (key.length === 1) startTyping(target, key);
    else return;
    event.preventDefault();
  });
  table.addEventListener("dblclick", ({ target }) => target.closest("td") && openDialog());
  document.getElementById("open-days").addEventListener("click", openDialog);

  dialog.addEventListener("htmx:afterSwap", () => {
    if (!dialog.querySelector("form")) return;
    if (!dialog.open) dialog.showModal();
    else if (dialog.contains(document.activeElement)) return;
    dialog.querySelector('[name="what"]:checked')?.focus();
    dialog.querySelector('[aria-invalid="true"]')?.focus();
  });
  dialog.addEventListener("close", () => range.goTo(range.anchor()));
  body.rows[0].cells[1].tabIndex = 0;
})();
