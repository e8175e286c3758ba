"""What the commands run: a source program or a term, before a calculus is chosen for it."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from types import ModuleType
from typing import Any, TypeAlias

from redexpy.base import limits
from redexpy.base.errors import RedexError, Source, one_of
from redexpy.base.files import read_source, text_source
from redexpy.engine.calculus import Calculus
from redexpy.engine.conditions import RuleError, user_traceback
from redexpy.engine.endings import Ending, Outcome
from redexpy.engine.loader import bundled_names, load
from redexpy.engine.sources import SourceLanguage, bundled_languages, languages_of
from redexpy.engine.steps import Step
from redexpy.terms.configuration import Configuration
from redexpy.terms.heap import EMPTY_HEAP
from redexpy.terms.nodes import Term

CalculusLike: TypeAlias = str | os.PathLike[str] | Calculus

TERM_EXTENSION = ".term"
DEFAULT_FOR_TERMS = "need"
_HEADER = re.compile(r"\s*\(\*\s*([\w-]+)\s*[:*]")


@dataclass(frozen=True)
class Program:
    """A program of `language`, or a term of some calculus if that is None."""

    source: Source
    language: SourceLanguage | None = None

    @cached_property
    def parsed(self) -> Any:
        """The source language's own checked form of the program."""
        return self.call("parse", self.source)

    @cached_property
    def _module(self) -> ModuleType | None:
        """Kept, since a reload makes new classes that this program's terms know nothing of."""
        return self.language.module if self.language else None

    def __getstate__(self) -> dict[str, Any]:
        return {"source": self.source, "language": self.language}

    def call(self, function: str, *arguments: Any) -> Any:
        """Call a function of the language's module."""
        assert self.language is not None
        module = self._module
        try:
            return getattr(module, function)(*arguments)
        except (RedexError, MemoryError):
            raise
        except Exception as error:
            problem = f"{self.language.name}'s {function} failed on {self.source.name}"
            raise RuleError(f"{problem}\n{user_traceback(error).rstrip()}") from error

    def offers(self, function: str) -> bool:
        return hasattr(self._module, function)

    def default_calculus(self) -> Calculus:
        """The language's default, or for a term the bundled one that its first comment names."""
        if self.language is not None:
            return load(self.language.calculus(self.language.default))
        header = _HEADER.match(self.source.text)
        return load(header[1] if header and header[1] in bundled_names() else DEFAULT_FOR_TERMS)

    def strategies(self) -> list[Calculus]:
        """What `compare` runs it under, least lazy first."""
        if self.language is None:
            return [self.default_calculus()]
        return [load(self.language.calculus(name)) for name in self.language.strategies]

    def start(self, calculus: Calculus) -> Configuration:
        calculus.require_runnable()
        if self.language is None:
            return calculus.parse(self.source)
        variant = languages_of(calculus).get(self.language)
        if variant is None:
            raise RedexError(
                f"{self.source.name}: {self.language.name} does not translate to "
                f"'{calculus.name}'; use {one_of(self.language.strategies)}, or a calculus that "
                "extends one of them"
            )
        term = self.call("translate", self.parsed, calculus.language, variant)
        if isinstance(term, Term) and term.sorts & calculus.language.start.bit:
            return Configuration(EMPTY_HEAP, None, term)  # spares the copy that `parse` makes
        return calculus.parse(term)

    def show_value(self, answer: Configuration, ascii_only: bool = False) -> str:
        if self.offers("show_value"):
            return str(self.call("show_value", answer.focus, answer.heap))
        return answer.language.show_answer(answer, ascii_only)

    def run(
        self,
        calculus: CalculusLike | None = None,
        max_steps: int = limits.RUN_STEPS,
        watch: Callable[[Step], object] | None = None,
    ) -> Result:
        """Run to the end, keeping no history. `watch` sees each step."""
        calculus = self.default_calculus() if calculus is None else load(calculus)
        start = self.start(calculus)
        ending, count = calculus.finish(start, max_steps, watch)
        return Result(self, calculus, start, ending, count)

    def trace(
        self, calculus: CalculusLike | None = None, max_steps: int = limits.TRACE_STEPS
    ) -> Trace:
        """Run to the end, and keep every step."""
        steps: list[Step] = []
        result = self.run(calculus, max_steps, steps.append)
        return Trace(self, result.calculus, result.start, result.ending, result.steps, steps)


@dataclass(frozen=True)
class Result:
    """How a run ended."""

    program: Program
    calculus: Calculus
    start: Configuration
    ending: Ending
    steps: int

    @property
    def outcome(self) -> Outcome:
        return self.ending.outcome

    @cached_property
    def value(self) -> str | None:
        """The answer as text, or None if there is none."""
        is_answer = self.outcome == "answer"
        return self.program.show_value(self.ending.configuration) if is_answer else None

    @property
    def output(self) -> list[str]:
        return self.ending.configuration.output

    @property
    def final(self) -> Configuration:
        return self.ending.configuration

    def as_json(self) -> dict[str, Any]:
        return {
            "calculus": self.calculus.name,
            "outcome": self.outcome,
            "value": self.value,
            "output": self.output,
            "steps": self.steps,
        }

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}({', '.join(f'{k}={v!r}' for k, v in self.as_json().items())})"
        )


@dataclass(frozen=True, repr=False)
class Trace(Result):
    """A result, with the steps that led to it."""

    history: Sequence[Step] = field(default=())

    @property
    def rules(self) -> list[str]:
        return [step.rule.name for step in self.history]


def known_languages(calculi: Iterable[Calculus] = ()) -> list[SourceLanguage]:
    """Those of the calculi that the user named, then the bundled ones."""
    named = [language for calculus in calculi for language in languages_of(calculus)]
    return list(dict.fromkeys([*named, *bundled_languages()]))


def is_program(path: str | os.PathLike[str], calculi: Iterable[Calculus] = ()) -> bool:
    extensions = [e for language in known_languages(calculi) for e in language.extensions]
    return Path(path).suffix.lower() in (TERM_EXTENSION, *extensions)


def read_program(path: str | os.PathLike[str], calculi: Sequence[Calculus] = ()) -> Program:
    """The program in a file, whose extension gives its language; `-` is standard input."""
    source = read_source(path)
    extension = Path(path).suffix.lower()
    if extension == TERM_EXTENSION:
        return Program(source)
    for language in known_languages(calculi):
        if extension in language.extensions:
            return Program(source, language)
    return _guess_language(source, calculi)


def inline_program(text: str, language: str | None = None) -> Program:
    """A term, or a program of the bundled source language named."""
    source = text_source("<term>" if language is None else "<program>", text)
    known = {found.name: found for found in bundled_languages()}
    if language is not None and language.lower() not in known:
        raise RedexError(f"unknown source language '{language}'; expected {one_of(known)}")
    return Program(source, known[language.lower()] if language else None)


def _guess_language(source: Source, calculi: Sequence[Calculus]) -> Program:
    """With no extension to go by: the first reading that works, or the error furthest in."""
    named = [language for calculus in calculi for language in languages_of(calculus)]
    languages = dict.fromkeys(named if calculi else bundled_languages())
    term = Program(source)
    errors = []
    for program in (term, *(Program(source, language) for language in languages)):
        try:
            if program is term:
                term.start(calculi[0] if calculi else term.default_calculus())
            else:
                _ = program.parsed
        except RedexError as error:
            errors.append(error)
        else:
            return program

    def progress(error: RedexError) -> tuple[bool, int]:
        return not error.message.startswith("unexpected"), error.span.start if error.span else 0

    raise max(errors[1:] + errors[:1], key=progress)
