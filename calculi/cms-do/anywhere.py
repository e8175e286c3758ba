"""Simplification in any context C, whichever context the calculus itself simplifies in."""

from collections.abc import Iterator

from redexpy import Language, Term
from redexpy.language.overlap import heads
from redexpy.terms.frames import unwind
from redexpy.terms.heap import EMPTY_HEAP


def simplifications(term: Term, terms: Language) -> Iterator[tuple[str, Term]]:
    """Each one-step simplification with its rule's name, outermost and leftmost first."""
    rules = [(r, heads(r.redex)) for r in terms.calculus.rules if r.stated.kind == "contract"]
    for redex, stack in terms.matcher.decompose(terms.grammar.nonterminals["C"], term):
        for rule, forms in rules:
            if forms is None or redex.form in forms:
                for _, contractum, *_ in rule.apply(redex, stack, EMPTY_HEAP):
                    yield rule.name, unwind(contractum, stack)[0]


def normal_form(term: Term, terms: Language, steps: int) -> Term | None:
    """None if there is none within so many steps."""
    for _ in range(steps + 1):
        if (step := next(simplifications(term, terms), None)) is None:
            return term
        term = step[1]
    return None
