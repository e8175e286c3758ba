"""Programs against calculi, as a table for a terminal.

A run like the one on its left is only `=`, so that what is written out is what differs.
"""

from __future__ import annotations

import os
import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.text import Text

from redexpy.analysis.comparison import Comparison, Parting
from redexpy.analysis.explain import Explanation
from redexpy.analysis.runs import Run
from redexpy.base import bundled
from redexpy.render.excerpts import LEAD, clipped, excerpts, listed, one_line
from redexpy.render.results import explanation_text, plural
from redexpy.render.styles import OUTCOMES, literal

SAME = "="
GAP = 2
NARROWEST = 8  # `<module>`
_SHORT = {"unsound-init": "unsound", "step-limit": "limit"}


def by_columns(comparisons: Sequence[Comparison]) -> dict[tuple[str, ...], list[Comparison]]:
    groups: dict[tuple[str, ...], list[Comparison]] = {}
    for comparison in comparisons:
        groups.setdefault(tuple(comparison.case.columns), []).append(comparison)
    return groups


def table_text(comparisons: Sequence[Comparison], width: int) -> Text:
    lines: list[Text] = []
    legend: dict[str, str] = {}
    for labels, group in by_columns(comparisons).items():
        for table in _tables(group, labels, width):
            lines += table.lines()
            legend |= table.legend
    if len(comparisons) > 1:
        lines += [Text(_summary(comparisons))]
    notes = "; ".join(f"{sign} is {meaning}" for sign, meaning in sorted(legend.items()))
    lines += [Text(line, "dim") for line in textwrap.wrap(notes, width, break_on_hyphens=False)]
    text = Text("\n").join(lines)
    text.rstrip()
    return text


def inclusion_break(comparison: Comparison) -> str | None:
    """The nearest pair that breaks the chain, in words."""
    if not (broken := comparison.breaks_inclusion):
        return None
    place = comparison.inclusion.index
    lower, higher = min(broken, key=lambda pair: place(pair[1]) - place(pair[0]))
    return f"breaks {lower} ⊆ {higher}: {lower} answers and {higher} does not"


def _summary(comparisons: Sequence[Comparison]) -> str:
    counts = {
        "with differences": sum(each.differs for each in comparisons),
        "breaking an inclusion": sum(bool(each.breaks_inclusion) for each in comparisons),
        "with errors": sum(bool(each.errors) for each in comparisons),
    }
    parts = [f"{count:,} {what}" for what, count in counts.items() if count]
    return ", ".join([plural(len(comparisons), "program"), *parts])


def _tables(rows: list[Comparison], labels: Sequence[str], width: int) -> Iterator[_Table]:
    """All the columns in one table if they fit, else in several. A bad program has no column."""
    while labels:
        counts = range(len(labels), 0, -1)
        tried = (_Table(rows, labels[:n], width, stack) for n in counts for stack in (False, True))
        yield (table := next(t for t in tried if t.fits or len(t.labels) == 1))
        labels = labels[len(table.labels) :]


def _split(program: str) -> tuple[str, str]:
    if program.startswith(bundled.PREFIX) and "/" not in program:
        return "", program
    folder, name = os.path.split(program)
    return one_line(os.path.join(folder, "")), one_line(name)


class _Table:
    def __init__(
        self, rows: list[Comparison], labels: Sequence[str], width: int, stacked: bool
    ) -> None:
        """If `stacked`, the labels are broken at their hyphens."""
        self.rows, self.labels, self.width = rows, labels, width
        self.legend: dict[str, str] = {}
        self.headings = [
            re.split(r"(?<=-)(?=.)", label) if stacked else [label]
            for label in map(one_line, labels)
        ]
        self.cells = [self._cells(row) for row in rows]
        folders, names = zip(*(_split(row.program) for row in rows), strict=True)
        longest, room = max(map(cell_len, names)), width - self._needed(NARROWEST)
        self.fits = room >= min(longest, width // 4)
        self.name_width = max(0, min(longest, room))
        caps = range(width // 2, NARROWEST, -1)
        self.cap = next((c for c in caps if self.name_width + self._needed(c) <= width), NARROWEST)
        self.widths = self._widths(self.cap)
        if (longest_folder := max(map(cell_len, folders))) + self._needed(self.cap) <= width:
            self.name_width = max(self.name_width, longest_folder)

    def _cells(self, row: Comparison) -> list[tuple[str, str]]:
        """The text and the style of each cell."""
        cells = []
        left: Run | None = None
        for run in map(row.results.get, self.labels):
            if run is None:
                cells.append(("error", "bold red"))
            elif left is not None and left.behaviour == run.behaviour:
                cells.append((SAME, "dim"))
                self.legend[SAME] = "the same outcome, value and output as on its left"
            else:
                text = run.outcome if run.value is None else one_line(run.value[: 4 * self.width])
                cells.append((text, OUTCOMES[run.outcome] + " bold" * row.differs))
            left = run
        return cells

    def _widths(self, cap: int) -> list[int]:
        return [
            max(map(cell_len, [*heading, *(_fitted(text, cap) for text, _ in column)]))
            for heading, column in zip(self.headings, zip(*self.cells, strict=True), strict=True)
        ]

    def _needed(self, cap: int) -> int:
        return sum(self._widths(cap)) + GAP * len(self.labels)

    def lines(self) -> Iterator[Text]:
        heading = None
        for row, cells in zip(self.rows, self.cells, strict=True):
            folder, name = _split(row.program)
            if folder != heading:
                yield from [] if heading is None else [Text()]
                for number, parts in enumerate(zip_longest(*self.headings, fillvalue="")):
                    corner = Text("" if number else folder, "bold")
                    yield from self._line(corner, [(part, "bold") for part in parts])
                heading = folder
            for text, _ in cells:
                if text in _SHORT and len(text) > self.cap:
                    self.legend[_SHORT[text]] = text
            fitted = [(_fitted(text, self.cap), style) for text, style in cells]
            yield from self._line(Text(name), fitted)
            yield from self._notes(row, "answer", self._long_value)
            yield from self._notes(row, "print", lambda run: listed(run.output) or None)
            if self.labels[-1] == list(row.case.columns)[-1] and (broken := inclusion_break(row)):
                yield literal(f"  ! {broken}", "bold red")
        yield Text()

    def _line(self, name: Text, cells: list[tuple[str, str]]) -> Iterator[Text]:
        if name.cell_len > self.name_width:
            yield name
            name = Text()
        line = Text.assemble(name, " " * (self.name_width - name.cell_len))
        for (text, style), width in zip(cells, self.widths, strict=True):
            line.append(" " * GAP).append(text, style).append(" " * (width - cell_len(text)))
        line.rstrip()
        yield line

    def _long_value(self, run: Run) -> str | None:
        is_cut = run.value and clipped(run.value, self.cap) != one_line(run.value)
        return run.value if is_cut else None

    def _notes(
        self, row: Comparison, verb: str, text_of: Callable[[Run], str | None]
    ) -> Iterator[Text]:
        """`need, lazy print 1, 2`: a line for each distinct text."""
        groups: dict[str, list[str]] = {}
        for label in self.labels:
            if label in row.results and (text := text_of(row.results[label])) is not None:
                groups.setdefault(text, []).append(one_line(label))
        leads = [
            f"all {verb}"
            if len(labels) == len(self.labels) > 1
            else f"{', '.join(labels)} {verb}{'s' * (len(labels) == 1)}"
            for labels in groups.values()
        ]
        indent = min(self.width // 2, max(map(cell_len, leads), default=0))
        shown = excerpts(list(groups), max(LEAD, self.width - indent - 6))
        for lead, text in zip(leads, shown, strict=True):
            if cell_len(lead) > indent:
                parts = textwrap.wrap(lead, self.width - 4, break_on_hyphens=False)
                yield from (Text(f"    {part}", "dim") for part in parts)
                lead = ""
            padding = " " * (indent - cell_len(lead) + GAP)
            yield Text.assemble((f"    {lead}{padding}", "dim"), (text, "cyan"))


def _fitted(text: str, cap: int) -> str:
    return _SHORT[text] if text in _SHORT and len(text) > cap else clipped(text, cap)


def details_text(comparison: Comparison, width: int) -> list[Text]:
    """Where the runs part, and why those without an answer have none: a block for each."""
    blocks = [_parting_text(parting, width) for parting in comparison.partings or ()]
    reasons: dict[tuple[str, Explanation], list[str]] = {}
    for label, run in comparison.results.items():
        if run.explanation is not None:
            reasons.setdefault((run.outcome, run.explanation), []).append(label)
    for (outcome, explanation), labels in reasons.items():
        heading = Text.assemble(
            (outcome, f"bold {OUTCOMES[outcome]}"), literal(f" under {', '.join(labels)}", "bold")
        )
        body = [Text("  ") + line for line in explanation_text(explanation).split()]
        blocks.append(Text("\n").join([heading, *body]))
    return blocks


def _parting_text(parting: Parting, width: int) -> Text:
    labels = [one_line(label) for label in parting.next]
    when = "at the start"
    if parting.after:
        verb = {"forces": "forcing", "prints": "printing"}[parting.after.kind]
        when = f"after {verb} {clipped(parting.after.subject, width // 3)}"
    lines = [Text.assemble((" and ".join(labels), "bold"), f" part {when}")]
    indent = max(map(cell_len, labels))
    shown = excerpts(list(parting.next.values()), max(20, width - indent - 3))
    for label, text in zip(labels, shown, strict=True):
        lines.append(Text(f"  {label}{' ' * (indent - cell_len(label))} {text}"))
    return Text("\n").join(lines)
