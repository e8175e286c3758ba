"""The commands, as Python functions."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, TypeAlias

from redexpy.base import limits
from redexpy.engine.calculus import Calculus
from redexpy.engine.loader import load
from redexpy.engine.programs import (
    CalculusLike,
    Program,
    Result,
    Trace,
    inline_program,
    is_program,
    read_program,
)
from redexpy.terms.configuration import Configuration
from redexpy.terms.nodes import Term

if TYPE_CHECKING:
    import networkx

# A string is a term's text, unless it ends in the extension of a program, such as `.osan`.
Subject: TypeAlias = str | os.PathLike[str] | Program | Term | Configuration


def read(path: str | os.PathLike[str], *calculi: CalculusLike) -> Program:
    """The program or term in a file. Name a calculus if the file is in a language of its own."""
    return read_program(path, [load(calculus) for calculus in calculi])


def program(text: str, language: str | None = None) -> Program:
    """A program of a bundled source language, such as `osan`; without one, a term."""
    return inline_program(text, language)


def resolve(subject: Subject, calculus: CalculusLike | None) -> tuple[Program, Calculus]:
    """The program that `subject` stands for, and the calculus to run it in."""
    named = [] if calculus is None else [load(calculus)]
    if isinstance(subject, Term | Configuration):
        term = subject.focus if isinstance(subject, Configuration) else subject
        named = named or [term.form.owner.calculus]
        found = inline_program(str(subject))
    elif isinstance(subject, Program):
        found = subject
    elif isinstance(subject, str) and not is_program(subject, named):
        found = inline_program(subject)
    else:
        found = read_program(subject, named)
    return found, named[0] if named else found.default_calculus()


def run(
    subject: Subject, calculus: CalculusLike | None = None, *, max_steps: int = limits.RUN_STEPS
) -> Result:
    """Run to the end: the outcome, the value, the output and the number of steps."""
    found, loaded = resolve(subject, calculus)
    return found.run(loaded, max_steps)


def trace(
    subject: Subject, calculus: CalculusLike | None = None, *, max_steps: int = limits.TRACE_STEPS
) -> Trace:
    """Like `run`, and keep every step."""
    found, loaded = resolve(subject, calculus)
    return found.trace(loaded, max_steps)


def explore(
    subject: Subject,
    calculus: CalculusLike | None = None,
    *,
    max_nodes: int = limits.GRAPH_NODES,
    gc: bool = False,
) -> networkx.MultiDiGraph[int]:
    """The graph of all reductions. Node 0 is the start, and each edge has its `rule`."""
    from redexpy.engine import explore as exploring

    found, loaded = resolve(subject, calculus)
    return exploring.explore(loaded, found.start(loaded), max_nodes, gc).to_networkx()
