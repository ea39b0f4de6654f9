// The report. Everything variable arrives as JSON strings, which Typst never reads as markup.

#import "parts.typ": *
#import "axis.typ": axis-pages, needs

#let report = data
#let single = report.axes.len() == 1

#show: framed.with(running: () => {
  let started = query(heading.where(level: 1)).filter(it => it.location().page() <= here().page())
  if started.len() > 1 [ · #shortened(report.axes.at(started.len() - 2).name)]
})

#let overview-row(number, axis) = {
  let drive = axis.drive
  let place = label("axis-" + str(number))
  (
    {
      strong(axis.name)
      block(above: 5pt, link(place, hint(context [Page #locate(place).page()])))
    },
    axis.quantity,
    if drive == none { text(fill: muted)[No drive chosen] } else {
      strong(drive.designation)
      let stated = drive.order.lines.filter(line => line.id not in ("gear_unit", "shaft", "bearing", "swivel"))
      remark(stated.map(line => line.name + ": " + line.text).join(" · "))
    },
    {
      if drive != none {
        text(8pt, badge(drive))
        if drive.governing != none { remark[#drive.governing.title, #drive.governing.percent] }
        if drive.withdrawn { remark[*Withdrawn from the catalog.*] }
      }
      if axis.open-points != () { remark[*Has open points.*] }
      if axis.brake-warning != "" { remark[*The load needs a brake, and none is ordered.*] }
      if axis.without-stop { remark[*Emergency stop not checked.*] }
      if axis.remark != "" { remark(text(fill: tones.review.first(), strong(axis.remark))) }
    },
  )
}

#heading(level: 1, report.title)
#let about = report.about
#if single {
  let axis = report.axes.first()
  if axis.name not in ("", report.title) { about.insert(0, ("Axis", axis.name)) }
  about.push(("Catalog revision", axis.revision))
  about.push(("Sizing method", axis.method))
}
#block(below: 12pt, grid(
  columns: about.len(), column-gutter: 22pt, row-gutter: 5pt,
  ..about.map(it => hint(it.first())), ..about.map(it => it.last()),
))

#if single { axis-pages(report.axes.first()) } else {
  if report.remark != "" { notice("plain", report.remark) }
  [== Overview]
  if report.axes == () [This project has no axes yet.] else {
    set table.cell(breakable: false)
    ruled(
      columns: (100pt, auto, 1fr, 120pt),
      align: (left, right, left, left),
      header: ("Axis", "Quantity", "Order specification", "Verdict and governing check"),
      pad: 7pt,
      ..report.axes.enumerate().map(it => overview-row(..it)).flatten(),
    )
    let everywhere = report.axes.first().not-checked.filter(it => report.axes.all(axis => it in axis.not-checked))
    if everywhere != () [
      == Not checked on any axis
      #list(..everywhere)
    ]
    remark("Each axis's first page says what is still open in its order, and all that was not checked.")
    needs(report.needs)
  }
  for (number, axis) in report.axes.enumerate() {
    pagebreak()
    [#heading(level: 1, axis.name)#label("axis-" + str(number))]
    axis-pages(axis)
  }
}
