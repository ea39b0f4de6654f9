// The report: an overview unless there is just one axis, each axis's pages, then the appendices.

#import "parts.typ": *
#import "sections.typ": *
#import "axis.typ": summary
#import "details.typ": details
#import "appendix.typ": appendix

#show: framed.with(running: () => {
  let started = query(<part>).filter(it => it.location().page() <= here().page())
  if started == () { return }
  for part in started.last().value.filter(it => it not in ("", data.frame.title)) [ · #shortened(part)]
})

#let title = {
  heading(level: 1, data.frame.title)
  block(below: 10pt, grid(
    columns: data.about.len(), column-gutter: 22pt, row-gutter: 5pt,
    ..data.about.map(it => hint(it.first())), ..data.about.map(it => it.last()),
  ))
}

#let overview-row(number, axis) = {
  let place = label("axis-" + str(number))
  let drive = axis.at("drive", default: none)
  let name = {
    strong(axis.name)
    block(above: 5pt, link(place, hint(context words.page.replace("{page}", str(locate(place).page())))))
  }
  if "unsized" in axis {
    return (name, axis.quantity, strong(axis.unsized.designation), text(8pt, badge(axis.unsized)) + remark(axis.unsized.why))
  }
  let order = if drive == none { text(fill: muted, words.no-drive) } else {
    strong(drive.designation)
    let stated = drive.order.filter(line => line.id not in ("gear_unit", "shaft", "bearing", "swivel"))
    remark(stated.map(line => line.name + ": " + line.text).join(" · ", default: ""))
    // A few axes leave room for their pictures.
    if data.axes.len() <= 3 { picture(drive, 240pt, 250pt / data.axes.len()) }
  }
  let result = {
    if drive != none {
      text(8pt, badge(drive))
      if drive.governing != none { remark[#drive.governing.title, #drive.governing.percent] }
    }
    for flag in axis.flags { remark(text(fill: tones.review.first(), strong(flag))) }
  }
  (name, axis.quantity, order, result)
}

#let overview = {
  title
  if data.remark != "" { notice("plain", data.remark) }
  section(words.overview, if data.axes == () { words.no-axes } else {
    set table.cell(breakable: false)
    ruled(
      columns: (85pt, auto, 1fr, 115pt),
      align: (left, right, left, left),
      header: (words.axis, words.quantity, words.order-code, words.result),
      pad: 7pt,
      ..data.axes.enumerate().map(it => overview-row(..it)).flatten(),
    )
  })
  if data.axes != () {
    let gaps = data.axes.filter(axis => "unsized" not in axis).map(axis => axis.not-checked)
    listed(words.not-checked-anywhere, gaps.at(0, default: ()).filter(it => gaps.all(of-axis => it in of-axis)))
    needs(data.needs)
    next-step(words.overview-next-step)
  }
}

#let single = data.axes.len() == 1
#if not single { one-page(overview) }
#for (number, axis) in data.axes.enumerate() {
  pagebreak(weak: true)
  [#metadata(axis.running)<part>#metadata(none)#label("axis-" + str(number))]
  one-page(
    (if single { title } else { heading(level: 1, axis.name) }) + summary(axis),
    then: fitted => if axis.at("details", default: none) != none { details(axis.details, fitted) },
  )
}
#for it in data.appendices {
  if it.checks + it.plots != () or it.moves != none or it.segments != none {
    pagebreak(weak: true)
    [#metadata(it.running)<part>]
    appendix(it)
  }
}
