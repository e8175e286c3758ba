"""One visit, made ready to be shown: its view, its names, and its terms as styled text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from rich.text import Text

from redexpy.base.errors import RedexError, printable
from redexpy.engine.programs import Result
from redexpy.language.layout import Line, Piece
from redexpy.language.printer import Printer
from redexpy.terms.configuration import Link
from redexpy.terms.nodes import Term, Var, children
from redexpy.tui.breakpoints import Breakpoint
from redexpy.tui.walk import Walk

FOLD_DEPTH = 3
LARGE = 30  # nodes in a term that the toggle folds
HUGE = 2_000  # in a program that starts folded
ALWAYS_FOLDED = 20_000
LONGEST_PIECE = 2_000  # characters of one string or integer

_KINDS = {"keyword": "keyword", "literal": "literal", "elision": "muted"}


@dataclass
class Settings:
    """What the user has switched on."""

    fold: bool = False
    hide_unreachable: bool = False
    skip_administrative: bool = False
    one_pane: bool = False  # moves apply only to the pane in focus
    breakpoints: set[Breakpoint] = field(default_factory=set)


class Scene:
    """`earlier` is the last scene of this pane, whose names may still serve."""

    def __init__(self, walk: Walk, settings: Settings, earlier: Scene | None = None) -> None:
        self.walk, self.settings = walk, settings
        self.visit = walk.here
        self.language = walk.calculus.language
        self.failure = self.visit.failure
        self.result: Result | None = None
        try:
            self.result = walk.result(self.visit)
        except RedexError as error:
            self.failure = error
        shown = self.result.final if self.result else walk.configuration(self.visit)
        self.view = shown.view()
        self.variables = list(self.view.bindings)
        self.printer = self._printer(earlier)

    def _printer(self, earlier: Scene | None) -> Printer:
        if earlier and earlier.walk is self.walk:
            known = len(earlier.variables)
            if self.variables[:known] == earlier.variables:
                earlier.printer.names.add(self.variables[known:])
                return earlier.printer
        return self.language.printer(self.view)

    @property
    def focus_style(self) -> str | None:
        """How the subterm in focus is marked; an answer is not."""
        if self.visit.choices:
            return "redex"
        return "blamed" if self.result and self.result.outcome != "answer" else None

    @property
    def chain(self) -> Sequence[Link]:
        return self.view.chain if self.focus_style else ()

    def label(self, variable: Var | None) -> str:
        """A binding as the user knows it: a field by its path, another by its name in the heap."""
        if variable is None:
            return "⊢"
        is_field = variable.origin and variable.origin.kind == "field"
        return Breakpoint.on(variable).name if is_field else self.printer.names[variable]

    def fold_for(self, term: Term) -> int | None:
        limit = LARGE if self.settings.fold else ALWAYS_FOLDED
        return FOLD_DEPTH if is_larger(term, limit) else None

    def brief(self, term: Term) -> Text:
        """On one line, and folded if it is large."""
        fold = FOLD_DEPTH if is_larger(term, LARGE) else None
        return line_text(self.printer.lines(term, fold=fold)[0])


def is_larger(term: Term, nodes: int) -> bool:
    """Without looking at more than that many."""
    pending = [term]
    while pending and len(pending) <= nodes:
        nodes -= 1
        pending += children(pending.pop())
    return bool(pending)


def line_text(line: Line, dimmed: bool = False) -> Text:
    """A mark may be several styles, such as `redex changed`."""
    text, indenting = Text(), True
    for piece in line:
        start = len(text)
        text.append(shortened(piece.text))
        indenting = indenting and piece.kind == "space"
        for style in () if indenting else _styles(piece, dimmed):
            text.stylize(style, start)
    return text


def shortened(text: str) -> str:
    return printable(text if len(text) <= LONGEST_PIECE else text[:LONGEST_PIECE] + "…")


def _styles(piece: Piece, dimmed: bool) -> list[str]:
    marks = " ".join(piece.marks).split()
    for style in ("redex", "blamed"):
        if style in marks:
            return [style, "also-changed"] if "changed" in marks else [style]
    if marks:
        return [style for style in ("changed", "demand") if style in marks]
    if dimmed:
        return ["context"]
    return [_KINDS[piece.kind]] if piece.kind in _KINDS else []
