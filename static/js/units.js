// Beside a field that was given a unit, shows what the server makes of it, while it is being typed.
(() => {
  const address = document.currentScript.dataset.address;
  const PLAIN_NUMBER = /^[\d\s.,+−-]*$/;
  const PAUSE_MS = 200;
  // Another tab may have switched the language or the units, but a reply must match this page.
  const { shownIn } = document.documentElement.dataset;
  const headers = shownIn ? { "Shown-In": shownIn } : {};
  addEventListener("htmx:configRequest", ({ detail }) => Object.assign(detail.headers, headers));

  // The steps draw their notes on the server. The admin's forms get theirs here.
  function noteOf(field) {
    const holder = field.closest("td, .field") ?? field.parentElement;
    let note = holder.querySelector(".understood");
    if (!note) {
      note = Object.assign(document.createElement("span"), { className: "understood" });
      note.setAttribute("aria-live", "polite");
      field.after(note);
    }
    return note;
  }

  async function refresh(field) {
    const note = noteOf(field);
    const text = field.value;
    if (note.dataset.text === text) return;
    note.dataset.text = text;
    note.textContent = "";
    if (PLAIN_NUMBER.test(text)) return;
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    if (field.value !== text) return;
    try {
      const reply = await fetch(`${address}?${new URLSearchParams({ text, unit: field.dataset.unit })}`, { headers });
      const answer = await reply.json();
      if (field.value === text) note.textContent = answer.note ?? "";
    } catch {
      delete note.dataset.text; // The next keystroke asks again.
    }
  }

  // Every field of the form, because a script that adds or restores rows fills several at once.
  const refreshAll = (root) => root?.querySelectorAll("input[data-unit]").forEach(refresh);
  addEventListener("input", ({ target }) => refreshAll(target.closest("form")));
  addEventListener("pageshow", () => refreshAll(document));
})();
