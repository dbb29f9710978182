/* The pages that import a spreadsheet. Both also work without this. */
"use strict";

// Sent as a file, a paste can be as large as one; the server takes far less in a text field.
document.addEventListener("formdata", ({ target, formData }) => {
  if (target.id !== "choose-file" || target.elements.upload.files.length) return;
  const text = formData.get("pasted");
  if (text.length < 200_000) return;
  formData.set("upload", new File([text], "Pasted text"));
  formData.set("pasted", "");
});

// A date changes with every digit that is typed, so it has a button instead.
document.addEventListener("change", ({ target }) => {
  if (target.form?.id === "preview" && target.type !== "date") htmx.trigger(target.form, "answered");
});
