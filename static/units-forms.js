/* The unit pages that work through forms: rules, settings and import. */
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

/* A secret is there to be copied. */
document.addEventListener("focusin", ({ target }) => target.matches("[data-select-all]") && target.select());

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
