// The first page of an axis.

#import "parts.typ": *
#import "sections.typ": *

#let verdict(it, below-name, body) = notice(it.status, {
  grid(
    columns: (1fr, auto), column-gutter: 8pt, align: horizon,
    [#text(14pt, weight: "bold", it.designation) #h(6pt) #text(fill: muted, below-name)],
    text(12pt, badge(it)),
  )
  body
})

// Short lines stand two abreast.
#let order-table(drive, quantity) = {
  let cells(lines, span) = lines.map(line => (
    text(fill: muted, line.name), table.cell(colspan: span, line.text),
  )).flatten()
  let (long, short) = (true, false).map(is-long => drive.order.filter(line => (line.id in ("motor", "swivel")) == is-long))
  short.push((name: words.quantity, text: quantity))
  if calc.odd(short.len()) { short.push((name: "", text: "")) }
  ruled(columns: (auto, 1fr, auto, 1fr), pad: 3pt, ..cells(long, 3), ..cells(short, 1))
}

#let requirements(findings) = if findings != () {
  ruled(
    columns: (1fr, auto, auto, auto),
    align: (left, right, right, left).map(side => side + horizon),
    header: (words.requirement, words.required, words.this-drive, words.result),
    ..findings.map(it => (it.title, it.wanted, it.actual, text(7.5pt, badge(it)))).flatten(),
  )
}

#let chosen(axis) = {
  let drive = axis.drive
  let crowded = drive.margins.len() + 2 * (axis.warnings.len() + axis.open-points.len()) > 6
  block(above: 12pt, grid(
    columns: (1fr, 260pt), column-gutter: 20pt,
    section(axis.application-title, facts(axis.application)),
    align(center, picture(drive, 260pt, if crowded { 110pt } else { 165pt })),
  ))
  remark(drive.caption)
  section([#words.order-code: #text(fill: ink, drive.designation)], order-table(drive, axis.quantity))
  section(words.margins, check-table(drive.margins) + requirements(drive.requirements))
}

#let drive-table(listing) = section(listing.title, ruled(
  columns: (1fr, auto, auto, auto, auto),
  align: (left, right, left, right, left),
  header: (words.order-code, words.winding, words.closest-check, words.used-short, words.result),
  ..listing.drives.map(it => (
    { it.designation; if it.misses != "" { linebreak(); hint(it.misses) } },
    it.winding, it.governing, it.percent, text(7.5pt, badge(it)),
  )).flatten(),
))

#let candidates(axis) = {
  section(axis.application-title, split-facts(axis.application))
  let best = axis.selection.recommended
  if best != none {
    section(best.headline, {
      par[#text(12pt, strong(best.designation)), #best.winding #h(1fr) #badge(best)]
      par(best.why)
      requirements(best.requirements)
    })
  }
  axis.selection.tables.map(drive-table).join()
  listed(words.requirements, axis.selection.required)
}

#let unsized(axis) = {
  verdict(axis.unsized, "", axis.unsized.why)
  section(words.application, split-facts(axis.application))
  if axis.segments != none { section(words.segments, figures(axis.segments)) }
  next-step(axis.next-step)
}

#let summary(axis) = {
  if "unsized" in axis { return unsized(axis) }
  let drive = axis.drive
  if drive != none { verdict(drive, drive.family)[#drive.verdict #strong(drive.stressed)] }
  if axis.selection != none { notice("plain")[#strong(words.no-drive) #axis.selection.sentence] }
  for warning in axis.warnings { notice("review", strong(warning)) }
  if axis.open-points != () { notice("review", strong(words.open-points) + list(..axis.open-points)) }
  if drive != none { chosen(axis) }
  if axis.selection != none { candidates(axis) }
  if axis.assumed != () {
    section(words.assumed, text(8.5pt, axis.assumed.map(it => [#text(fill: muted)[#it.label:] #it.text]).join[ · ]))
  }
  block(above: 13pt, {
    set text(8.5pt)
    let gaps = listed(words.not-checked, axis.not-checked)
    let rest = listed(words.before-ordering, axis.before-ordering) + listed(words.notes, axis.notes)
    if rest == none { gaps } else { halves(gaps, rest) }
  })
  next-step(axis.next-step)
  remark(axis.calculated)
}
