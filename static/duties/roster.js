// What a roster of duties adds to the roster page.

import { addMenuItem, parseText, store } from "../roster/api.js";
import { contentOf, dutiesOn } from "./duties.js";
import "./panel.js";
import "./unassigned.js";

const DAY_OFF = /^([-–—./0x]|off|day off|free)$/i;
const listUrl = document.getElementById("duty-links").dataset.list;
const loosely = (text) => text.toLowerCase().replace(/^0+(?=\d+$)/, "");

parseText((text, row, day) => {
  const duties = dutiesOn(day);
  const duty = duties.get(text) ?? [...duties.values()].find(({ id }) => loosely(id) === loosely(text));
  if (duty) return contentOf(duty);
  const names = store.board.choices.flatMap(({ code, shiftName }) => (code ? [code, shiftName] : []));
  if (DAY_OFF.test(text) || names.some((name) => loosely(name) === loosely(text))) return undefined;
  throw new Error(`There is no duty “${text.slice(0, 40)}” on ${store.board.days[day].label}.`);
});

if (listUrl) addMenuItem("Edit the duties", () => location.assign(`${listUrl}?day=${store.board.days[0].date}`));
