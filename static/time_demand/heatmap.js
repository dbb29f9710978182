// The roster page's Cover tab, for the chart of planning/charts/slot_heatmap.py.

import { addChart, html, patch, select, store } from "../roster/api.js";

export function addSlotHeatmap() {
  const view = addChart("heatmap", "Cover", {
    days: 14,
    onClick: ({ x: day }) => select(0, day, store.board.people.length - 1, day),
  });
  const legend = view.querySelector(".legend");
  legend.hidden = false;
  patch(
    legend,
    html`<span>People at work / people wanted; over five weeks, the difference</span>
      <span><i class="mark short"></i>Short</span>
      <span><i class="mark covered"></i>Covered</span>
      <span><i class="mark over"></i>Over</span>
      <span><b>12 h</b>Unmet that day</span>`,
  );
  return view;
}
