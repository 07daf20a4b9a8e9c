// The report's layout. All text comes from report.json as strings, which Typst never reads as markup.
// Only the formulas are evaluated, and the program writes those itself.
#let report = json("report.json")
#let is-short = report.short_form != ""
#let inks = (good: rgb("#1a7240"), bad: rgb("#b3261e"), doubt: rgb("#7a4f00"), muted: luma(90))
#let accent = rgb("#1a4f8a")
#let hairline = 0.4pt + luma(170)

#set document(title: report.title, author: report.block.author)
#set text(font: ("Libertinus Serif", "DejaVu Sans Mono"), size: 10pt, lang: "en", region: "gb", hyphenate: false)
#set par(spacing: 0.8em)
#pdf.attach(
  report.attachment, read("project", encoding: none),
  relationship: "source", mime-type: "application/json", description: "The project that gave this report",
)

// A word with no break in it must still wrap.
#let (long-word, subscript) = (regex("\S{28,}"), regex("_\w+"))
#let typed(words) = if type(words) == str and not words.contains(long-word) { text(words) } else {
  show long-word: it => it.text.clusters().chunks(7).map(part => box(part.join())).join()
  words
}
// A tab comes as an em space, and goes to the next stop, so that a table in the notes keeps its columns.
#let tabbed(line) = context {
  let (..cells, last) = line.split("\u{2003}")
  for words in cells {
    let stops = calc.floor((measure(words).width + 4pt) / 45pt) + 1
    if stops > 6 { typed(words) + "\u{2003}" } else { box(width: stops * 45pt, words + " ") }
  }
  typed(last)
}
#let shortened(words, most) = {
  let letters = words.replace("\n", " ").clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { letters.join(default: "") }
}

#let margins = (x: if report.paper == "a4" { 20mm } else { 22.95mm }, top: 23mm, bottom: 19mm)
#set page(
  paper: report.paper,
  margin: margins,
  header: {
    set text(size: 8.5pt, fill: inks.muted)
    let named(name, words) = if words != "" { name + " " + shortened(words, 24) }
    let marks = (
      if is-short { "Short form" }, named("Job", report.block.job_number),
      named("Revision", report.block.revision), report.date,
    )
    grid(
      columns: (1fr, auto), align: (bottom, bottom + right), stroke: (bottom: hairline), inset: (bottom: 4pt),
      typed(shortened(report.title, 80)), h(12pt) + marks.filter(mark => mark != none).join(" · "),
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
#let muted(words) = text(size: 8.5pt, fill: inks.muted, number-width: "proportional", typed(words))
#let note(words) = block(above: 5pt, muted(words))

#let cell(entry) = {
  set text(fill: inks.at(entry.tone, default: black), weight: if entry.tone in ("good", "bad") { 700 } else { 400 })
  if entry.symbol {
    show subscript: it => sub(typographic: false, it.text.slice(1))
    emph(entry.text)
  } else { typed(entry.text) }
}

// Columns share any spare width evenly. Where there is none, the widest column of text wraps, or all the long ones do.
#let widths(item, room, padding, indent) = {
  let natural = item.longest.enumerate().map(((at, words)) => {
    calc.max(..(words, item.headers.at(at, default: "")).map(each => measure(strong(each)).width)) + indent(at) + padding + 2pt
  })
  let spare = room - natural.sum()
  // A number that stood at the far side of the page from its name would be hard to read against it.
  let most = if natural.len() == 2 and item.numeric.last() { 40pt } else { room }
  if spare >= 0pt { natural.map(width => width + calc.min(spare / natural.len(), most)) } else {
    let widest = natural.position(width => width == calc.max(..natural))
    let long = natural.map(width => width > room / 2)
    let wraps(at) = if long.filter(each => each).len() > 1 { long.at(at) } else { at == widest and natural.at(at) + spare > 60pt }
    range(natural.len()).map(at => if wraps(at) { 1fr } else { auto })
  }
}

#let listing(item) = {
  let crowded = item.numeric.len() > 9
  let padding = if crowded { 2.6pt } else { 5.5pt }
  let pairs = item.is_list and item.numeric.last()
  // A list of names and values stands in two columns, to save the page's length.
  let half = calc.ceil(item.rows.len() / 2)
  let rows = if not pairs { item.rows.map(row => row.map(cell)) } else {
    range(half).map(at => (..item.rows.at(at).map(cell), none, ..item.rows.at(at + half, default: ()).map(cell), none, none).slice(0, 5))
  }
  let is-long = rows.len() > 12
  let numeric = if pairs { (false, true, false, false, true) } else { item.numeric }
  // Text that follows a column of numbers stands a little clear of it.
  let indent(x) = if x > 0 and numeric.at(x - 1) and not numeric.at(x) { 2 * padding + 1pt } else { padding }
  let drawn(columns) = table(
    columns: columns,
    align: (x, _) => if numeric.at(x) { right } else { left },
    inset: (x, _) => (left: indent(x), right: padding, y: if is-long { 2.5pt } else { 3pt }),
    stroke: (_, y) => (top: if y == 0 { 0.7pt } else if y == 1 and item.headers.len() > 0 { 0.5pt } else { 0.25pt + luma(215) }),
    ..if item.headers.len() > 0 { (table.header(..item.headers.map(words => strong(typed(words)))),) },
    ..rows.slice(0, -1).flatten(),
    // A footer is never left alone on a page, so neither is the last row or the note.
    table.footer(
      repeat: false, ..rows.slice(-1).flatten(), table.hline(stroke: 0.7pt),
      ..if item.note != "" {
        (table.cell(colspan: numeric.len(), align: left, inset: (x: 0pt, top: 5pt, bottom: 0pt), muted(item.note)),)
      },
    ),
  )
  let whole = {
    if item.title != "" { caption(item.title) }
    set text(size: if crowded { 8pt } else { 9pt }, number-width: "tabular")
    layout(room => drawn(if pairs { (1fr, auto, 24pt, 1fr, auto) } else { widths(item, room.width, padding, indent) }))
  }
  // A short table stays on one page. A few rows of long text can still be too tall for that.
  context {
    // Measuring is a second layout, so it is left out where even narrow columns would keep the table short.
    let lines(words) = calc.ceil(words.len() / 20) + words.matches("\n").len()
    let tallest(texts) = calc.max(1, ..texts.map(lines))
    let most-lines = item.rows.map(row => tallest(row.map(entry => entry.text))).sum(default: 0) + tallest(item.headers)
    let may-be-tall = (most-lines + lines(item.title + item.note) / 4) * 15pt > 0.45 * page.height
    let breakable = rows.len() > 20 or may-be-tall and measure(whole, width: page.width - 2 * margins.x).height > 0.45 * page.height
    block(width: 100%, above: 11pt, breakable: breakable, whole)
  }
}

#let figures(item, scale: 1) = block(above: 11pt, below: 9pt, grid(
  columns: item.figures.map(_ => 1fr), column-gutter: 9pt,
  ..item.figures.map(each => align(center, image(each.file, width: scale * 100%, alt: each.title))),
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
      let numbers = if line.numbers == line.result { [] } else { formula("= " + line.numbers) }
      let parts = (formula(line.name + " = " + line.symbols), numbers, result)
      block(breakable: line.numbers.len() > 2000, spacing: 0pt, stroke: (top: 0.25pt + luma(215)), inset: (y: 3.6pt), grid(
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
  sticky: true, breakable: false, {
    let verdict(size) = text(size: size, weight: 700, fill: inks.at(item.tone, default: black), typed(item.text))
    align(center, if item.reason == "" { verdict(12.5pt) } else { stack(spacing: 7pt, verdict(18pt), typed(item.reason)) })
  },
)

#let shown(item) = {
  if item.kind == "table" { listing(item) }
  else if item.kind == "figures" { figures(item) }
  else if item.kind == "sketches" { block(sticky: true, figures(item, scale: 0.8)) }
  else if item.kind == "calculation" { calculation(item) }
  else if item.kind == "headline" { headline(item) }
  else if item.kind == "banner" { banner(item) }
  else if item.kind == "subheading" { heading(level: 2, typed(item.text)) }
  else { block(text(fill: inks.at(item.tone, default: black), typed(item.text))) }
}

#let title-block = {
  grid(
    columns: (1fr, auto), column-gutter: if report.logo { 14pt } else { 0pt },
    {
      let length = report.title.clusters().len()
      let size = if length > 90 { 13pt } else if length > 48 { 16pt } else { 20pt }
      block(below: 7pt, text(size: size, weight: 700, fill: accent, typed(report.title)))
      text(size: 11pt, fill: inks.muted, if is-short { strong("Short form. ") } + typed(report.subject))
    },
    if report.logo { image("logo.png", width: 40mm, height: 16mm, fit: "contain", alt: "Logo") },
  )
  let boxed(name, words) = stack(spacing: 4pt, text(size: 8pt, fill: inks.muted, name), box(height: 0pt) + typed(words))
  let signed = block(height: 20pt, boxed("Signed", ""))
  let info = report.block
  table(
    columns: (1fr, 1fr, 1fr, 1fr, 0.75fr), stroke: hairline, inset: 5pt,
    table.cell(colspan: 2, boxed("Project", info.project)), boxed("Job number", info.job_number),
    boxed("Revision", info.revision), boxed("Date", report.date),
    boxed("Author", info.author), signed, boxed("Checker", info.checker), signed, boxed("Units", report.units),
  )
}

#let findings = {
  caption("Questions and cautions")
  if report.findings.len() == 0 [None.] else {
    set text(size: 9pt)
    for finding in report.findings {
      block(spacing: 5pt, list(marker: box(width: 9pt, align(center, text(fill: inks.doubt, weight: 700, finding.mark))), typed(finding.text)))
    }
  }
}

#let page-one(scale) = {
  title-block
  for item in report.first_page { if item.kind == "sketches" { figures(item, scale: scale) } else { shown(item) } }
  findings
  if report.notes != "" {
    caption("Notes")
    text(size: 9pt, report.notes.split("\n").map(tabbed).join("\n"))
  }
  let attached = "The project file is attached to this PDF as " + report.attachment + ". Open it in Footwall to run it again."
  block(above: 9pt, muted((report.short_form + " " + attached).trim()))
  for item in report.after_findings { shown(item) }
}

// Page one has a bookmark, and no heading to be seen.
#{
  show heading: none
  heading(numbering: none, outlined: false, bookmarked: true, "Verdict and findings")
}
// The sketches give up as much room as keeps the findings on page one.
#context {
  let (width, height) = (page.width - 2 * margins.x, page.height - margins.top - margins.bottom)
  let fits(scale) = measure(block(width: width, page-one(scale))).height < height - 4pt
  let scales = if report.first_page.any(item => item.kind == "sketches") { (1, 0.9, 0.8, 0.7, 0.6) } else { (1,) }
  let scale = scales.find(fits)
  page-one(if scale == none { 0.6 } else { scale })
  // A break after a first page that has run over could leave the second all but empty.
  if scale != none and not is-short { pagebreak(weak: true) }
}

// Long contents stand in two columns, which part before a section. Very long ones leave out the subheadings.
#let lengths = report.parts.map(part => 1 + part.lines.filter(item => item.kind == "subheading").len())
#let depth = if lengths.sum(default: 0) > 40 { 1 } else { 2 }
#let lengths = if depth == 1 { lengths.map(_ => 1) } else { lengths }
#let second-column = range(lengths.len()).find(at => lengths.sum() > 5 and 2 * lengths.slice(0, at).sum(default: 0) >= lengths.sum())
#if not is-short and report.parts.len() > 2 {
  block(sticky: true, above: 20pt, below: 9pt, text(size: 13.5pt, weight: 700, fill: accent, "Contents"))
  set text(size: 9.5pt)
  set outline(title: none, depth: depth, indent: 12pt)
  set outline.entry(fill: text(fill: inks.muted, repeat(gap: 3pt, ".")))
  if second-column == none { outline() } else {
    let every = heading.where(outlined: true)
    grid(
      columns: (1fr, 1fr), column-gutter: 24pt,
      outline(target: every.before(<second-column>)), outline(target: every.after(<second-column>)),
    )
  }
}

#for (at, part) in report.parts.enumerate() {
  if at == second-column [#metadata(none) <second-column>]
  heading(typed(part.title))
  for item in part.lines { shown(item) }
}
