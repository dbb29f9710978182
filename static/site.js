/* Behaviour that all pages share.

   data-open="id"      on a button: opens that <dialog>
   data-modal          on a <dialog>: opens when it arrives, in a page or through HTMX
   data-close          on a button: closes its dialog
   data-dismiss        on a button: removes its message
   HTMX answers        status 422 is swapped in like 200 (a form with errors); other failures show
                       a message, which is the body of the answer if that is plain text
   HX-Trigger events   {"notify": {"text": "...", "level": "success"}} and "close-dialog"
   Shiftloom           notify(text, level); request(url, options) and requestJson: fetch with the
                       same care */
"use strict";

window.Shiftloom = (() => {
  const SHOWN_FOR_MS = 6000;
  const UNREACHABLE = "The server cannot be reached. Check that Shiftloom is running.";
  const messages = document.getElementById("messages");
  const { loginUrl } = document.body.dataset;

  function fade(message) {
    if (!message.matches(".error, .warning")) setTimeout(() => message.remove(), SHOWN_FOR_MS);
  }

  function notify(text, level = "info") {
    for (const old of [...messages.children]) if (old.dataset.text === text) old.remove();
    const message = document.createElement("div");
    message.className = `message ${level}`;
    message.dataset.text = text;
    message.innerHTML =
      '<span></span><button class="close" data-dismiss aria-label="Dismiss">×</button>';
    message.firstChild.textContent = text;
    messages.append(message);
    // Only what is inside a modal dialog can be seen above it.
    (document.querySelector("dialog:modal") ?? document.body).append(messages);
    fade(message);
    return message;
  }

  function reportFailure(text, method) {
    const saving = method.toUpperCase() !== "GET";
    const message = notify(saving && text === UNREACHABLE ? `Not saved. ${text}` : text, "error");
    message.dataset.failure = saving ? "save" : "read";
    return message;
  }

  /** That a page can be read again does not make up for a change that was lost. */
  function clearFailures(method) {
    const which = method.toUpperCase() === "GET" ? '[data-failure="read"]' : "[data-failure]";
    messages.querySelectorAll(which).forEach((message) => message.remove());
  }

  function reportSignedOut(method) {
    const link = document.createElement("a");
    link.href = `${loginUrl}?next=${encodeURIComponent(location.pathname + location.search)}`;
    link.textContent = "Sign in again";
    const text = "Your sign-in has expired, so changes are not saved. ";
    reportFailure(text, method).firstChild.append(link);
  }

  function isSignedOut(status, url) {
    return status === 401 || (Boolean(url) && new URL(url).pathname === loginUrl);
  }

  function failureText(status, type, body) {
    if (type?.startsWith("text/plain") && body) return body;
    if (status === 403) return "That was refused, so nothing was saved. Reload the page.";
    if (status === 404) return "That no longer exists. Reload the page.";
    return `Something went wrong on the server (error ${status}). Reload the page and try again.`;
  }

  /** Resolves to the answer, or to null once the user has been told why there is none.
      `options.allow` lists further statuses that the caller handles itself. */
  async function request(url, options = {}) {
    const headers = JSON.parse(document.body.getAttribute("hx-headers"));
    const method = options.method ?? "GET";
    let response;
    try {
      response = await fetch(url, { ...options, headers: { ...headers, ...options.headers } });
    } catch {
      reportFailure(UNREACHABLE, method);
      return null;
    }
    if (isSignedOut(response.status, response.url)) {
      reportSignedOut(method);
    } else if (!response.ok && !options.allow?.includes(response.status)) {
      const type = response.headers.get("Content-Type");
      reportFailure(failureText(response.status, type, await response.text()), method);
    } else {
      clearFailures(method);
      return response;
    }
    return null;
  }

  /** Also null if the answer was cut off, or is a page that a proxy put in its place. */
  async function requestJson(url, options = {}) {
    const response = await request(url, options);
    const unreadable = () => (reportFailure(UNREACHABLE, "GET"), null);
    return response && response.json().catch(unreadable);
  }

  function openDialogs() {
    for (const dialog of document.querySelectorAll("dialog[data-modal]")) {
      delete dialog.dataset.modal;
      if (!dialog.open) dialog.showModal();
    }
  }

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    const { xhr } = detail;
    const method = detail.requestConfig.verb;
    if (isSignedOut(xhr.status, xhr.responseURL)) {
      detail.shouldSwap = false;
      reportSignedOut(method);
    } else if (xhr.status === 422) {
      detail.shouldSwap = true;
      detail.isError = false;
    } else if (xhr.status >= 400) {
      const type = xhr.getResponseHeader("Content-Type");
      reportFailure(failureText(xhr.status, type, xhr.response), method);
    } else {
      clearFailures(method);
    }
  });
  for (const failure of ["htmx:sendError", "htmx:timeout"]) {
    document.addEventListener(failure, ({ detail }) => {
      reportFailure(UNREACHABLE, detail.requestConfig.verb);
    });
  }
  document.addEventListener("htmx:afterSettle", () => {
    if (!messages.isConnected) document.body.append(messages);
    openDialogs();
  });
  document.addEventListener("notify", ({ detail }) => notify(detail.text, detail.level));
  document.addEventListener("close-dialog", () => document.querySelector("dialog:modal")?.close());
  document.addEventListener("close", () => document.body.append(messages), true);

  document.addEventListener("click", ({ target }) => {
    const opener = target.closest("[data-open]");
    if (opener) document.getElementById(opener.dataset.open).showModal();
    target.closest("[data-close]")?.closest("dialog").close();
    target.closest("[data-dismiss]")?.closest(".message").remove();
    for (const menu of document.querySelectorAll("details.menu[open]")) {
      if (!menu.contains(target) || target.closest(".menu > div > :is(a, button)")) {
        menu.open = false;
      }
    }
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    document.querySelectorAll("details.menu[open]").forEach((menu) => (menu.open = false));
  });

  [...messages.children].forEach(fade);
  openDialogs();
  return { notify, request, requestJson };
})();
