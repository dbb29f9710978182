/* The demand by time of day: shows another skill or number as soon as it is chosen. */
"use strict";

document.getElementById("shown")?.addEventListener("change", ({ target }) => {
  if (target.matches("select")) target.form.requestSubmit();
});

// A wide grid opens where the demand begins, not in the small hours.
(() => {
  const wrap = document.querySelector(".sheet-wrap");
  const used = [...document.querySelectorAll(".time-demand input")]
    .filter((input) => (input.value + input.placeholder).trim())
    .map((input) => input.parentNode.offsetLeft);
  if (used.length) wrap.scrollLeft = Math.min(...used) - 200;
})();
