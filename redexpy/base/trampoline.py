"""Recursion that uses no stack: a generator yields a sub-call and is sent its result."""

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")

Recursive = Generator[Any, Any, T]


def trampoline(call: Recursive[T]) -> T:
    """Run `call`. An exception in a sub-call ends the whole run: callers cannot catch it."""
    callers: list[Recursive[Any]] = []
    current: Recursive[Any] = call
    result: Any = None
    while True:
        try:
            inner = current.send(result)
        except StopIteration as stop:
            result = stop.value
            if not callers:
                return result  # type: ignore[no-any-return]
            current = callers.pop()
        else:
            callers.append(current)
            current, result = inner, None
