// The report's layout. All text comes from report.json as strings, which Typst never reads as markup.
// Only the formulas are evaluated, and the program writes those itself.
#let report = json("report.json")
#let inks = (good: rgb("#1a7240"), bad: rgb("#b3261e"), doubt: rgb("#7a4f00"), muted: luma(90))
#let accent = rgb("#1a4f8a")
#let hairline = 0.4pt + luma(170)

#set document(title: report.title, author: report.block.Author)
#set text(font: ("Libertinus Serif", "DejaVu Sans Mono"), size: 10pt, lang: "en", region: "gb", hyphenate: false)
#set par(spacing: 0.8em)
#pdf.attach(
  report.attachment, read("project", encoding: none),
  relationship: "source", mime-type: "application/json", description: "The project that gave this report",
)

// A word with no break in it must still wrap.
#let typed(words) = {
  show regex("\S{28,}"): it => it.text.clusters().chunks(7).map(part => box(part.join())).join()
  words
}
#let shortened(words, most) = {
  let letters = words.replace("\n", " ").clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { letters.join(default: "") }
}

#set page(
  paper: report.paper,
  margin: (x: if report.paper == "a4" { 20mm } else { 22.95mm }, top: 23mm, bottom: 19mm),
  header: {
    set text(size: 8.5pt, fill: inks.muted)
    grid(
      columns: (1fr, 60pt), align: (bottom, bottom + right), stroke: (bottom: hairline), inset: (bottom: 4pt),
      typed(shortened(report.title, 80)), report.date,
    )
  },
  footer: context {
    set text(size: 8.5pt, fill: inks.muted)
    report.provenance
    h(1fr)
    [page #counter(page).display() of #counter(page).final().first()]
  },
)

#set heading(numbering: "1.1")
#show heading.where(level: 2): set text(size: 11.5pt, fill: accent)
#show heading.where(level: 2): set block(above: 16pt, below: 7pt)
#show heading.where(level: 1): set text(size: 13.5pt, fill: accent)
#show heading.where(level: 1): set block(above: 20pt, below: 9pt)

#let caption(words) = block(sticky: true, above: 11pt, below: 5pt, strong(typed(words)))
#let note(words) = block(above: 5pt, text(size: 8.5pt, fill: inks.muted, typed(words)))

#let cell(entry) = {
  set text(fill: inks.at(entry.tone, default: black), weight: if entry.tone in ("good", "bad") { 700 } else { 400 })
  if entry.symbol {
    show regex("_\w+"): it => sub(typographic: false, it.text.slice(1))
    emph(entry.text)
  } else { typed(entry.text) }
}

// Columns share any spare width evenly. Where there is none, the widest column of text wraps.
#let widths(item, room, padding) = {
  let natural = item.longest.enumerate().map(((at, words)) => {
    calc.max(..(words, item.headers.at(at, default: "")).map(each => measure(strong(each)).width)) + 2 * padding + 3pt
  })
  let spare = room - natural.sum()
  if spare >= 0pt { natural.map(width => width + spare / natural.len()) } else {
    let widest = natural.position(width => width == calc.max(..natural))
    range(natural.len()).map(at => if at == widest and natural.at(at) + spare > 60pt { 1fr } else { auto })
  }
}

#let listing(item) = block(width: 100%, above: 11pt, breakable: item.rows.len() > 14, {
  if item.title != "" { caption(item.title) }
  if item.rows.len() > 0 {
    let crowded = item.numeric.len() > 9
    let padding = if crowded { 2.6pt } else { 5.5pt }
    set text(size: if crowded { 8pt } else { 9pt }, number-width: "tabular")
    let pairs = item.headers.len() == 0 and item.numeric.last()
    // A list of names and values stands in two columns, to save the page's length.
    let half = calc.ceil(item.rows.len() / 2)
    let rows = if not pairs { item.rows.map(row => row.map(cell)) } else {
      range(half).map(at => (..item.rows.at(at).map(cell), none, ..item.rows.at(at + half, default: ()).map(cell), none, none).slice(0, 5))
    }
    let numeric = if pairs { (false, true, false, false, true) } else { item.numeric }
    layout(room => table(
      columns: if pairs { (1fr, auto, 24pt, 1fr, auto) } else { widths(item, room.width, padding) },
      align: (x, _) => if numeric.at(x) { right } else { left },
      // Text that follows a column of numbers stands a little clear of it.
      inset: (x, _) => (x: padding, y: 3.2pt, left: if x > 0 and numeric.at(x - 1) and not numeric.at(x) { 2 * padding + 1pt } else { padding }),
      stroke: (_, y) => (top: if y == 0 { 0.7pt } else if y == 1 and item.headers.len() > 0 { 0.5pt } else { 0.25pt + luma(215) }),
      ..if item.headers.len() > 0 { (table.header(..item.headers.map(words => strong(typed(words)))),) },
      ..rows.flatten(),
      table.hline(stroke: 0.7pt),
    ))
  }
  if item.note != "" { note(item.note) }
})

#let figures(item) = block(above: 11pt, below: 9pt, grid(
  columns: item.figures.map(_ => 1fr), column-gutter: 9pt,
  ..item.figures.map(each => image(each.file, width: 100%, alt: each.title)),
))

#let formula(source) = eval(source, mode: "math")
#let calculation(item) = {
  if item.lines.len() > 1 { block(sticky: true)[
    At the mean values, in #report.units units. Each result is carried forward as it is printed, to #item.digits
    figures, and angles are in degrees.
  ] }
  set math.vec(gap: 0.22em)
  for line in item.lines {
    if "rows" in line {
      listing(line)
    } else if "text" in line {
      if line.heading { caption(line.text) } else { block(sticky: line != item.lines.last(), above: 7pt, below: 7pt, line.text) }
    } else {
      let result = box(formula("= " + line.result) + if line.unit != "" { " " + line.unit })
      let parts = (formula(line.name + " = " + line.symbols), formula("= " + line.numbers), result)
      block(breakable: line.numbers.len() > 2000, spacing: 0pt, stroke: (top: 0.25pt + luma(215)), inset: (y: 4.5pt), grid(
        columns: (31mm, 1fr), column-gutter: 6pt, align: horizon,
        text(size: 9pt, line.meaning),
        {
          set text(size: 8.6pt)
          set par(leading: 0.9em, hanging-indent: 1.4em)
          show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
          layout(room => {
            let length = parts.map(part => measure(part).width + 3pt).sum()
            parts.at(0) + if length > room.width { linebreak() } else { " " } + parts.at(1) + " " + parts.at(2)
          })
        },
      ))
    }
  }
}

#let headline(item) = block(breakable: false, table(
  columns: (1fr, 1fr, 1fr), stroke: (y: 0.7pt, x: none), fill: luma(246), inset: 7pt, align: center,
  ..item.figures.map(each => stack(
    spacing: 6pt, each.name, text(size: 20pt, weight: 700, each.value), text(size: 8.5pt, fill: inks.muted, each.basis),
    ..if "updated" in each { (text(size: 11pt, weight: 700, fill: accent, each.updated),) },
    ..if each.doubt != "" { (text(size: 9pt, weight: 700, fill: inks.doubt, each.doubt),) },
  )),
))

#let banner(item) = block(
  width: 100%, above: 11pt, stroke: (y: 0.7pt), fill: luma(246), inset: 8pt,
  align(center, stack(
    spacing: 7pt, text(size: 18pt, weight: 700, fill: inks.at(item.tone, default: black), item.text), typed(item.reason),
  )),
)

#let shown(item) = {
  if item.kind == "table" { listing(item) }
  else if item.kind == "figures" { figures(item) }
  else if item.kind == "calculation" { calculation(item) }
  else if item.kind == "headline" { headline(item) }
  else if item.kind == "banner" { banner(item) }
  else if item.kind == "subheading" { heading(level: 2, typed(item.text)) }
  else { block(text(fill: inks.at(item.tone, default: black), typed(item.text))) }
}

// Page one stands alone.
#grid(
  columns: (1fr, auto), column-gutter: if report.logo { 14pt } else { 0pt },
  {
    block(below: 7pt, text(size: if report.title.clusters().len() > 90 { 13pt } else { 20pt }, weight: 700, fill: accent, typed(report.title)))
    text(size: 11pt, fill: inks.muted, report.subject)
  },
  if report.logo { image("logo.png", width: 40mm, height: 16mm, fit: "contain", alt: "Logo") },
)
#let boxed(name, words) = stack(spacing: 4pt, text(size: 8pt, fill: inks.muted, name), box(height: 0pt) + typed(words))
#table(
  columns: (1.5fr, 1fr, 1fr, 0.7fr), stroke: hairline, inset: 5pt,
  ..report.block.pairs().map(((name, words)) => boxed(name, words)), boxed("Date", report.date),
  none, ..("Author", "Checker").map(name => block(height: 20pt, boxed("Signed", ""))), boxed("Units", report.units),
)
#for item in report.first_page { shown(item) }
#caption("Warnings")
#if report.warnings.len() == 0 [None.] else {
  set text(size: 9pt)
  list(marker: text(fill: inks.doubt, "⚠"), ..report.warnings.map(typed))
}
#if report.notes != "" {
  caption("Notes")
  text(size: 9pt, typed(report.notes))
}
#note("The project file is attached to this PDF as " + report.attachment + ". Open it in Footwall to run it again.")
#if report.first_page_alone { pagebreak(weak: true) }

#for part in report.parts {
  heading(typed(part.title))
  for item in part.lines { shown(item) }
}
