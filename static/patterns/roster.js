// The roster page for patterns.

import { addSlotHeatmap } from "../time_demand/heatmap.js";
import { byId, decorateRow, html, post, store } from "../roster/api.js";
import "./overview.js";
import "./panel.js";
import { changes, isLocked, patternText } from "./rows.js";

addSlotHeatmap();

decorateRow((row) => {
  const reading = store.board.kind.readings[row];
  if (!reading) return undefined;
  const changed = changes(reading);
  const locks = [isLocked(row, "pattern") && "pattern", isLocked(row, "week") && "start week"];
  const locked = locks.filter(Boolean).join(" and ");
  return {
    text: `${changed ? "→ " : ""}${reading.pattern}`,
    title: `${changed ? "Changes to " : ""}${patternText(reading)}${locked && `; ${locked} locked`}`,
    markup: locked && html`<i class="mark lock pattern-lock"></i>`,
  };
});

byId("adopt").addEventListener("click", async ({ target }) => {
  const answer = await post(target.dataset.url);
  if (answer) Shiftloom.notify(answer.message, "success");
});
