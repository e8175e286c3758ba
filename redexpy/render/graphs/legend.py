"""What a picture says about itself: its title and its legend."""

from __future__ import annotations

from collections.abc import Mapping

from redexpy.engine.programs import Program
from redexpy.language.layout import Piece
from redexpy.render.graphs import markup
from redexpy.render.graphs.labels import Labels
from redexpy.render.graphs.outline import Outline
from redexpy.render.graphs.style import FAINT, LOOKS, series_colour
from redexpy.render.results import plural

_MARKS = {"redex": "redex", "demand": "waits", "blame": "at fault"}
_NOTES = {
    "configurations": [],
    "changes": ["A node shows what", "has changed, and", "the next redex."],
    "listing": ["A line shows a step:", "its rule, its binding,", "redex → result."],
    "dots": ["A dot is a", "configuration."],
}


def title(outline: Outline, program: Program | None) -> str:
    graph = outline.graph
    name = program.source.name.replace("\\", "/").rpartition("/")[2] if program else "<"
    subject = "" if name.startswith("<") else f"{name} under "
    counts = f"{plural(len(graph.nodes), 'configuration')}, {plural(len(graph.edges), 'step')}"
    if outline.steps:
        first, last = outline.steps
        counts += f"; showing steps {first:,} to {f'{last:,}' if last else 'the end'}"
    rows = [markup.words(subject + ", ".join(graph.names), bold=True, size=12)]
    rows += [markup.words(counts, FAINT)]
    if not graph.complete:
        warning = "The graph is cut off: there are more steps than it shows."
        rows += [markup.words(warning, LOOKS["cut-off"].border, bold=True)]
    return markup.table([markup.cell(row) for row in rows], 'CELLPADDING="2"')


def entries(labels: Labels, rule_colours: Mapping[str, str]) -> list[str]:
    """The attributes of each node of the legend, from the top: only what the picture uses."""
    outline = labels.outline
    kinds = {outline.kind(node) for node in outline.nodes} - {"step"}
    found = [f"shape=plain label=<{markup.words('Legend', bold=True)}>"]
    found += [
        f"{look.attributes()} width=1.1 height=0.25 margin=0 "
        f"label=<{markup.words(kind, look.border, size=9)}>"
        for kind, look in LOOKS.items()
        if kind in kinds
    ]
    rows = [
        markup.line_cell([Piece(meaning, "symbol", (mark,))])
        for mark, meaning in _MARKS.items()
        if mark in labels.marks
    ]
    names = outline.graph.names
    colours = {name: series_colour(index) for index, name in enumerate(names) if len(names) > 1}
    notes = [
        markup.words(f"→ {name}", colour) for name, colour in (colours or rule_colours).items()
    ]
    notes += [markup.words("→ shared")] if colours else []
    lines = _NOTES[outline.show]
    if outline.show == "listing" and any(labels.is_collapsed(e) for e in outline.graph.edges):
        lines = [*lines, "Administrative steps", "have no line."]
    notes += [markup.words(line, FAINT, size=8) for line in lines]
    rows += map(markup.cell, notes)
    key = markup.table(rows, 'CELLPADDING="1"')
    return [*found, f"shape=plain label=<{key}>"] if rows else found
