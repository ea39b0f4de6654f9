// One drive's catalog figures, on one page. The drawing takes whatever height the text leaves.

#import "parts.typ": *
#show: framed
#show heading.where(level: 1): set block(below: 9pt)
#show heading.where(level: 2): set block(above: 11pt, below: 4pt)

#let part(it) = if it.facts != () {
  heading(level: 2, it.title)
  set text(8pt)
  ruled(
    columns: (1fr, auto), align: (left, right), pad: 2.6pt,
    ..it.facts.map(row => (text(fill: muted)[#row.name #scripted(row.symbol)], row.text)).flatten(),
  )
  remark(it.remark)
}

#heading(data.designation)
#data.summary
#for warning in data.warnings { notice("review", warning) }

#block(height: 1fr, width: 100%, above: 6pt, below: 4pt,
  drawing(data.drawing.svg, width: 100%, height: 100%, fit: "contain", alt: data.drawing.caption),
)
#block(below: 11pt, hint(data.drawing.caption))

#halves({ part(data.ratings); part(data.shaft_loads) }, { part(data.design); part(data.dimensions) })

#block(above: 9pt, hint(data.remarks.join(" ", default: "")))
#notice("plain")[
  #strong(data.unchecked) #data.link.text \
  #link(data.link.to.replace("\u{200b}", ""), text(8pt, fill: accent, data.link.to))
  #h(1fr) #box(hint(data.revision))
  #if data.contact != "" { block(above: 6pt, text(8pt, data.contact)) }
]
