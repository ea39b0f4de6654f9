// The page frame, the colours and the small pieces that all documents are built from.
// Everything variable arrives as JSON strings, which Typst never reads as markup.

#let data = json(bytes(sys.inputs.document))

#let ink = rgb("#1b2733")
#let muted = rgb("#55626f")
#let accent = rgb("#0b5c8a")
#let text-width = 174mm
#let text-height = 255mm
#let hairline = 0.5pt + rgb("#d9dfe5")
#let tones = (
  pass: (rgb("#17693f"), rgb("#e4f3ea")),
  review: (rgb("#835400"), rgb("#fdf2d7")),
  fail: (rgb("#b3261e"), rgb("#fceae8")),
  skipped: (muted, rgb("#eceff2")),
  plain: (accent, rgb("#e6f0f6")),
)
#let icons = (
  pass: "m3 8.5 3.5 3.5 6.5-8",
  review: "M8 2.5v7M8 13.4v.1",
  fail: "m3.5 3.5 9 9m0-9-9 9",
  skipped: "M3.5 8h9",
)

#let hint(body) = text(size: 7.5pt, fill: muted, body)
#let remark(words) = if words != "" { block(above: 5pt, hint(words)) }
#let drawing(svg, ..options) = image(bytes(svg), format: "svg", ..options)

// Takes ("text" | "sub" | "sup", words) pairs.
#let scripted(parts) = for (kind, words) in parts {
  if kind == "sub" { sub(typographic: false, size: 0.75em, words) }
  else if kind == "sup" { super(typographic: false, size: 0.75em, words) }
  else { words }
}

#let badge(item) = {
  let (tone, soft) = tones.at(item.status)
  let icon = drawing(
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><path d='" + icons.at(item.status)
      + "' fill='none' stroke-width='2.4' stroke-linecap='round' stroke='" + tone.to-hex() + "'/></svg>",
    height: 0.75em,
  )
  box(fill: soft, radius: 1em, inset: (x: 0.55em), outset: (y: 0.28em), {
    box(icon, baseline: 0.03em)
    h(0.3em)
    text(fill: tone, weight: "bold", item.status-word)
  })
}

#let bar(check) = box(width: 100%, height: 6pt, fill: rgb("#e6eaee"), radius: 2pt, align(left,
  rect(width: check.share * 100%, height: 6pt, fill: tones.at(check.status).first(), radius: 2pt),
))

#let notice(tone, body) = block(
  width: 100%, inset: (x: 10pt, y: 7pt), spacing: 6pt, fill: tones.at(tone).last(),
  stroke: (left: 3pt + tones.at(tone).first()), body,
)

#let ruled(columns: (), align: left, header: (), pad: 3.6pt, ..cells) = table(
  columns: columns,
  align: align,
  inset: (x, y) => (left: if x == 0 { 0pt } else { 8pt }, right: 0pt, y: pad),
  stroke: (x, y) => (top: if y > 0 { hairline }),
  ..if header != () { (table.header(..header.map(hint)),) },
  ..cells,
)

#let facts(items) = ruled(
  columns: if items.any(it => it.text.len() > 28) { (1fr, 1fr) } else { (1fr, auto) },
  align: (left, right),
  pad: 3.2pt,
  ..items.map(it => (text(fill: muted)[#it.name #scripted(it.symbol)], it.text)).flatten(),
)

// Keeps a heading and what it introduces on one page.
#let together(body) = block(breakable: false, above: 13pt, body)

#let halves(first, second) = grid(columns: (1fr, 1fr), column-gutter: 16pt, first, second)

#let split-facts(items) = {
  let half = calc.ceil(items.len() / 2)
  halves(facts(items.slice(0, half)), facts(items.slice(half)))
}

#let figures(listing) = {
  set text(size: 8pt)
  ruled(
    columns: (auto,) + (1fr,) * (listing.header.len() - 1),
    align: (x, y) => bottom + if x == 0 { left } else { right },
    header: listing.header,
    pad: 3pt,
    ..listing.rows.flatten(),
  )
  remark(listing.remark)
}

#let chart(plot) = block(breakable: false, below: 16pt, {
  heading(level: 3, outlined: false, plot.title)
  drawing(plot.svg, width: 100%, alt: plot.title)
  block(above: 4pt, hint(for entry in plot.legend {
    box[#box(drawing(entry.svg, width: 18pt), baseline: 1.3pt) #entry.name]
    h(9pt, weak: true)
  }))
  remark(plot.remark)
})

#let shortened(words) = {
  let letters = words.clusters()
  if letters.len() > 45 { letters.slice(0, 45).join() + "…" } else { words }
}

// A document starts with `#show: framed`. From page two on, `running` adds to the header's title.
#let framed(body, running: () => none) = {
  let frame = data.frame
  set document(title: frame.title)
  set text(
    font: ("FiraGO", "Noto Sans CJK JP"), size: 9pt, fill: ink, lang: frame.language,
    number-width: "tabular", ligatures: false,
    // Unbroken, German's long words would leave narrow columns half empty.
    hyphenate: frame.language == "de", costs: (hyphenation: 300%),
  )
  show "□": set text(font: "DejaVu Sans Mono")
  set par(leading: 0.55em, spacing: 0.9em)
  set list(spacing: 0.6em, marker: text(fill: muted)[•])
  set page(
    paper: "a4",
    margin: (x: (210mm - text-width) / 2, top: 20mm, bottom: 277mm - text-height),
    footer-descent: 4mm,
    header: context hint({
      if frame.logo != none {
        let logo = drawing(frame.logo.svg, height: 8mm, alt: frame.brand)
        let narrow = drawing(frame.logo.svg, width: 40mm, alt: frame.brand)
        box(if measure(logo).width > 40mm { narrow } else { logo }) + h(8pt)
      }
      [#text(fill: accent, weight: "bold", shortened(frame.brand)) · #frame.kind]
      h(1fr)
      if here().page() > 1 { shortened(frame.title) + running() }
    }),
    footer: context grid(
      columns: (1fr, auto), column-gutter: 10pt,
      text(6.5pt, fill: muted, {
        if frame.operator-footer != "" { frame.operator-footer + linebreak() }
        frame.footer.join(if frame.operator-footer == "" { linebreak() } else { " " })
      }),
      hint(frame.page.replace("{page}", str(here().page())).replace("{pages}", str(counter(page).final().first()))),
    ),
  )
  show heading: set text(hyphenate: false)
  // An added hyphen would read as a part of an address.
  show regex("\\S*(@|://|www\\.)\\S*"): set text(hyphenate: false)
  show link: set text(hyphenate: false)
  show heading.where(level: 1): set text(17pt)
  show heading.where(level: 1): set block(below: 10pt)
  show heading.where(level: 2): set text(11pt, fill: accent)
  show heading.where(level: 2): set block(above: 13pt, below: 6pt)
  show heading.where(level: 3): set text(9pt)
  show heading.where(level: 3): set block(above: 11pt, below: 6pt)
  body
}
