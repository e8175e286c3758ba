"""α-equivalence, through keys that do not name bound variables."""

from __future__ import annotations

from collections.abc import Callable, Hashable

from redexpy.terms.nodes import Argument, Lit, Term, Var, shape_of
from redexpy.terms.scopes import Event, walk


def alpha_key(term: Argument, name_free: Callable[[Var], Hashable] = id) -> tuple[Hashable, ...]:
    """Equal for α-equivalent terms, even of two calculi with the same forms."""
    key: list[Hashable] = []
    levels: dict[Var, list[int]] = {}
    depth = 0
    for event, item in walk(term):
        if event is Event.TERM:
            key.append((item.form.kind, item.value) if type(item) is Lit else item.form.name)
        elif event is Event.USE:
            bound = levels.get(item)
            key.append(bound[-1] if bound else (name_free(item),))
        elif event is Event.ENTER:
            for variable in item:
                levels.setdefault(variable, []).append(depth := depth + 1)
        elif event is Event.LEAVE:
            depth -= len(item)
            for variable in item:
                levels[variable].pop()
        else:
            key.append(-1 - item if event is Event.SEQUENCE else None)
    return tuple(key)


def alpha_equal(left: Term, right: Term) -> bool:
    return left is right or (
        shape_of(left) == shape_of(right) and alpha_key(left) == alpha_key(right)
    )
