#import "common.typ": *
#show: sheet.with(data.title)

#small[Set #data.seed. Give each answer with its unit, to within #data.tolerance.]

#for (index, problem) in data.problems.enumerate() {
  block(breakable: false, sticky: "answer" in problem)[
    == Problem #(index + 1)
    #problem.text
    #if "answer" in problem [
      #parbreak()
      *Answer:* #problem.answer
    ] else [
      #v(10mm)
      #align(right)[Answer: #box(width: 45mm, stroke: (bottom: 0.6pt))]
    ]
  ]
  if "answer" in problem {
    for each in problem.steps { step(each) }
    if problem.slips.len() > 0 { block(above: 6pt, small[Typical slips: #problem.slips.join(" ")]) }
  }
}
