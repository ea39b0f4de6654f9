// A check's working. Formulas arrive as trees; see formulas.py.

#import "parts.typ": *
#import "sections.typ": words

#let signs = ("+": $+$, "−": $-$, "·": $dot.op$, ";": $;$)

#let typeset(node) = {
  let (kind, ..rest) = node
  if kind == "number" { $#rest.first()$ }
  else if kind == "sign" { signs.at(rest.first()) }
  else if kind == "row" { rest.map(typeset).join() }
  else if kind == "fraction" { math.display(math.frac(..rest.map(typeset))) }
  else if kind == "power" { math.attach(typeset(rest.first()), tr: typeset(rest.last())) }
  else if kind == "brackets" { $(#typeset(rest.first()))$ }
  else if kind == "bars" { math.abs(typeset(rest.first())) }
  else if kind == "call" { math.op(rest.first()) + typeset(rest.last()) }
  else if kind == "root" {
    math.root(if rest.first() != "" { $#rest.first()$ }, typeset(rest.last()))
  } else {
    let (base, index, star) = rest
    math.attach(
      base.clusters().map(letter => math.italic(symbol(letter))).join(),
      br: if index != "" { math.upright(index) },
      tr: if star != "" { $ast$ },
    )
  }
}

// A formula that is too wide is set smaller, and at last as running text, which can break.
#let side(formula, width) = context {
  if formula.tree != none {
    let built = box(math.equation(math.display(typeset(formula.tree))))
    // Measuring lays the formula out once more, which for every short one costs much memory.
    if formula.parts.map(part => part.last().len()).sum(default: 0) < 50 { return built }
    let factor = width / calc.max(measure(built).width, width)
    if factor == 1 { return built }
    if factor > 0.72 { return box(math.equation(text(factor * 9.9pt, math.display(typeset(formula.tree))))) }
  }
  show regex("[√∛]"): set text(font: "DejaVu Sans Mono")
  text(font: "New Computer Modern Math", top-edge: "cap-height", bottom-edge: "baseline", scripted(formula.parts))
}

#let step(it, width) = block(spacing: 7pt, par(hanging-indent: 14pt, leading: 7pt, {
  side(it.symbol, width)
  for formula in it.sides [ $=$~#side(formula, width - 26pt)]
  [ $=$~#box(strong(it.text))]
}))

#let working(check) = block(breakable: false, width: 100%, stroke: (top: hairline), inset: (top: 8pt), below: 10pt, {
  grid(
    columns: (1fr, auto),
    heading(level: 3, outlined: false, check.title),
    [#check.against-limit #h(4pt) #badge(check)],
  )
  show math.equation: set text(size: 10pt, top-edge: "bounds", bottom-edge: "bounds")
  let steps(items) = for it in items { step(it, text-width - 54pt) }
  grid(
    columns: (46pt, 1fr),
    row-gutter: 8pt,
    align: (x, y) => if y < 2 { horizon } else { top },
    stroke: (x, y) => if x == 1 and y < 2 { (left: hairline) },
    inset: (x, y) => if x == 1 { (left: 8pt, y: 1pt) } else { (y: 1pt) },
    hint(words.actual), steps(check.actual-steps),
    hint(words.limit), steps(check.limit-steps),
    hint(words.sources), hint({
      for (source, terms) in check.sources [#text(fill: ink, terms.map(scripted).join("; ")) – #source \ ]
      check.remark
    }),
  )
})
