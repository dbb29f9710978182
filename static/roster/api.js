// All that the script of a kind of planning, or of the explanations, uses of the roster page.

export { addChart, loadPlotly } from "./charts.js";
export {
  addDock,
  addMenuItem,
  addPanelSection,
  addPanelTab,
  addToolbarButton,
  addView,
  beforeOptimise,
  decorateCell,
  decorateRow,
  onDrop,
  parseText,
  redraw,
  showTab,
} from "./hooks.js";
export { byId, countText, hoursText, html, numberText, patch } from "./html.js";
export { chip } from "./marks.js";
export { optimise } from "./optimise.js";
export { edit, post, refresh, setCells, swap, sync, toggleLocks } from "./saving.js";
export { cellAt, choiceOf, editable, on, page, reveal, select, selected, store } from "./store.js";
