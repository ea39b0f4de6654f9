// The machine, spreadsheet and trace pages: upload progress, focus, and links to the newest draft.
(() => {
  const DRAFT = /^\/s\/[\w-]+\//;
  const byId = (id) => document.getElementById(id);

  // The live preview stores a new draft but leaves the page's links alone.
  addEventListener("htmx:replacedInHistory", () => {
    const newest = location.pathname.match(DRAFT)?.[0];
    for (const link of document.querySelectorAll('main a[href^="/s/"]')) {
      if (newest) link.pathname = link.pathname.replace(DRAFT, newest);
    }
  });

  // Leaving a field redraws the review page, which would swallow the click that left it.
  let pressing = false;
  let postponed = false;
  addEventListener("htmx:beforeRequest", () => (postponed = false));
  addEventListener("pointerdown", ({ target }) => (pressing = !!target.closest("#review :is(a, button, label)")));
  addEventListener("htmx:beforeSwap", (event) => {
    postponed = pressing;
    if (pressing) event.detail.shouldSwap = false;
  });
  for (const name of ["pointerup", "pointercancel"]) {
    addEventListener(name, () => {
      pressing = false;
      setTimeout(() => postponed && htmx.trigger("#review", "change"));
    });
  }

  addEventListener("htmx:load", ({ target }) => {
    if (target.id === "main") byId(target.querySelector("[data-focus-on]")?.dataset.focusOn)?.focus();
  });

  // A cam table's file needs the whole form's request, which the live preview must not overtake.
  addEventListener("input", (event) => {
    if (!event.target.matches(".cam [type=file]")) return;
    event.stopPropagation();
    event.target.form.requestSubmit();
  }, { capture: true });

  // Whichever was touched last, the file or the pasted text, is what gets read.
  addEventListener("input", ({ target }) => {
    if (target.id === "pasted") byId("file").value = "";
    if (target.id === "file" && target.files.length) target.form.requestSubmit();
  });

  addEventListener("htmx:beforeRequest", (event) => {
    if (event.target.id !== "upload") return;
    const words = event.target.dataset;
    const limit = Number(event.target.dataset.maxBytes);
    const tooLarge = byId("file").files[0]?.size > limit;
    byId("refusal").hidden = !tooLarge;
    if (tooLarge) {
      byId("refusal").textContent = words.tooLarge;
      event.preventDefault();
      return;
    }
    const bar = event.target.querySelector("progress");
    const { upload } = event.detail.xhr;
    upload.addEventListener("progress", ({ loaded, total }) => {
      bar.value = loaded / total;
      byId("phase").textContent = `${words.uploading} ${Math.floor(100 * bar.value)} %`;
    });
    upload.addEventListener("load", () => {
      bar.removeAttribute("value");
      byId("phase").textContent = words.reading;
    });
  });
})();
