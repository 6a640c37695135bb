// Page, tables, charts and worked steps, shared by the report and the practice sheets.
#let data = json(bytes(sys.inputs.content))
#let muted = rgb("#5A6370")
#let rule = 0.4pt + rgb("#C9CED6")
#let small(body) = text(size: 7.5pt, fill: muted, body)

#let sheet(title, body) = {
  set document(title: title)
  set page(paper: "a4", margin: (x: 18mm, top: 16mm, bottom: 20mm), footer: context small[
    #title.clusters().slice(0, calc.min(60, title.clusters().len())).join() #h(1fr)
    boltcore #data.version · #data.date · page #counter(page).display("1 of 1", both: true)
  ])
  set text(font: "DejaVu Sans", size: 8.5pt, ligatures: false)
  show math.equation: set text(size: 9.5pt)
  show heading.where(level: 1): set text(size: 12pt)
  show heading.where(level: 2): set text(size: 9.5pt)
  show heading: set block(above: 1.5em, below: 0.8em)
  text(size: 16pt, weight: "bold", title)
  parbreak()
  body
}

#let listing(head, rows, columns: auto, align: left) = table(
  columns: if columns == auto { (1fr,) * head.len() } else { columns },
  align: align,
  stroke: (x: none, y: rule),
  inset: (x: 4pt, y: 3.5pt),
  table.header(..head.map(strong)),
  ..rows.flatten(),
)

#let symbol-of(name) = {
  let parts = name.split("_")
  emph(parts.first())
  if parts.len() > 1 { sub(typographic: false, parts.last()) }
}

#let bars(chart) = {
  let track(bar) = box(width: 100%, height: 8pt, fill: rgb("#EEF0F3"), {
    let (from, to) = bar.span
    place(dx: from * 100%, rect(width: (to - from) * 100%, height: 8pt, fill: rgb(bar.color)))
    if chart.mark != none { place(dx: chart.mark * 100%, dy: -2pt, line(angle: 90deg, length: 12pt, stroke: 0.8pt)) }
    if bar.ghost != none { place(dx: bar.ghost * 100% - 3pt, dy: 1pt)[◇] }
  })
  let mark = if chart.mark == none { () } else {
    ([], box(width: 100%, height: 6pt, place(dx: chart.mark * 100% - 10pt, small(chart.mark_label))), [])
  }
  grid(columns: (auto, 1fr, auto), gutter: 5pt, ..mark, ..chart.bars.map(bar => (bar.label, track(bar), bar.text)).flatten())
}

#let chart(it) = block(breakable: false, width: 100%, {
  block(below: 4pt, strong(it.title))
  if "svg" in it { image(bytes(it.svg), format: "svg", width: 100%, alt: it.title) } else { bars(it) }
  block(above: 4pt, small(it.caption))
})

// Only text that the program wrote is read as mathematics. A long formula shrinks to the line.
#let formula(source) = layout(room => {
  let typeset = box(eval("display(" + source + ")", mode: "math"))
  let width = measure(typeset).width
  if width > room.width { scale(room.width / width * 100%, reflow: true, typeset) } else { typeset }
})

#let step(it) = block(breakable: false, above: 7pt, below: 0pt, width: 100%, stroke: (bottom: rule), inset: (bottom: 6pt), {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set block(spacing: 5pt)
  block[#it.label #h(1fr) #small(it.source)]
  let parts = (it.formula, it.substitution, "bold(" + it.answer + ")").filter(part => part != "")
  if parts.join().len() < 190 { formula(parts.join(" = ")) } else {
    formula(parts.first())
    formula("quad = " + parts.slice(1).join(" = "))
  }
})
