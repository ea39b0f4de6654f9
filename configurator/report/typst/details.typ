// The inputs, checks and charts of an axis, on one page or spread evenly over two.

#import "parts.typ": *
#import "sections.typ": *

#let abreast(plots) = grid(columns: (1fr,) * plots.len(), column-gutter: 16pt, ..plots.map(chart))

#let parts-of(it) = {
  let drive = it.drive
  let inputs = section(words.inputs, {
    halves(
      heading(level: 3, words.conditions) + facts(it.conditions),
      heading(level: 3, words.cycle) + facts(it.cycle),
    )
    if it.machine != none { heading(level: 3, words.machine) + split-facts(it.machine) }
    input-tables(it)
  })
  let (notes, assumptions) = (listed(words.notes, it.notes), listed(words.assumptions, it.assumptions))
  if drive == none { return (inputs, section(words.charts, it.over-time.map(chart).join()), notes, assumptions) }
  (
    inputs,
    section(words.charts, abreast(it.over-time)),
    if drive.plots != () { block(above: 12pt, abreast(drive.plots)) },
    section(words.all-checks, check-table(drive.checks)),
    notes,
    section(words.drive-facts, split-facts(drive.facts)),
    needs(drive.needs),
    assumptions,
  )
}

// After a first page that ran on, the details fill the page that it began.
#let details(it, on-new-page) = {
  let parts = parts-of(it).filter(part => part != none)
  if not on-new-page { return parts.join() }
  pagebreak(weak: true)
  context {
    let heights = parts.map(part => height-of(part, 1) + 13pt)
    let total = heights.sum()
    if total * 0.88 <= text-height { return one-page(parts.join()) }
    let imbalance(count) = calc.abs(total - 2 * heights.slice(0, count).sum())
    let count = range(1, parts.len()).sorted(key: imbalance).first()
    // Measuring costs much memory, so a page that is known to fit is not measured again.
    let page-of(start, end) = {
      let body = parts.slice(start, end).join()
      if heights.slice(start, end).sum() <= text-height { body } else { one-page(body) }
    }
    page-of(0, count)
    pagebreak(weak: true)
    page-of(count, parts.len())
  }
}
