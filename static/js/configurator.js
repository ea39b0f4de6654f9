// Small conveniences of the steps, the result list and the drive page.
(() => {
  const LIST = "gearwise:list";
  const lineage = (path) => path.match(/^\/s\/[\w-]{8}/)?.[0];

  // A step's form names the draft it was drawn from; live updates have moved the address on since.
  addEventListener("htmx:configRequest", ({ target, detail }) => {
    if (target.closest("#step")) detail.path = location.pathname;
  });

  addEventListener("htmx:load", ({ target }) => {
    const wanted = target.querySelector("[data-focus]")?.dataset.focus;
    const field = wanted && document.getElementById(wanted);
    if (field) field.focus();
    if (field instanceof HTMLInputElement) field.select();

    // "All drives" returns to the list as it was filtered.
    try {
      if (document.getElementById("filters")) sessionStorage.setItem(LIST, location.pathname + location.search);
      const list = sessionStorage.getItem(LIST) ?? "";
      for (const link of target.querySelectorAll("[data-back-to-list]")) {
        if (lineage(list) === lineage(link.pathname)) link.search = list.split("?")[1] ?? "";
      }
    } catch {
      // Without session storage the link leads to the whole list.
    }
  });

  // A distance and the sketch that stands for it follow each other.
  addEventListener("input", ({ target }) => {
    if (target.dataset.clears) document.getElementById(target.dataset.clears).value = "";
    const sketch = target.id && document.querySelector(`[data-follows="${CSS.escape(target.id)}"]`);
    if (sketch && target.value) sketch.checked = true;
    // A figure that is typed takes back the tick that had turned it off.
    const tick = target.id && document.querySelector(`[type=checkbox][data-clears="${CSS.escape(target.id)}"]`);
    if (tick && target.value) tick.checked = false;
  }, true);

  addEventListener("click", ({ target }) => {
    const link = target.closest("a[data-opens]");
    if (link) document.getElementById(link.hash.slice(1)).open = true;
  });
})();
