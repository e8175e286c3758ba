"""The persistent heap."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import TypeAlias

from immutables import Map

from redexpy.terms.nodes import Form, Lit, Term, Var

# Holds the place of a binding that rules may not use: its term is in the stack.
UNAVAILABLE = Lit(Form("unavailable", "name"), "unavailable")

Log: TypeAlias = "tuple[Var, Term, Log] | None"


class Heap:
    """Bindings of variables to terms. The log of writes gives their order, and cheap diffs."""

    __slots__ = ("cells", "log")

    def __init__(self, cells: Map[Var, Term], log: Log) -> None:
        self.cells = cells
        self.log = log

    def __len__(self) -> int:
        return len(self.cells)

    def __contains__(self, variable: object) -> bool:
        return variable in self.cells

    def get(self, variable: Var) -> Term | None:
        """The term bound to `variable`, unless it is under evaluation or waits its turn."""
        term = self.cells.get(variable)
        return None if term is UNAVAILABLE else term

    def set(self, variable: Var, term: Term) -> Heap:
        return Heap(self.cells.set(variable, term), (variable, term, self.log))

    def writes_since(self, earlier: Heap | None = None) -> Iterator[tuple[Var, Term]]:
        """The writes that made this heap from `earlier`, latest first."""
        log, stop = self.log, earlier.log if earlier is not None else None
        while log is not None and log is not stop:
            variable, term, log = log
            yield variable, term

    def order(self) -> list[Var]:
        """The variables in the order in which they first held a term."""
        written = [variable for variable, term in self.writes_since() if term is not UNAVAILABLE]
        return list(dict.fromkeys(reversed(written)))

    def keep(self, live: Collection[Var]) -> Heap:
        """Only the `live` bindings, in the same order and with no memory of older writes."""
        log: Log = None
        for variable in self.order():
            if variable in live:
                # Any term holds the place of an unavailable binding in the order.
                term = self.cells[variable]
                log = (variable, variable if term is UNAVAILABLE else term, log)
        return Heap(Map({v: self.cells[v] for v in live if v in self.cells}), log)


EMPTY_HEAP = Heap(Map(), None)
