// Asks for the board while the page's modules are still loading. Of a large roster, the first
// answer may be a sketch: the grid without its score.
const earlyUrl = new URL(document.currentScript.dataset.url, location);
earlyUrl.searchParams.set("sketch", "");
window.earlyBoard = fetch(earlyUrl)
  .then((response) => (response.ok ? response.json() : null))
  .catch(() => null);
