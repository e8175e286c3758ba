"""For stating properties of a calculus or a source language. docs/falsify.md describes these."""

from redexpy.analysis.cases import Case
from redexpy.analysis.claims import Properties
from redexpy.analysis.falsification import Report, falsify
from redexpy.analysis.generation import random_configuration, random_term
from redexpy.analysis.smaller import smaller_terms

__all__ = [
    "Case",
    "Properties",
    "Report",
    "falsify",
    "random_configuration",
    "random_term",
    "smaller_terms",
]
