"""A small-step reduction workbench. docs/python.md describes these names; all else is private."""

from typing import TYPE_CHECKING

from redexpy.api import (
    NotDerivable,
    compare,
    derive,
    draw,
    explore,
    match,
    parse,
    program,
    read,
    run,
    step,
    trace,
)
from redexpy.base.errors import RedexError, Source, Span
from redexpy.engine.calculus import Calculus
from redexpy.engine.loader import load
from redexpy.engine.programs import Program, Result, Trace
from redexpy.engine.rules import Bindings, Rules
from redexpy.engine.steps import Step
from redexpy.language.language import Language
from redexpy.terms.configuration import Configuration
from redexpy.terms.heap import Heap
from redexpy.terms.nodes import Lit, Node, Origin, Term, Var
from redexpy.terms.scopes import free_variables
from redexpy.terms.substitution import refresh, substitute

if TYPE_CHECKING:
    from redexpy.analysis.comparison import Comparison
    from redexpy.engine.judgments import Derivation
else:

    def __getattr__(name: str) -> type:
        """Types that most uses never load."""
        if name == "Comparison":
            from redexpy.analysis.comparison import Comparison

            return Comparison
        if name == "Derivation":
            from redexpy.engine.judgments import Derivation

            return Derivation
        raise AttributeError(f"module 'redexpy' has no attribute '{name}'")


__version__ = "1.0.0"

__all__ = [
    "Bindings",
    "Calculus",
    "Comparison",
    "Configuration",
    "Derivation",
    "Heap",
    "Language",
    "Lit",
    "Node",
    "NotDerivable",
    "Origin",
    "Program",
    "RedexError",
    "Result",
    "Rules",
    "Source",
    "Span",
    "Step",
    "Term",
    "Trace",
    "Var",
    "compare",
    "derive",
    "draw",
    "explore",
    "free_variables",
    "load",
    "match",
    "parse",
    "program",
    "read",
    "refresh",
    "run",
    "step",
    "substitute",
    "trace",
]
