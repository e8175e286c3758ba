"""Judgments: inference rules with input and output modes, and the search for derivations."""

from __future__ import annotations

import itertools
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from redexpy.base import limits
from redexpy.base.errors import RedexError, Source, one_of, suggestion
from redexpy.base.files import text_source
from redexpy.engine.conditions import Condition, Sorts, read_condition, rule_error
from redexpy.engine.reduction import Helpers
from redexpy.engine.rules import Stated
from redexpy.engine.scoping import Scope
from redexpy.language.declaration import INHERITED, Snippet
from redexpy.language.forms import slot_indices
from redexpy.language.grammar import Syntax
from redexpy.language.language import Language
from redexpy.language.matching import Bindings
from redexpy.language.overlap import heads
from redexpy.language.patterns import Meta, Op, Pattern, Repeat, Seq, metavariables
from redexpy.language.templates import from_python, instantiate, repetitions
from redexpy.terms.heap import EMPTY_HEAP, Heap
from redexpy.terms.nodes import Form, Lit, Term

_UNKNOWN = Lit(Form("unknown", "name"), "?")


@dataclass(frozen=True, eq=False)
class Judgment:
    name: str
    syntax: Syntax
    inputs: tuple[int, ...]
    outputs: tuple[int, ...]

    def goal(self, inputs: Sequence[Any]) -> Term:
        """The judgment on `inputs`, with `?` for each output."""
        given = dict(zip(self.inputs, inputs, strict=True))
        slots = self.syntax.slots
        unknown = [(_UNKNOWN,) if slot.many else _UNKNOWN for slot in slots]
        return self.syntax.form.make(*[given.get(i, each) for i, each in enumerate(unknown)])


@dataclass(frozen=True, eq=False)
class Claim:
    """A judgment as a rule's premise or conclusion."""

    judgment: Judgment
    pattern: Op
    repeated: bool = False  # followed by `...`: one premise for each element of its inputs

    @property
    def text(self) -> str:
        return self.pattern.text

    def under_ellipsis(self, patterns: Sequence[Pattern]) -> Repeat:
        return Repeat(Seq(tuple(patterns)), text=f"{self.text} ...")

    @property
    def inputs(self) -> list[Pattern]:
        return [self.pattern.args[index] for index in self.judgment.inputs]

    @property
    def outputs(self) -> list[Pattern]:
        return [self.pattern.args[index] for index in self.judgment.outputs]


@dataclass
class Holds(Condition):
    """A judgment as the side condition of a reduction."""

    judgments: Judgments
    claim: Claim

    def satisfy(self, known: Bindings, heap: Heap) -> Iterator[Bindings]:
        inputs = tuple(instantiate(pattern, known) for pattern in self.claim.inputs)
        search = self.judgments.search(Goal(self.claim.judgment, inputs))
        for proof in search:
            yield from search.match_outputs(self.claim, proof, known)

    def needs(self) -> Iterable[str]:
        return metavariables(*self.claim.inputs)

    def gives(self) -> Sorts:
        return metavariables(*self.claim.outputs)


@dataclass(frozen=True, eq=False)
class Inference:
    stated: Stated
    premises: tuple[Claim | Condition, ...]
    conclusion: Claim

    @property
    def name(self) -> str:
        return self.stated.name


@dataclass(frozen=True, eq=False, repr=False)
class Derivation:
    rule: Inference
    conclusion: Term
    premises: tuple[Derivation, ...]

    @property
    def outputs(self) -> dict[str, Any]:
        """Each output, under the name that it has in the judgment's form."""
        judgment = self.rule.conclusion.judgment
        return {judgment.syntax.slots[i].name: self.conclusion.args[i] for i in judgment.outputs}

    def __repr__(self) -> str:
        return f"<derivation of {self.conclusion} by {self.rule.name}>"


@dataclass(frozen=True, eq=False, repr=False)
class Goal:
    """A judgment to derive, and the rule and the goal that asked for it."""

    judgment: Judgment
    inputs: tuple[Any, ...]
    rule: Inference | None = None
    parent: Goal | None = None
    depth: int = 0

    def __str__(self) -> str:
        return str(self.judgment.goal(self.inputs))


@dataclass(frozen=True)
class Failure:
    """The deepest point at which a search failed.

    With no `rule`, no conclusion matches `goal`. Else that rule's `premise` did not hold; if it
    is a judgment, `found` is what was derived in its place.
    """

    goal: Goal
    rule: Inference | None = None
    premise: Claim | Condition | None = None
    known: Bindings = field(default_factory=dict)
    found: Derivation | None = None


class OutOfFuel(RedexError):
    """A search tried more goals than it was allowed."""


# A search yields a derivation, or a sub-search, for which it is sent the next derivation or None.
_Search: TypeAlias = "Generator[Derivation | _Search, Derivation | None, None]"


class Judgments:
    def __init__(self, language: Language, stated: Sequence[Stated], helpers: Helpers) -> None:
        self.language = language
        self.forms = {
            name: _read_modes(name, syntax) for name, syntax in language.judgments.items()
        }
        self.rules = [self._read(rule, helpers) for rule in stated if rule.kind == "infer"]

    def __getitem__(self, name: str) -> Judgment:
        if name not in self.forms:
            known = f"; expected {one_of(self.forms)}" if self.forms else "; the calculus has none"
            raise RedexError(f"unknown judgment '{name}'{suggestion(name, self.forms) or known}")
        return self.forms[name]

    def _claim(self, text: Snippet) -> Claim:
        if not self.forms:
            raise text.error("an inference rule needs a form under 'judgments:' in calculus.yaml")
        categories = [judgment.syntax.category for judgment in self.forms.values()]
        pattern = self.language.read_pattern(text, categories)
        for judgment in self.forms.values():
            if isinstance(pattern, Op) and pattern.form is judgment.syntax.form:
                return Claim(judgment, pattern)
        raise text.error("expected a judgment")

    def condition(self, text: Snippet) -> Holds:
        return Holds(text.text, self, self._claim(text))

    def _read_premises(self, stated: Stated) -> tuple[Claim | Condition, ...]:
        premises: list[Claim | Condition] = []
        for premise in stated.where:
            if premise not in INHERITED:
                condition = read_condition(premise, stated, self.language)
                premises.append(condition or self._claim(stated.snippet(str(premise))))
            elif premises and isinstance(last := premises[-1], Claim) and not last.repeated:
                premises[-1] = replace(last, repeated=True)
            else:
                raise stated.snippet(str(premise)).error("'...' repeats the one judgment before it")
        return tuple(premises)

    def _read(self, stated: Stated, helpers: Helpers) -> Inference:
        text = stated.snippet(stated.left)
        conclusion = self._claim(text)
        premises = self._read_premises(stated)
        every = metavariables(*[p.pattern for p in (conclusion, *premises) if isinstance(p, Claim)])
        for premise in premises:
            every = every if isinstance(premise, Claim) else premise.gives() | every
        scope = Scope(stated, every, helpers)
        for pattern in conclusion.inputs:
            scope.match(pattern, text)
        for premise in premises:
            if isinstance(premise, Claim) and premise.repeated:
                scope.build(premise.under_ellipsis(premise.inputs), stated.snippet(premise.text))
                for name, (sort, depth) in metavariables(*premise.outputs).items():
                    scope.known.setdefault(name, (sort, depth + 1))
            elif isinstance(premise, Claim):
                for pattern in premise.inputs:
                    scope.build(pattern, stated.snippet(premise.text))
                for pattern in premise.outputs:
                    scope.match(pattern, stated.snippet(premise.text))
            else:
                scope.condition(premise)
        for pattern in conclusion.outputs:
            scope.build(pattern, text)
        return Inference(stated, premises, conclusion)

    def goal(self, name: str, *inputs: Any) -> Goal:
        """Inputs are terms, sequences of terms, or text. Leading sequences default to empty."""
        judgment = self[name]
        slots = [judgment.syntax.slots[index] for index in judgment.inputs]
        missing = len(slots) - len(inputs)
        if missing < 0 or not all(slot.many for slot in slots[:missing]):
            raise RedexError(f"'{name}' takes the inputs {', '.join(s.name for s in slots)}")
        values = []
        for slot, given in zip(slots, [()] * missing + list(inputs), strict=True):
            if isinstance(given, str | Source):
                source = given if isinstance(given, Source) else text_source("<term>", given)
                sort = self.language.grammar.sort_of(slot.name) or slot.sort
                given = self.language.read(source, [sort])
            values.append(from_python(given, slot.sort, self.language.grammar))
        return Goal(judgment, tuple(values))

    def search(self, goal: Goal, fuel: int = limits.RUN_STEPS) -> Search:
        return Search(self, goal, fuel)


class Search:
    """Iterates over the derivations of a goal, depth first, with the rules in their order."""

    def __init__(self, judgments: Judgments, goal: Goal, fuel: int) -> None:
        self.goal = goal
        self.failure: Failure | None = None
        # For each open goal, its deepest failure so far; None once it is derived after all.
        self._deepest: dict[Goal | None, tuple[tuple[int, int], Failure] | None] = {}
        self._started: list[_Search] = []
        self._fuel = self._limit = fuel
        self._matcher = judgments.language.matcher
        self._rules: dict[Judgment, list[tuple[Inference, list[set[Form] | None]]]] = {}
        for rule in judgments.rules:
            tops = [heads(pattern) for pattern in rule.conclusion.inputs]
            self._rules.setdefault(rule.conclusion.judgment, []).append((rule, tops))

    def __iter__(self) -> Iterator[Derivation]:
        try:
            yield from self._run([self._start(self.goal)])
        finally:
            # Parents first: freeing a deep nest of suspended generators would overflow the stack.
            for search in self._started:
                search.close()

    def _start(self, goal: Goal) -> _Search:
        self._started.append(self._solve(goal))
        return self._started[-1]

    def _run(self, searches: list[_Search]) -> Iterator[Derivation]:
        reply: Derivation | None = None
        while searches:
            try:
                request = searches[-1].send(reply)
            except StopIteration:
                request = None
            reply = None
            if request is None:
                searches.pop()
            elif not isinstance(request, Derivation):
                searches.append(request)
            elif len(searches) == 1:
                yield request
            else:
                reply = request
                searches.pop()  # whoever asked holds on to it, and may ask again

    def _solve(self, goal: Goal) -> _Search:
        self._fuel -= 1
        if self._fuel < 0:
            raise OutOfFuel(f"no derivation within {self._limit:,} goals")
        matched = False
        for rule, tops in self._rules.get(goal.judgment, ()):
            if any(
                t is not None and v.form not in t for t, v in zip(tops, goal.inputs, strict=True)
            ):
                continue
            for known in self._match(rule.conclusion.inputs, goal.inputs, {}):
                matched = True
                yield from self._premises(goal, rule, 0, known, ())
        if not matched:
            self._fail(Failure(goal), 0)
        if deepest := self._deepest.pop(goal, None):
            self._offer(goal.parent, *deepest)
            self.failure = self.failure if goal.parent else deepest[1]

    def _premises(
        self,
        goal: Goal,
        rule: Inference,
        done: int,
        known: Bindings,
        proofs: tuple[Derivation, ...],
    ) -> _Search:
        if done == len(rule.premises):
            args = dict(zip(goal.judgment.inputs, goal.inputs, strict=True))
            outputs = self._build(rule, rule.conclusion.outputs, known, goal)
            args |= zip(goal.judgment.outputs, outputs, strict=True)
            conclusion = goal.judgment.syntax.form.make(*[args[i] for i in sorted(args)])
            self._deepest[goal] = None
            yield Derivation(rule, conclusion, proofs)
            return
        premise = rule.premises[done]
        if isinstance(premise, Condition):
            holding = list(premise.satisfy(known, EMPTY_HEAP))
            if not holding:
                self._fail(Failure(goal, rule, premise, known), done + 1)
            for found in holding:
                yield from self._premises(goal, rule, done + 1, found, proofs)
            return
        if premise.repeated:
            yield from self._repeated(goal, rule, done, premise, known, proofs)
            return
        search = self._ask(goal, rule, premise, known)
        while (proof := (yield search)) is not None:
            holding = self.match_outputs(premise, proof, known)
            if not holding:
                self._fail(Failure(goal, rule, premise, known, proof), done + 1)
            for found in holding:
                yield from self._premises(goal, rule, done + 1, found, (*proofs, proof))

    def _repeated(
        self,
        goal: Goal,
        rule: Inference,
        done: int,
        premise: Claim,
        known: Bindings,
        proofs: tuple[Derivation, ...],
    ) -> _Search:
        """Each element is derived on its own; then come all combinations of the derivations."""
        new = [name for name in metavariables(*premise.outputs) if name not in known]
        given = [Meta(n, s) for n, (s, _) in metavariables(*premise.outputs).items() if n in known]
        try:
            elements = repetitions(premise.under_ellipsis([*premise.inputs, *given]), known)
        except ValueError:
            self._fail(Failure(goal, rule, premise, known), done + 1)  # their lengths differ
            return
        ways: list[list[tuple[Derivation, Bindings]]] = []
        for element in elements:
            search = self._ask(goal, rule, premise, element)
            ways.append([])
            while (proof := (yield search)) is not None:
                holding = self.match_outputs(premise, proof, element)
                if not holding:
                    self._fail(Failure(goal, rule, premise, element, proof), done + 1)
                ways[-1] += [(proof, found) for found in holding]
            if not ways[-1]:
                return
        for way in itertools.product(*ways):
            found = known | {name: tuple(each[name] for _, each in way) for name in new}
            yield from self._premises(goal, rule, done + 1, found, (*proofs, *(p for p, _ in way)))

    def _ask(self, goal: Goal, rule: Inference, premise: Claim, known: Bindings) -> _Search:
        inputs = self._build(rule, premise.inputs, known, goal)
        return self._start(Goal(premise.judgment, inputs, rule, goal, goal.depth + 1))

    def match_outputs(self, claim: Claim, proof: Derivation, known: Bindings) -> list[Bindings]:
        outputs = tuple(proof.conclusion.args[index] for index in claim.judgment.outputs)
        return list(self._match(claim.outputs, outputs, known))

    def _match(
        self, patterns: Sequence[Pattern], values: Sequence[Any], known: Bindings
    ) -> Iterator[Bindings]:
        if not patterns:
            yield known
            return
        for found in self._matcher.match(patterns[0], values[0], known, opening=True):
            yield from self._match(patterns[1:], values[1:], found)

    def _build(
        self, rule: Inference, patterns: Sequence[Pattern], known: Bindings, goal: Goal
    ) -> tuple[Any, ...]:
        try:
            return tuple(instantiate(pattern, known) for pattern in patterns)
        except (KeyError, ValueError) as error:
            raise rule_error(rule.stated, error, str(goal)) from error

    def _fail(self, failure: Failure, progress: int) -> None:
        self._offer(failure.goal, (failure.goal.depth, progress), failure)

    def _offer(self, goal: Goal | None, rank: tuple[int, int], failure: Failure) -> None:
        best = self._deepest.setdefault(goal, (rank, failure))
        if best is not None and rank > best[0]:
            self._deepest[goal] = rank, failure


def _read_modes(name: str, syntax: Syntax) -> Judgment:
    """Without `inputs:`, all but the last part are inputs."""
    every = tuple(slot.index for slot in syntax.slots)
    given = syntax.production.options.get("inputs")
    inputs = tuple(sorted(slot_indices(syntax, given))) if given else every[:-1]
    return Judgment(name, syntax, inputs, tuple(index for index in every if index not in inputs))
