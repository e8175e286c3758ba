"""A small-step reduction workbench. docs/python.md describes these names; all else is private."""

from redexpy.api import explore, program, read, run, trace
from redexpy.base.errors import RedexError
from redexpy.engine.calculus import Calculus
from redexpy.engine.loader import load
from redexpy.engine.programs import Program, Result, Trace
from redexpy.engine.rules import Bindings, Rules
from redexpy.engine.steps import Step
from redexpy.language.language import Language
from redexpy.terms.configuration import Configuration
from redexpy.terms.heap import Heap
from redexpy.terms.nodes import Lit, Node, Term, Var
from redexpy.terms.scopes import free_variables
from redexpy.terms.substitution import refresh, substitute

__version__ = "1.0.0"

__all__ = [
    "Bindings",
    "Calculus",
    "Configuration",
    "Heap",
    "Language",
    "Lit",
    "Node",
    "Program",
    "RedexError",
    "Result",
    "Rules",
    "Step",
    "Term",
    "Trace",
    "Var",
    "explore",
    "free_variables",
    "load",
    "program",
    "read",
    "refresh",
    "run",
    "substitute",
    "trace",
]
