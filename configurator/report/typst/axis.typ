// The pages of one axis.

#import "parts.typ": *
#import "working.typ": working

#let check-table(checks) = ruled(
  columns: (auto, auto, auto, 1fr, auto, auto, auto),
  align: (left, right, right, left, right, left, left).map(side => side + horizon),
  header: ("Check", "Actual", "Limit", "Utilisation", "", "Limit is", "Result"),
  pad: 4.4pt,
  ..checks.map(it => (
    it.title, it.actual, it.limit, bar(it), it.percent, hint(lower(it.basis)), text(8pt, badge(it)),
  )).flatten(),
)

#let open-points(axis) = if axis.open-points != () [
  == Open points
  #list(..axis.open-points)
]

// Short lines stand two abreast, so that the whole summary fits on one page.
#let order-table(drive, quantity) = {
  let cells(lines, span) = lines.map(line => (
    text(fill: muted, line.name), table.cell(colspan: span, line.text),
  )).flatten()
  let with-id(..ids) = drive.order.lines.filter(line => line.id in ids.pos())
  let (first, last) = (with-id("gear_unit", "motor"), with-id("swivel"))
  let short = drive.order.lines.filter(line => line not in first + last)
  short.push((name: "Quantity", text: quantity))
  if calc.odd(short.len()) { short.push((name: "", text: "")) }
  ruled(
    columns: (92pt, 1fr, 100pt, 1fr),
    ..cells(((name: "Designation", text: strong(drive.designation)), ..first), 3),
    ..cells(short, 1),
    ..cells(last, 3),
  )
}

#let requirements(findings) = if findings != () {
  ruled(
    columns: (1fr, auto, auto, auto),
    align: (left, right, right, left).map(side => side + horizon),
    header: ("Requirement", "Required", "This drive", "Result"),
    pad: 4pt,
    ..findings.map(it => (it.title, it.wanted, it.actual, text(8pt, badge(it)))).flatten(),
  )
}

#let recommended(drive) = if drive != none [
  == #drive.headline
  #text(12pt, strong(drive.designation)), #drive.winding #h(1fr) #badge(drive)

  #drive.why
  #requirements(drive.requirements)
]

#let verdict(axis) = {
  let drive = axis.drive
  notice(drive.status, {
    grid(
      columns: (1fr, auto), column-gutter: 8pt, align: horizon,
      [#text(14pt, weight: "bold", drive.designation) #block(above: 7pt, text(fill: muted, drive.family))],
      text(12pt, badge(drive)),
    )
    drive.verdict
    let unmet = drive.requirements.filter(it => it.state == "missed")
    if unmet != () [ *Requirements missed: #unmet.map(it => lower(it.title)).join(", ").*]
    if axis.without-stop [ *The emergency stop was not checked.*]
  })
  if axis.brake-warning != "" { notice("review", strong(axis.brake-warning)) }
  open-points(axis)
  if drive.governing != none [
    == Governing check
    #check-table((drive.governing,))
    #if drive.also-exceeded != () [Also exceeded: #drive.also-exceeded.join(", ").]
  ]
  [== Order specification]
  order-table(drive, axis.quantity)
  let still-open = drive.order.open_points.filter(it => it not in axis.open-points)
  if still-open != () [
    === Still open
    #list(..still-open)
  ]
}

#let drive-table(listed) = {
  heading(level: 2, listed.title)
  ruled(
    columns: (1fr, auto, auto, auto, auto),
    align: (left, right, left, right, left),
    header: ("Designation", "Winding", "Governing check", "Utilisation", "Result"),
    pad: 4.4pt,
    ..listed.drives.map(it => (
      { it.designation; for miss in it.misses { linebreak(); hint(miss) } },
      it.winding, it.governing, it.percent, text(8pt, badge(it)),
    )).flatten(),
  )
}

#let candidates(selection) = {
  notice("plain")[*No drive has been chosen yet.* #selection.sentence]
  recommended(selection.recommended)
  for listed in selection.tables { drive-table(listed) }
}

#let summary(axis) = {
  if axis.remark != "" { notice("review", axis.remark) }
  if axis.drive != none { verdict(axis) }
  if axis.selection != none {
    candidates(axis.selection)
    if axis.selection.recommended == none and axis.required != () [
      == Requirements
      #list(..axis.required)
    ]
    open-points(axis)
  }
  [== Not checked]
  list(..axis.not-checked)
}

#let notes(axis) = if axis.notes != () [
  == Notes
  #list(..axis.notes)
]

#let needs(shown) = if shown != none {
  together[
    == #shown.title
    #if shown.gap != "" { notice("review", shown.gap) }
    #if shown.facts != () { split-facts(shown.facts) }
    #remark(shown.remarks)
  ]
}

#let inputs(details) = {
  together[
    == Inputs
    #halves([=== Conditions
      #facts(details.conditions)], [=== The cycle in figures
      #facts(details.cycle)])
  ]
  if details.machine != none [
    === Machine
    #split-facts(details.machine)
    #figures(details.moves)
    #details.motion.map(chart).join()
    #if details.edited { remark("The segments below differ from those that this machine gives. The checks use the segments.") }
  ]
  if details.segments != none {
    [=== Segments at the gear unit's output]
    figures(details.segments)
  }
}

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
    == Dimensions
    #grid(columns: (1fr, 140pt), column-gutter: 16pt, {
      drawing(sheet.svg, width: 100%, alt: "Schematic of the drive")
      remark("Schematic, not to scale, in mm. Design to the manufacturer's drawing or CAD model."
        + if "*" in sheet.svg { " * See the remark in the table." })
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

#let assumptions(axis) = {
  [== Assumptions]
  list(
    [The cycle repeats as given, and its torques and forces act at the gear unit's output.],
    [The catalog's ratings hold for ambient temperatures of 0 to 40 °C and up to 1000 m of altitude.],
    ..if axis.drive != none { axis.drive.order.conditions },
    [The result was calculated on #axis.calculated with catalog revision #axis.revision and sizing method #axis.method.],
  )
}

#let axis-pages(axis) = {
  summary(axis)
  if axis.drive != none and axis.drive.requirements != () {
    together[
      == Requirements
      #requirements(axis.drive.requirements)
    ]
  }
  notes(axis)
  let details = axis.details
  if details == none {
    if axis.drive != none { needs(axis.drive.needs) }
    remark[Calculated on #axis.calculated with catalog revision #axis.revision and sizing method #axis.method.]
    return
  }
  pagebreak(weak: true)
  inputs(details)
  let drive = details.drive
  together[
    == Charts
    #chart(details.over-time.first())
  ]
  v(16pt, weak: true)
  chart(details.over-time.last())
  if drive != none {
    drive.plots.map(chart).join()
    grid(columns: (1fr, 1fr), column-gutter: 16pt, ..drive.small-plots.map(chart))
    together[
      == All checks
      #check-table(drive.checks)
      #remark(drive.bases.map(((basis, meaning)) => [*#basis:* #meaning]).join[ ])
    ]
    together[
      == The drive in figures
      #split-facts(drive.facts)
    ]
    needs(axis.drive.needs)
    [== Working]
    drive.checks.map(working).join()
    dimensions(drive.dimensions)
  }
  together(assumptions(axis))
}
