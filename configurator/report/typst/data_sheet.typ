// One drive's catalog figures, on one page. The drawing takes whatever height the text leaves.

#import "parts.typ": *
#show: framed
#show heading.where(level: 1): set block(below: 9pt)
#show heading.where(level: 2): set block(above: 11pt, below: 4pt)

#let part(it) = {
  heading(level: 2, it.title)
  set text(8.5pt)
  facts(it.facts)
  remark(it.remark)
}

#heading(data.designation)
#data.summary
#for warning in data.warnings { notice("review", warning) }

#block(height: 1fr, width: 100%, above: 6pt, below: 4pt,
  drawing(data.drawing.svg, width: 100%, height: 100%, fit: "contain", alt: data.drawing.caption),
)
#align(center, hint(data.drawing.caption))

#halves(part(data.ratings), { part(data.shaft_loads); part(data.design) })

#remark(data.remarks.join(" ", default: ""))
#notice("plain")[
  #strong(data.unchecked) #data.link.text \
  #link(data.link.to.replace("\u{200b}", ""), text(8pt, fill: accent, data.link.to))
  #h(1fr) #hint(data.revision)
]
