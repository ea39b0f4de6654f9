// The chart on the results page: a click, or the arrow keys and Enter, open a drive.
(() => {
  const address = (frame, key) => frame.dataset.drives + encodeURIComponent(key) + "/";
  const numbers = new Intl.NumberFormat(document.documentElement.lang, { maximumSignificantDigits: 4, useGrouping: false });

  // What the pointer shows, as one line. Its template has the reader's units.
  function spoken(trace, index) {
    const value = (key) => (key === "text" ? trace.text[index] : numbers.format(trace[key][index]));
    const line = trace.hovertemplate.replace("<br>", ": ").replace(/<extra>.*/, "");
    return `${line.replace(/%\{(text|x|y)\b[^}]*\}/g, (_field, key) => value(key))} · ${trace.name}`;
  }

  function pointsOf(chart) {
    const points = chart.data.flatMap((trace, curveNumber) =>
      trace.x.map((mass, pointNumber) => ({
        curveNumber,
        pointNumber,
        mass,
        reserve: trace.y[pointNumber],
        key: trace.customdata[pointNumber],
      })),
    );
    return points.sort((one, other) => one.mass - other.mass || one.reserve - other.reserve);
  }

  addEventListener("chart:drawn", ({ target: chart }) => {
    const frame = chart.closest("[data-drives]");
    if (!frame) return;
    const points = pointsOf(chart);
    // The last trace holds the recommended drive, where the keys start.
    const start = points.findIndex((point) => point.curveNumber === chart.data.length - 1);
    let at = null;

    function moveTo(index) {
      at = Math.min(Math.max(index, 0), points.length - 1);
      const { curveNumber, pointNumber } = points[at];
      window.Plotly.Fx.hover(chart, [{ curveNumber, pointNumber }]);
      frame.querySelector("[role=status]").textContent = spoken(chart.data[curveNumber], pointNumber);
    }

    chart.on("plotly_click", (event) => location.assign(address(frame, event.points[0].customdata)));
    frame.addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10 };
      if (event.key in steps) {
        event.preventDefault();
        moveTo(at === null ? start : at + steps[event.key]);
      } else if (event.key === "Enter" && at !== null) {
        location.assign(address(frame, points[at].key));
      }
    });
  });
})();
