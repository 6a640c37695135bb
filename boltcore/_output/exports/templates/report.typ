#import "common.typ": *
#show: sheet.with(data.name)

#data.subject

#let (word, sentence, note) = data.verdict
#let (color, mark) = (passes: ("#1F8A70", "✓"), fails: ("#D55E00", "✗"), incomplete: ("#9A6700", "?")).at(data.status)
#let tone = rgb(color)
#block(width: 100%, inset: 8pt, fill: tone.lighten(90%), stroke: (left: 3pt + tone))[
  #text(size: 10pt)[#strong[#mark #word.] #sentence] \ #small(note)
]

#grid(columns: (1fr,) * data.headlines.len(), ..data.headlines.map(((label, value)) => [
  #small(label) \ #text(size: 11pt, weight: "bold", value)
]))

#let procedure = data.procedure
#if procedure == none {
  chart(data.utilization)
  grid(columns: (1fr, 1fr), gutter: 12pt, ..data.front_charts.map(chart))
} else [
  == Margins under #procedure.label
  #listing(
    ("Check", "", "Margin", "Result", if procedure.margins.any(row => row.place != "") { "Governs on" } else { "" }),
    procedure.margins.map(row => (
      row.label,
      [#symbol-of(row.symbol) #if row.safety != "" { "= " + row.safety }],
      strong(row.margin),
      if row.passed [✓ pass] else { text(fill: rgb("#B34700"), strong[✗ FAIL]) },
      text(size: 7.5pt, row.place),
    )),
    columns: (auto, auto, auto, auto, 1fr), align: (left, left, right, left, left),
  )
  #small[
    A check passes with a margin of zero or more.
    #if procedure.factors.len() > 0 [Factors: #procedure.factors.map(((name, value)) => [#symbol-of(name) #value]).join(", ").]
    #procedure.unconfirmed A check marked “textbook” is not the procedure's own. #procedure.provenance
  ]

  #if data.fasteners != none [#data.fasteners.lead]
  #if data.not_checked.len() > 0 [
    *Not checked:* #data.not_checked.map(row => lower(row.first())).join(", "). The last section says why.
  ]
]

*Tightening.* #data.instruction

// The summary keeps to one page; the full list follows the checks.
#let shown = calc.min(4, data.warnings.len())
#if shown > 0 [
  *Warnings*#if data.warnings.len() > shown [ (#shown of #data.warnings.len(); all are listed after the charts)]
  #list(..data.warnings.slice(0, shown))
]
#if data.overrides.len() > 0 [*Overrides:* #data.overrides.len(), listed after the inputs.]

#v(1fr)
#small(data.limits)
#v(16pt)
#grid(columns: (1fr,) * 3, gutter: 14pt, ..("Prepared by", "Checked by", "Date").map(label => block(
  width: 100%, stroke: (top: 0.6pt), inset: (top: 3pt), small(label),
)))
#pagebreak()

#if data.fasteners != none [
  = Margins by #data.fasteners.noun
  The least margin of each over all cases, with the external loads on the bolt in the case that governs.
  #listing(data.fasteners.head, data.fasteners.rows, columns: (auto, auto, auto, 1fr, auto, auto), align: (left, right, left, left, right, right))
]

#if data.notes != "" [= Notes
#data.notes]

= Inputs
#listing(("Input", "Value", ""), data.inputs, columns: (2fr, 2fr, 3fr))

= Overrides
#if data.overrides.len() == 0 [None: strengths and stiffnesses are as the catalog and the layers give them.] else {
  listing(("In place of a catalog or derived value", "Value"), data.overrides)
}

= Assumptions
#if data.assumptions.len() == 0 [None: the design states every property that the results rest on.] else {
  list(..data.assumptions)
}

= Drawings and charts
#let section = if data.section == "" { () } else {
  ((title: "Cross-section", svg: data.section, caption: "To scale. The compressed zone is shaded."),)
}
#let moved = if procedure == none { () } else { data.front_charts }
#grid(columns: (1fr, 1fr), gutter: 14pt, ..(section + moved + data.charts).map(chart))

#if procedure == none [
  = Checks
  #listing(("Check", "Utilization", "Result", "Governs on"), data.checks, columns: (3fr, 2fr, 2fr, 6fr))
]
#if data.warnings.len() > shown [= Warnings
#list(..data.warnings)]

#if data.cases != none [
  = Governing cases
  #block(sticky: true)[#data.cases.lead Tension and shear are the largest external loads on any one bolt.]
  #block(breakable: false, listing(data.cases.head, data.cases.rows, columns: (1fr, auto, auto, auto, 18mm, 18mm), align: (left, right, left, right, right, right)))
  == How the table was read
  #list(..data.cases.notes)
]

= Results
#let half = calc.ceil(data.values.len() / 2)
#let values = data.values.map(((label, name, value)) => (label, symbol-of(name), value))
// The two columns are read one after the other, so they stay on one page where they can.
#block(breakable: half > 32, grid(columns: (1fr, 1fr), gutter: 14pt, ..values.chunks(half).map(rows => listing(
  ("Quantity", "", "Value"), rows, columns: (1fr, auto, auto), align: (left, left, right),
))))

= Worked calculation
#if procedure != none { small(procedure.unconfirmed); parbreak() }
#small[Symbols with no step of their own: #data.symbols.map(((name, label)) => [#symbol-of(name) #label]).join(" · ").]
#for (group, steps) in data.working [
  == #group
  #for each in steps { step(each) }
]

#if procedure != none [
  = Under the other procedures
  #block(sticky: true)[The same design and loads, with the least margin for each way to fail. #procedure.others.why]
  #block(breakable: false, listing(procedure.others.head, procedure.others.rows, columns: (auto, 1fr, 1fr, 1fr, auto)))
  #list(..procedure.others.reasons.map(((label, reason)) => [#strong(label): #reason]))
]

#if data.comparison != none [
  = Comparison
  Inputs that differ, then each check's utilization, with its change in points from the first design.
  #for part in range(data.comparison.names.len()).chunks(4) {
    let pick(row) = (row.first(),) + part.map(index => row.at(index + 1))
    listing(pick(("",) + data.comparison.names), data.comparison.rows.map(pick))
  }
]

#if data.decisions.len() > 0 [
  = Decisions
  // A pasted address is one long word, which would run off the page.
  #show regex("\\S{20,}"): word => word.text.clusters().map(box).join()
  #listing(("Proposal", "Changes", "Outcome", "Reason"), data.decisions.map(each => (
    [#strong(each.proposal) \ #small(each.author) \ #small(each.note)],
    [#each.changes \ #small(each.verdict)],
    each.outcome,
    each.reason,
  )), columns: (2fr, 3fr, auto, 3fr))
]

= What was not checked
#if data.not_checked.len() > 0 { listing(("Check", "Why not"), data.not_checked, columns: (1fr, 3fr)) }
#data.limits

Catalog figures are second-hand reproductions of the standards. Computed by boltcore #data.version on #data.date.
