"""Tells a field that the program asked for from one that an initializer forced."""

from __future__ import annotations

from redexpy import Lit, Term, Var
from redexpy.terms.configuration import Link
from redexpy.terms.frames import Element, Frame
from redexpy.terms.nodes import Origin

from .syntax import StructureOrigin

ASKED = "asked for by the program"


def describe_need(link: Link, variable: Var) -> tuple[Origin | None, bool, str] | None:
    origin = variable.origin
    if origin is None:
        return None  # the translation's own, with no name in the program
    if isinstance(origin, StructureOrigin):
        # By value, the array is what is missing; name the field that was wanted from it.
        position = link.subterm.args[1] if link.subterm.form.name == "access" else None
        if isinstance(position, Lit) and isinstance(position.value, int):
            return origin.fields[position.value - 1], False, ASKED
        return None
    if link.subterm.form.name == "set":
        return origin, False, "assigned by the program"
    match link.stack:
        # The initializer is the tuple of `(r, …).n`, and only its nth element was asked for.
        case Element(node=elements, position=position, below=Frame(node=projection)) if (
            projection.form.name == "project" and projection.args[1].value != position + 1
        ):
            wanted = _label(elements.args[0][projection.args[1].value - 1])
            return (
                origin,
                True,
                "forced by the initializer" + f", on access to {wanted}" * bool(wanted),
            )
    return origin, False, ASKED


def _label(element: Term) -> str:
    variable = element.args[1] if element.form.name == "lambda" else element
    origin = variable.origin if isinstance(variable, Var) else None
    return origin.label if origin and origin.kind == "field" else ""
