// Asks for the board while the page's modules are still loading.
window.earlyBoard = fetch(document.currentScript.dataset.url)
  .then((response) => (response.ok ? response.json() : null))
  .catch(() => null);
