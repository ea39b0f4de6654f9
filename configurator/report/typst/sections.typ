// The sections that several of the report's pages share, and the fitting of a page.

#import "parts.typ": *

#let words = data.words

// Below the last of these factors, small print would be hard to read.
#let shrinkings = (1, 0.96, 0.92, 0.88, 0.84, 0.8)

#let height-of(body, factor) = measure(block(width: text-width / factor, body)).height * factor

// Sets the body a little smaller if it then fits a page. Otherwise it runs on: nothing is cut.
// `then` takes whether the body fitted, and gives what follows it.
#let one-page(body, then: fitted => none) = context {
  let factor = shrinkings.find(factor => height-of(body, factor) <= text-height)
  if factor in (1, none) { body } else {
    scale(factor * 100%, origin: top + left, reflow: true, box(width: text-width / factor, body))
  }
  then(factor != none)
}

#let section(title, body) = {
  heading(level: 2, title)
  body
}

#let listed(title, items) = if items != () { section(title, list(..items)) }

#let picture(drive, width, most-height) = context {
  let wide = drawing(drive.svg, width: width, alt: words.picture)
  if measure(wide).height <= most-height { wide } else { drawing(drive.svg, height: most-height, alt: words.picture) }
}

#let check-table(checks) = ruled(
  columns: (auto, auto, auto, 1fr, auto, auto, auto),
  align: (left, right, right, left, right, left, left).map(side => side + horizon),
  header: (words.check, words.actual, words.limit, words.used, "", words.basis, words.result),
  ..checks.map(it => (
    it.title, it.actual, it.limit, bar(it), it.percent, hint(it.basis), text(7.5pt, badge(it)),
  )).flatten(),
)

#let needs(shown) = if shown != none {
  together(section(shown.title, {
    if shown.gap != "" { notice("review", shown.gap) }
    if shown.facts != () { split-facts(shown.facts) }
    remark(shown.remarks)
  }))
}

#let next-step(step) = together(notice("plain", grid(
  columns: (1fr, 1fr), column-gutter: 16pt, row-gutter: 6pt,
  strong(words.next-step), strong(words.contact),
  step, data.contact.map(box).join(" · "),
)))

#let input-tables(tables) = {
  if tables.moves != none { figures(tables.moves) }
  if tables.at("edited", default: false) { remark(words.edited) }
  if tables.segments != none {
    heading(level: 3, words.segments)
    figures(tables.segments)
  }
}
