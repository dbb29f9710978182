// The roster page for patterns.

import { addSlotHeatmap } from "../time_demand/heatmap.js";
import { byId, decorateRow, post, store } from "../roster/api.js";
import "./overview.js";
import "./panel.js";
import { changes, patternText } from "./rows.js";

addSlotHeatmap();

decorateRow((row) => {
  const reading = store.board.kind.readings[row];
  if (!reading) return undefined;
  const changed = changes(reading);
  return { text: `${changed ? "→ " : ""}${reading.pattern}`, title: `${changed ? "Changes to " : ""}${patternText(reading)}` };
});

byId("adopt").addEventListener("click", async ({ target }) => {
  const answer = await post(target.dataset.url);
  if (answer) Shiftloom.notify(answer.message, "success");
});
