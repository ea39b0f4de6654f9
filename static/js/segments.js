// The segment table and the unsent input of a step or of the machine's form.
//
// A reply that redraws the form would swallow whatever is typed while it is on its way. So a table
// that holds the whole cycle is rearranged here, and the next live update sends it. A longer cycle
// is rearranged by the server, and its fields are locked meanwhile.
(() => {
  const UNSENT = "gearwise:unsent";
  const stepForm = () => document.querySelector("#step, #machine");

  function renumber(body) {
    for (const [index, row] of [...body.rows].entries()) {
      row.cells[0].textContent = index + 1;
      for (const element of row.querySelectorAll("input, p, button")) {
        for (const { name, value } of element.attributes) {
          if (name === "value" && element.matches("input")) continue;
          const renamed = name === "aria-label"
            ? value.replace(/\d+/, index + 1) // In any language, a label's first number is the row's.
            : value.replace(/^(segment-|(?:up|down|copy|remove)[-:])\d+/, `$1${index}`);
          if (renamed !== value) element.setAttribute(name, renamed);
        }
      }
      row.querySelector("[id^=up]").disabled = index === 0;
      row.querySelector("[id^=down]").disabled = index === body.rows.length - 1;
      row.querySelector("[id^=remove]").disabled = body.rows.length === 1;
    }
  }

  // Each action returns the elements to focus, of which the first that is enabled is taken.
  const moveButtons = (row, first, second) => [first, second].map((it) => row.querySelector(`[id^=${it}]`));
  const ACTIONS = {
    copy(row) {
      row.after(row.cloneNode(true));
      return row.nextElementSibling.querySelectorAll("input");
    },
    add(last) {
      const fields = ACTIONS.copy(last);
      const cell = (key) => last.nextElementSibling.querySelector(`[name$=${key}]`);
      cell("duration_s").value = "1";
      for (const end of ["", "-kept"]) cell(`speed_start_rpm${end}`).value = cell(`speed_end_rpm${end}`).value;
      for (const key of ["torque_nm", "radial_force_n", "axial_force_n"]) cell(key).value = "0";
      cell("braked").checked = false;
      return fields;
    },
    remove(row) {
      const neighbour = row.nextElementSibling ?? row.previousElementSibling;
      row.remove();
      return [neighbour.querySelector("[id^=remove]"), document.getElementById("add")];
    },
    up(row) {
      row.previousElementSibling.before(row);
      return moveButtons(row, "up", "down");
    },
    down(row) {
      row.nextElementSibling.after(row);
      return moveButtons(row, "down", "up");
    },
  };

  const edited = (form) => form.dispatchEvent(new Event("input", { bubbles: true }));

  addEventListener("click", (event) => {
    const button = event.target.closest("#step button[name=action]");
    const body = document.querySelector("[data-most-rows]");
    const verb = button?.value.split(":")[0];
    if (!body || !Object.hasOwn(ACTIONS, verb)) return;
    if (["add", "copy"].includes(verb) && body.rows.length >= body.dataset.mostRows) return;
    event.preventDefault();
    const candidates = [...ACTIONS[verb](button.closest("tr") ?? body.lastElementChild)];
    renumber(body);
    const next = candidates.find((element) => !element.disabled);
    next.focus();
    next.select?.();
    edited(stepForm());
  });

  // On a step with a table, Enter has nothing to do that the live update does not.
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("#step:has(.segments) input")) event.preventDefault();
  });

  for (const [name, locked] of [["htmx:beforeRequest", true], ["htmx:afterRequest", false]]) {
    addEventListener(name, ({ target }) => {
      if (target.id === "step") for (const field of target.querySelectorAll("input")) field.readOnly = locked;
    });
  }

  // What the server has not received yet survives a reload, or leaving and coming back.
  function keep() {
    const values = [...new FormData(stepForm())]
      .filter(([name, value]) => name !== "csrfmiddlewaretoken" && typeof value === "string");
    sessionStorage.setItem(UNSENT, JSON.stringify({ path: location.pathname, values }));
  }

  // What was typed in other units or another language must not stand in these fields.
  function handIn(form, values) {
    sessionStorage.removeItem(UNSENT);
    const copy = Object.assign(document.createElement("form"), { method: "post", action: location.pathname });
    values.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
    for (const [name, value] of values) {
      copy.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
    form.inert = true;
    document.body.appendChild(copy).submit();
  }

  function restore() {
    const unsent = JSON.parse(sessionStorage.getItem(UNSENT));
    const returning = performance.getEntriesByType("navigation")[0].type !== "navigate";
    const form = stepForm();
    if (!form || unsent?.path !== location.pathname) return;
    const values = new Map(unsent.values);
    if (values.get("shown-in") !== form.elements["shown-in"].value) return handIn(form, values);
    if (!returning || form.id !== "step") return;
    if (values.get("row") !== form.elements.row.value) return;
    const body = form.querySelector("[data-most-rows]");
    if (body) {
      const count = [...values.keys()].filter((name) => name.endsWith("-duration_s")).length;
      while (body.rows.length < count) ACTIONS.copy(body.lastElementChild);
      while (body.rows.length > count) body.lastElementChild.remove();
      renumber(body);
    }
    for (const [name, value] of values) if (form.elements[name]) form.elements[name].value = value;
    for (const box of form.querySelectorAll(".segments [type=checkbox]")) box.checked = values.has(box.name);
    edited(form);
  }

  try {
    sessionStorage.getItem(UNSENT);
    addEventListener("input", ({ target }) => target.closest("#step, #machine") && keep());
    // A switch loads the address as it was at the click, so a reply after that comes too late.
    let switching = false;
    addEventListener("click", ({ target }) => (switching = !!target.closest("[data-switch]")));
    for (const name of ["htmx:replacedInHistory", "htmx:pushedIntoHistory"]) {
      addEventListener(name, () => switching || sessionStorage.removeItem(UNSENT));
    }
    addEventListener("htmx:load", restore, { once: true });
  } catch {
    // Without session storage, only what has reached the server survives.
  }
})();
