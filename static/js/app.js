// What every page does around htmx: trouble with the connection, messages at fields, and focus.
(() => {
  const banner = document.getElementById("trouble");
  const words = document.getElementById("words").dataset;
  let retry = null;

  function showTrouble(text, event) {
    const { elt, triggeringEvent } = event.detail.requestConfig;
    retry = () => {
      if (triggeringEvent?.type === "submit") elt.requestSubmit(triggeringEvent.submitter);
      else htmx.trigger(elt, triggeringEvent?.type ?? "click");
    };
    const button = Object.assign(document.createElement("button"), { textContent: words.again });
    button.addEventListener("click", retry);
    banner.replaceChildren(`${text} ${words.kept}`, button);
    banner.hidden = false;
  }

  for (const name of ["htmx:sendError", "htmx:timeout"]) {
    addEventListener(name, (event) => showTrouble(words.lost, event));
  }
  addEventListener("htmx:responseError", (event) => {
    showTrouble(words[`status${event.detail.xhr.status}`] ?? words.failed, event);
  });
  addEventListener("htmx:beforeSwap", (event) => {
    if (event.detail.xhr.status === 422) Object.assign(event.detail, { shouldSwap: true, isError: false });
    if (event.detail.isError) return;
    banner.hidden = true;
    retry = null;
  });
  addEventListener("online", () => retry?.());

  // The reply to a [data-live] request is dropped if its form was edited or sent in the meantime,
  // as a newer reply will follow. One that is still waiting when a button is pressed is not sent.
  const edits = new WeakMap();
  for (const name of ["input", "submit"]) {
    addEventListener(name, (event) => {
      const form = event.target.closest("form");
      if (form) edits.set(form, event);
    }, true);
  }
  addEventListener("htmx:beforeRequest", (event) => {
    const live = event.target;
    if (!live.matches("[data-live]")) return;
    const form = live.closest("form");
    const latest = edits.get(form);
    if (live !== form && form.matches(".htmx-request")) event.preventDefault();
    const dropIfStale = (reply) => {
      if (reply.detail.xhr === event.detail.xhr && edits.get(form) !== latest) reply.preventDefault();
    };
    live.addEventListener("htmx:beforeOnLoad", dropIfStale);
    event.detail.xhr.addEventListener("loadend", () => live.removeEventListener("htmx:beforeOnLoad", dropIfStale));
  });

  // A live update leaves the fields alone, so that typing is never disturbed, and sends their
  // messages as data instead.
  function showMessages(source) {
    const messages = JSON.parse(source.dataset.messages);
    for (const slot of document.querySelectorAll("[data-message-for]")) {
      const name = slot.dataset.messageFor;
      slot.textContent = messages[name] ?? "";
      document.getElementById(name)?.setAttribute("aria-invalid", name in messages);
    }
  }

  addEventListener("htmx:load", ({ target }) => {
    if (target.matches("[data-messages]")) showMessages(target);
    if (target.id !== "main" || target.contains(document.activeElement)) return;
    // A new step starts at its heading, for keyboards and screen readers.
    const heading = target.querySelector("h1");
    heading?.setAttribute("tabindex", "-1");
    heading?.focus({ preventScroll: true });
  });
  addEventListener("htmx:pushedIntoHistory", () => scrollTo(0, 0));

  addEventListener("click", async ({ target }) => {
    const button = target.closest("[data-copy]");
    if (!button) return;
    const source = document.getElementById(button.dataset.copy);
    try {
      await navigator.clipboard.writeText(source.value ?? source.textContent.trim());
      button.textContent = words.copied;
    } catch {
      // The clipboard needs HTTPS; selecting the text is the next best thing.
      if (source.select) source.select();
      else getSelection().selectAllChildren(source);
    }
  });
})();
