// An axis's appendix: each check's working, further charts and inputs, and the dimensions.

#import "parts.typ": *
#import "sections.typ": *
#import "working.typ": working

#let dimension-table(listing) = block(breakable: listing.rows.len() > 35, below: 14pt, {
  heading(level: 3, outlined: false, listing.title)
  set text(size: 8pt)
  if listing.remark != "" { block(below: 4pt, listing.remark) }
  ruled(
    columns: (auto, 1fr, auto),
    align: (left, left, right),
    pad: 3pt,
    ..listing.rows.map(row => (
      row.symbol,
      {
        text(fill: muted, row.meaning)
        if row.remark != "" { block(above: 4pt, text(fill: tones.review.first(), row.remark)) }
      },
      row.text,
    )).flatten(),
  )
})

#let dimensions(sheet) = {
  together[
    == #words.dimensions
    #grid(columns: (1fr, 140pt), column-gutter: 16pt, {
      drawing(sheet.svg, width: 100%, alt: words.picture)
      remark(sheet.caption)
    }, for size in sheet.sizes {
      block(below: 12pt)[
        #size.name \ #strong(size.text) \
        #if size.numbers != "" [#hint[#size.formula \ \= #size.numbers] \ ]
        #hint(size.span) #text(7.5pt, fill: tones.review.first(), size.remark)
      ]
    })
  ]
  let tables = sheet.tables.map(dimension-table)
  if tables != () { block(breakable: sheet.tables.any(it => it.rows.len() > 35), above: 14pt, halves(tables.first(), tables.slice(1).join())) }
}

#let appendix(it) = {
  heading(level: 1, it.title)
  if it.checks != () { section(words.working, it.checks.map(working).join()) }
  if it.plots != () { section(words.charts, it.plots.map(chart).join()) }
  if it.moves != none or it.segments != none { section(words.inputs, input-tables(it)) }
  if it.dimensions != none { dimensions(it.dimensions) }
}
