// What planning within the day adds to the roster page.

import { decorateCell, parseText, showTab, store } from "../roster/api.js";
import { addSlotHeatmap } from "../time_demand/heatmap.js";
import "./dragging.js";
import { contentOf, newShift, retimed } from "./edits.js";
import { DAY, fromClock, plan, readClock, shiftAt } from "./plan.js";

addSlotHeatmap();
showTab("gantt");

/** "9-17", "E 8:30-16" or just "E". A shift that is there keeps what still fits in it. */
parseText((text, row, day) => {
  const [, typed = "", from, until] =
    /^(?:(\S+)\s+)?([\d:.h]+)\s*[-–]\s*([\d:.h]+)$/.exec(text.trim()) ?? [];
  const code = (from ? typed : text.trim()).toLowerCase();
  const choice = store.board.choices.find(
    (it) => it.offered && !it.skill && it.code?.toLowerCase() === code,
  );
  if (!choice && (typed || !from)) return undefined;
  const usual = choice && plan().types[choice.code];
  const [start, end] = from ? [readClock(from), readClock(until)] : [usual.start, usual.end];
  if (start === null || end === null) throw new Error(`“${text}” has no times like 9:00-17:30.`);
  const first = start % DAY;
  const last = first + ((((end - first) % DAY) + DAY) % DAY || DAY);
  const times = [fromClock(day, first), fromClock(day, last)];
  const old = shiftAt(row, day);
  const shift = old ? retimed(old, ...times, choice) : newShift(row, day, ...times, choice);
  return shift ? contentOf(shift) : undefined;
});

decorateCell(
  (row, day, { pins }) => pins && { className: "partly-locked", title: "Partly locked" },
);
