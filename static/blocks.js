// What the roster and the unit's grids do alike with a block of cells. A table is a list of rows.

/** The texts in what a spreadsheet puts on the clipboard; null, with a message, if there are none. */
export function readClipboard(clipboardData) {
  const text = clipboardData.getData("text/plain").replace(/\r\n?/g, "\n");
  if (!text) {
    Shiftloom.notify("There are no cells on the clipboard.");
    return null;
  }
  const rows = [[]];
  const cells = /(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy;
  for (const [, inQuotes, plain, end] of text.replace(/\n?$/, "\n").matchAll(cells)) {
    rows.at(-1).push((inQuotes?.replaceAll('""', '"') ?? plain).trim());
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

function asText(text) {
  // A spreadsheet would work out a text that begins like a formula.
  const inert = /^[=+\-@]./.test(text) ? ` ${text}` : text;
  return /[\t\n"]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function writeClipboard(clipboardData, table) {
  const lines = table.map((row) => `${row.map(asText).join("\t")}\n`);
  clipboardData.setData("text/plain", lines.join(""));
}

const sizeText = (rows, columns) =>
  `${rows} row${rows === 1 ? "" : "s"} by ${columns} column${columns === 1 ? "" : "s"}`;

/**
 * A `block` has a `top`, `left`, `height` and `width`; the `grid` around it a `height` and `width`.
 * Gives the table to paste at the block's corner, repeated if the block holds it several times
 * over. Null, with a message, if it does not fit.
 */
export function tiled(table, block, grid) {
  const [high, wide] = [table.length, table.reduce((most, row) => Math.max(most, row.length), 0)];
  const height = block.height % high ? high : block.height;
  const width = block.width % wide ? wide : block.width;
  const room = [grid.height - block.top, grid.width - block.left];
  if (height > room[0] || width > room[1]) {
    const text = `that is ${sizeText(high, wide)}, and there is room for ${sizeText(...room)}`;
    Shiftloom.notify(`Nothing was pasted: ${text}.`, "error").dataset.failure = "save";
    return null;
  }
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => table[row % high][column % wide] ?? ""),
  );
}

/** Whether the block, moved so far, is inside the grid and clear of where it was. */
export function canSwap({ top, left, height, width }, down, across, grid) {
  const fits = (first, size, room) => first >= 0 && first + size <= room;
  const overlaps = Math.abs(down) < height && Math.abs(across) < width;
  return !overlaps && fits(top + down, height, grid.height) && fits(left + across, width, grid.width);
}
