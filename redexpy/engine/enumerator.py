"""What a calculus means: every rule, tried in the hole of every context. Simple, not fast."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from redexpy.engine.evaluation import Evaluation
from redexpy.engine.reduction import Rule
from redexpy.engine.steps import Step, make_step
from redexpy.language.grammar import Nonterminal
from redexpy.language.overlap import heads
from redexpy.terms.configuration import Configuration
from redexpy.terms.frames import Stack
from redexpy.terms.heap import Heap
from redexpy.terms.nodes import Form, Term


class Enumerator:
    """`skipping` names nonterminals in whose terms no rule can apply; 0 looks everywhere."""

    def __init__(self, evaluation: Evaluation, rules: Sequence[Rule], skipping: int = 0) -> None:
        self.evaluation = evaluation
        self.skipping = skipping
        self._rules: dict[Nonterminal | None, list[tuple[Rule, set[Form] | None]]] = {}
        for rule in rules:
            self._rules.setdefault(rule.context, []).append((rule, heads(rule.redex)))

    def candidates(self, configuration: Configuration) -> Iterator[tuple[Rule, Term, Stack, Heap]]:
        """Each rule with each place in its context that has the right form at its top."""
        matcher = self.evaluation.language.matcher
        for root, below, heap in self.evaluation.roots(configuration, self.skipping):
            for context, rules in self._rules.items():
                places = (
                    matcher.decompose(context, root, below, self.skipping)
                    if context
                    else [(root, below)]
                )
                for term, stack in places:
                    for rule, forms in rules:
                        if forms is None or term.form in forms:
                            yield rule, term, stack, heap

    def steps(self, configuration: Configuration) -> Iterator[Step]:
        """Every one-step reduction, outermost and leftmost first."""
        for rule, term, stack, heap in self.candidates(configuration):
            for effect in rule.apply(term, stack, heap):
                yield make_step(term, stack, heap, configuration.printed, effect)
