// Every edit stores a new draft under a new address, /s/<token>/, so two tabs never share one.
// Back would then return to an older draft. Each tab therefore remembers which draft it made from
// which, and Back follows that trail to its end. A draft whose token starts differently begins a
// new line of edits, which Back can undo.
(() => {
  const LINEAGE_LENGTH = 8;
  const LAST = "gearwise:last";
  const NEW = "new";
  const token = () => location.pathname.match(/^\/s\/([\w-]+)\//)?.[1];
  const keyFor = (draft) => `gearwise:after:${draft}`;
  let atStart = token() === NEW;

  function remember() {
    const now = token();
    const last = atStart ? NEW : sessionStorage.getItem(LAST);
    if (!now) return;
    const sameLine = atStart || last?.slice(0, LINEAGE_LENGTH) === now.slice(0, LINEAGE_LENGTH);
    if (sameLine && sessionStorage.getItem(keyFor(now)) === null) sessionStorage.setItem(keyFor(last), now);
    sessionStorage.setItem(keyFor(now), "");
    sessionStorage.setItem(LAST, now);
    atStart = now === NEW;
  }

  function arrive(returning) {
    let newest = token();
    while (returning && sessionStorage.getItem(keyFor(newest))) newest = sessionStorage.getItem(keyFor(newest));
    if (newest === token()) remember();
    else location.replace(location.pathname.replace(`/s/${token()}/`, `/s/${newest}/`) + location.search + location.hash);
  }

  try {
    // htmx answers Back by reloading, so a reload counts as returning too.
    arrive(performance.getEntriesByType("navigation")[0].type !== "navigate");
    addEventListener("pageshow", (event) => event.persisted && arrive(true));
    addEventListener("htmx:pushedIntoHistory", remember);
    addEventListener("htmx:replacedInHistory", remember);
  } catch {
    // Without session storage, Back shows the draft as it was on that page.
  }
})();
