// The header's switches keep the page's current address, and what is typed but not yet stored.
// The steps and the machine's form hand theirs to the server instead: see segments.js.
(() => {
  const CARRIED = "gearwise:carried";
  const { address, answersPost } = document.currentScript.dataset;
  const { shownIn } = document.documentElement.dataset;
  const isTick = (field) => ["checkbox", "radio"].includes(field.type);
  const keptOf = (field) => field.form.elements[`${field.name}-kept`];
  const fieldsNamed = (name) => [...document.getElementsByName(name)].filter((it) => it.type !== "hidden");

  function isEdited(field) {
    if (isTick(field)) return field.checked !== field.defaultChecked;
    if (!field.options) return field.value !== field.defaultValue;
    return field.selectedIndex !== Math.max([...field.options].findIndex((it) => it.defaultSelected), 0);
  }

  function carry() {
    // What a POST has put into the fields is lost too, unless the switch sends it again.
    const all = answersPost && !document.getElementById("resend");
    const typed = "form:not(#step, #machine) :is(input, select, textarea)[name]:not([type=hidden], [type=password], [type=file])";
    const entries = [...document.querySelectorAll(typed)].filter((it) => all || isEdited(it)).map((field) => ({
      name: field.name,
      nth: fieldsNamed(field.name).indexOf(field),
      value: field.value,
      checked: field.checked,
      unit: field.dataset.unit,
      kept: keptOf(field)?.value,
    }));
    sessionStorage.setItem(CARRIED, JSON.stringify({ path: location.pathname, shownIn, entries }));
  }

  // The server converts a number. Until it has, the number stands with the unit it was typed in.
  async function convert(field, { value, unit, kept = "" }, typedIn) {
    const meanwhile = unit !== field.dataset.unit && /\d[.,]?\s*$/.test(value) ? `${value} ${unit}` : value;
    field.value = meanwhile;
    const holds = field.dataset.holds ?? field.dataset.unit;
    const query = new URLSearchParams({ text: value, "text-kept": kept, holds, "shown-in": typedIn });
    const answer = await (await fetch(`${address}?${query}`, { headers: { "Shown-In": shownIn } })).json();
    if (field.value !== meanwhile) return;
    field.value = answer.text;
    if (!keptOf(field)) {
      field.after(Object.assign(document.createElement("input"), { type: "hidden", name: `${field.name}-kept` }));
    }
    keptOf(field).value = answer.kept;
  }

  async function restore() {
    const carried = JSON.parse(sessionStorage.getItem(CARRIED));
    sessionStorage.removeItem(CARRIED);
    if (carried?.path !== location.pathname) return;
    const fields = [];
    await Promise.allSettled(carried.entries.map((entry) => {
      const field = fieldsNamed(entry.name)[entry.nth];
      if (!field) return;
      fields.push(field);
      if ("unit" in field.dataset) return convert(field, entry, carried.shownIn);
      if (isTick(field)) field.checked = entry.checked;
      else field.value = entry.value;
    }));
    for (const field of fields.filter(isEdited)) {
      field.closest("details")?.setAttribute("open", "");
      field.form.dispatchEvent(new Event("input", { bubbles: true }));
      field.dispatchEvent(new Event("change", { bubbles: true }));
    }
  }

  function followAddress() {
    for (const link of document.querySelectorAll("a[data-switch]")) {
      link.href = `${location.search || "?"}${location.search && "&"}${link.dataset.switch}${location.hash}`;
    }
  }
  for (const name of ["htmx:replacedInHistory", "htmx:pushedIntoHistory", "hashchange"]) {
    addEventListener(name, followAddress);
  }

  try {
    sessionStorage.getItem(CARRIED);
    addEventListener("click", ({ target }) => target.closest("[data-switch]") && carry());
    addEventListener("htmx:load", restore, { once: true });
  } catch {
    // Without session storage, only what has reached the server survives.
  }
})();
