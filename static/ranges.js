/* Selecting, filling, copying and pasting blocks of cells, as in a spreadsheet.

   Shiftloom.ranges(table, grid) adds it to a table. `grid` gives
     lines()        the cells that can be edited, row by row
     read(cell)     its text; shown(cell) may give another for copying
     write(edits)   saves [cell, text] pairs, and resolves to false if nothing was saved
     focus(cell)
   A table[data-ranges], whose cells hold inputs, gets it by itself. */
"use strict";

(() => {
  const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  const upTo = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, n) => Math.min(a, b) + n);
  const quoted = (text) => (/[\t\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

  /** The rows of cells in what a spreadsheet puts on the clipboard. */
  function parse(text) {
    const rows = [[]];
    const cells = /(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy;
    const ended = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
    for (const [, inQuotes, plain, end] of ended.matchAll(cells)) {
      rows.at(-1).push((inQuotes?.replaceAll('""', '"') ?? plain).trim());
      if (end === "\n") rows.push([]);
    }
    return rows.slice(0, -1);
  }

  function isMidEdit({ selectionStart: start, selectionEnd: end, value }) {
    return start != null && end - start !== value.length;
  }

  Shiftloom.ranges = (table, grid) => {
    // Places are [row, column], since a cell may be replaced when it is saved.
    let anchor = [0, 0];
    let corner = anchor;
    let dragging = false;
    const undone = [];
    const done = [];

    const rows = () => upTo(anchor[0], corner[0]);
    const columns = () => upTo(anchor[1], corner[1]);
    const places = () => rows().flatMap((row) => columns().map((column) => [row, column]));
    const isBlock = () => String(anchor) !== String(corner);

    function placeOf(element) {
      const cell = element.closest?.("td");
      const lines = grid.lines();
      const row = lines.findIndex((line) => line[0].parentNode === cell?.parentNode);
      return row >= 0 && lines[row].includes(cell) ? [row, lines[row].indexOf(cell)] : null;
    }

    function select(from = anchor, to = corner) {
      const lines = grid.lines();
      const within = ([row, column]) => [
        Math.max(0, Math.min(row, lines.length - 1)),
        Math.max(0, Math.min(column, lines[0].length - 1)),
      ];
      [anchor, corner] = [within(from), within(to)];
      table.querySelectorAll(".chosen").forEach((cell) => cell.classList.remove("chosen"));
      for (const [row, column] of places()) lines[row][column].classList.add("chosen");
      return lines;
    }

    function goTo(from, to = from) {
      const lines = select(from, to);
      grid.focus(lines[anchor[0]][anchor[1]]);
      lines[corner[0]][corner[1]].scrollIntoView({ block: "nearest", inline: "nearest" });
    }

    /** Saves [place, text] pairs, and puts what they replace on a stack. */
    async function apply(edits, stack = done, before = grid.read) {
      const lines = grid.lines();
      const changed = edits
        .map(([place, text]) => ({ place, text, cell: lines[place[0]][place[1]] }))
        .map((edit) => ({ ...edit, old: before(edit.cell) }))
        .filter(({ text, old }) => text !== old);
      if (!changed.length) return;
      if ((await grid.write(changed.map(({ cell, text }) => [cell, text]))) === false) return;
      stack.push(changed.map(({ place, old }) => [place, old]));
      goTo(anchor, corner);
    }

    function change(edits, before) {
      undone.length = 0;
      return apply(edits, done, before);
    }

    const fillWith = (text, before) => change(places().map((place) => [place, text]), before);
    const shown = (cell) => (grid.shown ?? grid.read)(cell);

    function fillFrom(source) {
      const lines = grid.lines();
      change(places().map((place) => [place, shown(source(lines, ...place))]));
    }

    function paste(block) {
      const lines = grid.lines();
      const [top, left] = [rows()[0], columns()[0]];
      const wide = Math.max(...block.map((line) => line.length));
      const repeated = (chosen, given) => (chosen.length % given ? given : chosen.length);
      const [height, width] = [repeated(rows(), block.length), repeated(columns(), wide)];
      if (top + height > lines.length || left + width > lines[0].length) {
        const size = `${block.length} by ${wide} cells`;
        return Shiftloom.notify(`Nothing was pasted: ${size} do not fit here.`, "warning");
      }
      select([top, left], [top + height - 1, left + width - 1]);
      const textAt = (row, column) => block[(row - top) % block.length][(column - left) % wide];
      change(places().map((place) => [place, textAt(...place) ?? ""]));
    }

    function command({ key, shiftKey, target }) {
      const letter = key.toLowerCase();
      const [from, to] = letter === "y" || shiftKey ? [undone, done] : [done, undone];
      if (letter === "d") fillFrom((lines, _, column) => lines[rows()[0]][column]);
      else if (letter === "r") fillFrom((lines, row) => lines[row][columns()[0]]);
      else if (letter === "a" && !isMidEdit(target)) goTo([0, 0], [Infinity, Infinity]);
      else if ("zy".includes(letter) && from.length && !isMidEdit(target)) apply(from.pop(), to);
      else return false;
      return true;
    }

    function onKey(event) {
      const { key, shiftKey, target } = event;
      const step = STEPS[key];
      if (event.ctrlKey || event.metaKey) return command(event);
      if (key === "?" && !isMidEdit(target)) document.getElementById("range-keys")?.showModal();
      else if (step && shiftKey && (step[0] || !isMidEdit(target))) {
        goTo(anchor, [corner[0] + step[0], corner[1] + step[1]]);
      } else if (["Delete", "Backspace"].includes(key) && !isMidEdit(target)) fillWith("");
      else return false;
      return true;
    }

    const listen = (name, handle) =>
      table.addEventListener(name, (event) => {
        if (event.target.matches(".editor") || !placeOf(event.target) || !handle(event)) return;
        event.preventDefault();
        event.stopPropagation();
      });
    listen("keydown", onKey);
    listen("focusin", ({ target }) => {
      if (String(placeOf(target)) !== String(anchor)) select(placeOf(target), placeOf(target));
    });
    listen("mousedown", ({ target, button, shiftKey }) => {
      if (button) return false;
      const place = placeOf(target);
      const again = target === document.activeElement && target.matches("input") && !isBlock();
      goTo(shiftKey ? anchor : place, place);
      dragging = true;
      return !again;
    });
    listen("mouseover", ({ target }) => {
      if (dragging) select(anchor, placeOf(target));
    });
    document.addEventListener("mouseup", () => (dragging = false));

    for (const name of ["copy", "cut", "paste"]) {
      document.addEventListener(name, (event) => {
        const { activeElement: active } = document;
        if (!placeOf(active) || isMidEdit(active) || active.matches(".editor")) return;
        event.preventDefault();
        if (name === "paste") return paste(parse(event.clipboardData.getData("text/plain")));
        const lines = grid.lines();
        const texts = rows().map((row) => columns().map((at) => quoted(shown(lines[row][at]))));
        event.clipboardData.setData("text/plain", texts.map((line) => line.join("\t")).join("\n"));
        if (name === "cut") fillWith("");
      });
    }

    return { rows, columns, isBlock, goTo, fillWith, anchor: () => anchor };
  };

  for (const table of document.querySelectorAll("table[data-ranges]")) {
    const inputOf = (cell) => cell.firstElementChild;
    const lines = [...table.rows]
      .map((row) => [...row.querySelectorAll("td > input")].map((input) => input.parentNode))
      .filter((line) => line.length);
    let entered = ""; // what the focused input held before the typing began
    const range = Shiftloom.ranges(table, {
      lines: () => lines,
      read: (cell) => inputOf(cell).value,
      shown: (cell) => inputOf(cell).value || inputOf(cell).placeholder.trim(),
      focus(cell) {
        inputOf(cell).focus();
        inputOf(cell).select();
        entered = inputOf(cell).value;
      },
      write(edits) {
        const last = new Map();
        for (const [cell, text] of edits.filter(([cell]) => !inputOf(cell).disabled)) {
          inputOf(cell).value = text;
          inputOf(cell).dispatchEvent(new Event("change")); // marks it, without posting the row
          last.set(cell.closest("[data-row]"), inputOf(cell));
        }
        last.forEach((input) => input.dispatchEvent(new Event("change", { bubbles: true })));
      },
    });
    table.addEventListener("focusin", ({ target }) => (entered = target.value));
    table.addEventListener("keydown", (event) => {
      const { target, key } = event;
      if (key !== "Enter" || !range.isBlock()) return;
      event.stopPropagation();
      range.fillWith(target.value, (cell) => (cell.contains(target) ? entered : inputOf(cell).value));
    });
  }
})();
