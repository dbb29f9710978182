// Adds the explanations to the roster page.

import { byId, editable } from "../roster/api.js";
import { explainConflicts } from "./conflicts.js";
import { offerOptions } from "./options.js";

byId("tools").append(byId("explain-tools").content);
if (editable) {
  offerOptions({ locksExceptions: byId("explain-tools").dataset.kind === "patterns" });
  explainConflicts();
}
