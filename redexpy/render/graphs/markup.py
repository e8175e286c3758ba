"""Graphviz's HTML-like labels. Every string of a user's passes through `html_text` here."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from redexpy.language.layout import Line, Piece
from redexpy.render.graphs.style import INK, REDEXES
from redexpy.render.graphs.texts import shortened
from redexpy.render.graphviz import SANS, html_text

# Pango rounds each character to whole pixels; at this size that changes a monospace font least.
FONT_SIZE = 10
CHARACTER_WIDTH, LINE_HEIGHT = 6.02, 13

_BLAME = "#f8c4bf"
_LONGEST_PIECE = 200


def code(text: str, colour: str = INK) -> str:
    return f'<FONT COLOR="{colour}">{html_text(text)}</FONT>' if text else ""


def words(text: str, colour: str = INK, bold: bool = False, size: int = FONT_SIZE) -> str:
    content = f"<B>{html_text(text)}</B>" if bold else html_text(text)
    return f'<FONT FACE="{SANS}" POINT-SIZE="{size}" COLOR="{colour}">{content}</FONT>'


def cell(content: str, attributes: str = "", align: str = "LEFT") -> str:
    return f'<TD ALIGN="{align}" {attributes}>{content}</TD>'


def table(rows: Iterable[str], attributes: str = 'CELLPADDING="0"') -> str:
    """Each row is its cells, one after another."""
    body = "".join(f"\n<TR>{row}</TR>" for row in rows)
    return f'<TABLE BORDER="0" CELLSPACING="0" {attributes}>{body}</TABLE>'


def side_by_side(cells: Iterable[str]) -> str:
    """One cell of several, each at its own width. SVG keeps no gaps between runs of text."""
    fixed = 'CELLPADDING="0" ALIGN="LEFT" FIXEDSIZE="TRUE" WIDTH="1" HEIGHT="1"'
    return cell(table(["".join(cells)], fixed))


def line_cell(line: Line) -> str:
    """A printed line: redexes on a coloured ground, and what waits for them underlined."""
    runs = [
        ("".join(shortened(piece.text, _LONGEST_PIECE) for piece in pieces), *emphasis)
        for emphasis, pieces in groupby(line, _emphasis)
    ]
    cells = [
        cell(
            f"<U>{html_text(text)}</U>" if underlined else html_text(text),
            f'HEIGHT="{LINE_HEIGHT}" WIDTH="{round(len(text) * CHARACTER_WIDTH)}"'
            + (f' BGCOLOR="{ground}"' if ground else ""),
        )
        for text, ground, underlined in runs
        if text
    ]
    is_plain = len(cells) == 1 and not any(ground for _, ground, _ in runs)
    return cells[0] if is_plain else side_by_side(cells or [cell("")])


def _emphasis(piece: Piece) -> tuple[str | None, bool]:
    depth = min(piece.marks.count("redex"), len(REDEXES))
    ground = _BLAME if "blame" in piece.marks else REDEXES[depth - 1] if depth else None
    return ground, "demand" in piece.marks
