// A reply from sales: the message, the prices, and what is known of each offered drive.

#import "parts.typ": *
#show: framed

#let words = data.words
#let marked(line) = badge((status: line.status, status-word: line.status_word))
#let warned(line) = for warning in line.warnings {
  notice(if line.status == "fail" { "fail" } else { "review" }, warning)
}
#let listed(title, items) = if items != () {
  heading(level: 3, title)
  set text(size: 8pt)
  list(..items)
}

#heading(level: 1, data.title)
#text(fill: muted, (data.day, data.author).filter(it => it != "").join(" · "))

#data.about.map(it => [#text(fill: muted)[#it.name:] #strong(it.text)]).join(linebreak())

#if data.validity != "" {
  notice(("open": "plain", "accepted": "pass").at(data.state, default: "review"), data.validity)
}

#data.text.map(pieces => [#pieces.join()]).join(linebreak())

#if data.lines != () {
  ruled(
    columns: (1fr, auto, auto, auto, auto),
    align: (left, right, right, right, right),
    header: (words.drive, words.lead_time, words.quantity, words.unit_price, words.total),
    pad: 6pt,
    ..data.lines.map(line => (
      [#line.name \ #strong(line.designation) #h(4pt) #marked(line)],
      line.lead_time, str(line.quantity), line.unit_price, line.total,
    )).flatten(),
    table.cell(colspan: 4, strong(words.total)), strong(data.totals.join(linebreak())),
  )
  data.left_out
}

#if data.contact != () {
  together({
    heading(level: 2, words.contact)
    data.contact.join(" · ")
  })
}

#for line in data.lines {
  together({
    v(6pt)
    heading(level: 2, line.name)
    par[#strong(line.designation) #h(4pt) #marked(line)]
    if line.revision != "" { par(line.revision) }
    if line.verdict != "" { par(line.verdict) }
    warned(line)
    set text(size: 8pt)
    split-facts(line.specification.map(((name, value)) => (name: name, symbol: (), text: value)))
    listed(words.assumed, line.assumed)
    listed(words.open_points, line.open_points)
  })
  listed(words.not_checked, line.not_checked)
}
