// The Gantt chart and the heatmap. The server builds the figures; Plotly is loaded on first use.

import { addView } from "./hooks.js";
import { byId, clamp } from "./html.js";
import { toggleLocks, urlOf } from "./saving.js";
import {
  block,
  cellAt,
  editable,
  everyDay,
  everyRow,
  on,
  page,
  select,
  selectDay,
  selected,
  store,
} from "./store.js";

const AXIS_HEIGHT = 40;
const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
let plotly = null;

export function loadPlotly() {
  plotly ??= new Promise((resolve) => {
    const script = Object.assign(document.createElement("script"), { src: page.plotlyUrl });
    script.addEventListener("load", () => resolve(window.Plotly));
    script.addEventListener("error", () => {
      Shiftloom.notify("The charts could not be loaded. Please try again.", "error");
      plotly = null;
      resolve(null);
    });
    document.head.append(script);
  });
  return plotly;
}

class Chart {
  first = 0;
  stale = true;
  drawing = false;

  /** `onClick(point, scope)` gets what a click should lock: "cell", "row" or "day". */
  constructor(name, view, onClick) {
    this.name = name;
    this.view = view;
    this.onClick = onClick;
    this.span = view.querySelector("[name=span]");
    this.plot = view.querySelector(".chart-plot");
    this.span.addEventListener("change", () => this.showFrom(this.first));
    for (const button of view.querySelectorAll("[data-step]")) {
      button.addEventListener("click", () =>
        this.showFrom(this.first + button.dataset.step * this.days),
      );
    }
    // This also fires when the chart's tab is opened.
    new ResizeObserver(() => this.draw()).observe(view.querySelector(".chart-scroll"));
    on("board", () => this.showFrom(this.first));
    on("reveal", () => {
      const [day] = selected().days;
      if (day < this.first || day >= this.first + this.days) this.showFrom(day - (day % this.days));
    });
  }

  get days() {
    return Number(this.span.value);
  }

  showFrom(first) {
    if (!store.board || !this.view.isConnected) return;
    const { days } = store.board;
    this.first = this.days >= days.length ? 0 : clamp(first, 0, days.length - 1);
    const last = Math.min(this.first + this.days, days.length) - 1;
    const labels = new Set([days[this.first].label, days[last].label]);
    this.view.querySelector(".chart-period").textContent = [...labels].join(" to ");
    this.view.querySelector("[data-step='-1']").disabled = this.first === 0;
    this.view.querySelector("[data-step='1']").disabled = last === days.length - 1;
    this.stale = true;
    this.draw();
  }

  async draw() {
    if (this.drawing || this.view.hidden || !store.board) return;
    this.drawing = true;
    this.view.ariaBusy = "true";
    try {
      do {
        const [Plotly] = await Promise.all([loadPlotly(), this.stale && this.fetchFigure()]);
        if (Plotly && this.figure && !this.view.hidden) await this.plotFigure(Plotly);
      } while (this.stale);
    } finally {
      this.drawing = false;
      this.view.ariaBusy = "false";
    }
  }

  async fetchFigure() {
    this.stale = false;
    const url = urlOf(`charts/${this.name}/`, { first: this.first, days: this.days });
    this.figure = (await Shiftloom.requestJson(url)) ?? this.figure;
  }

  async plotFigure(Plotly) {
    const { data, layout } = structuredClone(this.figure);
    layout.margin ??= {};
    const width = this.plot.parentNode.clientWidth;
    const axis = {
      width,
      height: AXIS_HEIGHT,
      font: layout.font,
      margin: { ...layout.margin, t: AXIS_HEIGHT - 2, b: 0, autoexpand: false },
      xaxis: { ...layout.xaxis, side: "top", tickangle: 0 },
      yaxis: { visible: false },
    };
    Object.assign(layout, { width, xaxis: { ...layout.xaxis, visible: false } });
    layout.margin.autoexpand = false;
    const isNew = !this.plot.on;
    this.view.querySelector(".chart-empty").hidden = layout.yaxis?.tickvals?.length !== 0;
    await Plotly.react(this.view.querySelector(".chart-axis"), [], axis, { staticPlot: true });
    await Plotly.react(this.plot, data, layout, CONFIG);
    if (!isNew) return;
    // Or a quick click would go to the point that Plotly last saw the pointer over.
    this.plot.addEventListener("pointerdown", () => Plotly.Fx.unhover(this.plot), true);
    this.plot.on("plotly_click", ({ points }) => {
      this.onClick?.(points[0], this.view.querySelector("[name=scope]")?.value);
    });
  }
}

/** A view with one of the charts of the roster's kind of planning. */
export function addChart(name, label, { days = 7, onClick } = {}) {
  const view = addView(name, label);
  view.classList.add("chart");
  view.append(byId("chart-template").content.cloneNode(true));
  const span = view.querySelector("[name=span]");
  if (![...span.options].some(({ value }) => Number(value) === days)) {
    span.add(new Option(`${days} days`, days));
  }
  span.value = days;
  new Chart(name, view, onClick);
  return view;
}

new Chart("gantt", byId("view-gantt"), ({ customdata }, scope) => {
  if (!Array.isArray(customdata)) return;
  const [row, day] = customdata;
  select(row, day);
  if (!editable) return;
  toggleLocks(block(scope === "day" ? everyRow() : [row], scope === "row" ? everyDay() : [day]));
});

new Chart("heatmap", byId("view-heatmap"), ({ x: day, y: position }, scope) => {
  selectDay(day, { line: position });
  if (!editable) return;
  const line = store.board.lines[position];
  const places = block(everyRow(), scope === "row" ? everyDay() : [day]).filter((place) => {
    const { code, skill } = cellAt(...place).choice;
    return scope === "day" || (code === line.code && (!line.skill || skill === line.skill));
  });
  if (places.length) toggleLocks(places);
  else Shiftloom.notify(`Nobody is on ${line.name} there, so there is nothing to lock.`);
});
