// Draws each <div class="chart" data-figure> with Plotly, which loads once and only when needed.
(() => {
  const source = document.currentScript.dataset.plotly;
  const CONFIG = { responsive: true, displayModeBar: false, showSendToCloud: false };
  let loading = null;

  function plotly() {
    loading ??= new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: source });
      script.addEventListener("load", () => resolve(window.Plotly));
      script.addEventListener("error", reject);
      document.head.append(script);
    });
    return loading;
  }

  async function draw(chart) {
    try {
      const library = await plotly();
      if (!chart.isConnected) return;
      const { data, layout } = JSON.parse(chart.dataset.figure);
      await library.react(chart, data, layout, CONFIG);
      chart.dispatchEvent(new Event("chart:drawn", { bubbles: true }));
    } catch (error) {
      loading = null;
      chart.textContent = document.getElementById("words").dataset.noChart;
      if (error instanceof Error) throw error;
    }
  }

  // A chart inside [data-when-visible] waits until it is about to be scrolled into view.
  const waiting = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      waiting.unobserve(target);
      draw(target);
    }
  }, { rootMargin: "400px" });

  addEventListener("htmx:load", ({ target }) => {
    const charts = target.matches(".chart") ? [target] : target.querySelectorAll(".chart");
    for (const chart of charts) {
      if (chart.closest("[data-when-visible]")) waiting.observe(chart);
      else if (chart.dataset.figure) draw(chart);
    }
  });
  addEventListener("htmx:beforeCleanupElement", ({ target }) => {
    if (target.matches?.(".chart")) waiting.unobserve(target);
    if (target.matches?.(".js-plotly-plot")) window.Plotly.purge(target);
  });
})();
