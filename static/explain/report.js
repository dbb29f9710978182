// Draws the report's charts from the figures in the page.
"use strict";

(async () => {
  const figures = JSON.parse(document.getElementById("figures").textContent);
  const elements = [...document.querySelectorAll("[data-figure]")];
  // With their heights set first, the page does not jump while they are drawn.
  for (const element of elements) {
    element.style.height = `${figures[element.dataset.figure].layout.height}px`;
  }
  document.getElementById("id_order")?.addEventListener("change", ({ target }) => target.form.submit());
  for (const element of elements) {
    const { data, layout } = figures[element.dataset.figure];
    await Plotly.newPlot(element, data, layout, { displayModeBar: false, responsive: true });
  }
})();
