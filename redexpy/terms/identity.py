"""When two configurations are one node of a graph.

They are if they differ only in bound names, the names of heap variables, and the order of an
unordered heap. In a named heap, the names that the user gave do count.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from redexpy.terms.alpha import alpha_key
from redexpy.terms.configuration import Configuration
from redexpy.terms.frames import Element, Enter, Stack
from redexpy.terms.heap import Heap
from redexpy.terms.nodes import Term, Var, shape_of
from redexpy.terms.scopes import free_variables


def configuration_key(configuration: Configuration, ordered: bool | None = None) -> Hashable:
    """The exact identity, without the output. It walks the whole configuration.

    Keys of two calculi compare too, if both are taken with the same `ordered`.
    """
    view = configuration.view()
    bindings = view.bindings
    ordered = configuration.language.ordered if ordered is None else ordered
    named = sorted(filter(configuration.language.is_free, bindings), key=lambda found: found.name)
    queue = list(bindings) if ordered else named[:]
    numbers = {variable: number for number, variable in enumerate(queue)}

    def name(variable: Var) -> Hashable:
        if variable not in bindings:
            return variable.name
        if variable not in numbers:
            numbers[variable] = len(queue)
            queue.append(variable)
        return numbers[variable]

    keys = [alpha_key(view.body, name)]

    def drain() -> None:
        while len(keys) <= len(queue):
            keys.append(alpha_key(bindings[queue[len(keys) - 1]], name))

    drain()
    for variable in _garbage_order(bindings, numbers):
        name(variable)
        drain()
    return (*keys, *[variable.name for variable in named])


def _garbage_order(bindings: Mapping[Var, Term], numbers: Mapping[Var, int]) -> list[Var]:
    """The unreachable bindings, sorted by colour refinement.

    Bindings that it cannot tell apart keep their order. At worst that shows one configuration
    as two nodes; it never merges two that differ.
    """
    uses = {v: free_variables(term) for v, term in bindings.items() if v not in numbers}

    def blind(variable: Var) -> Hashable:
        return None if variable in uses else numbers.get(variable, variable.name)

    colours = {variable: hash(alpha_key(bindings[variable], blind)) for variable in uses}
    distinct = 0
    while distinct < (distinct := len(set(colours.values()))) < len(colours):
        users: dict[Var, list[tuple[int, int]]] = {variable: [] for variable in uses}
        for user, used in uses.items():
            for position, variable in enumerate(used):
                if variable in users:
                    users[variable].append((colours[user], position))
        colours = {
            v: hash((colours[v], *[colours.get(used) for used in uses[v]], *sorted(users[v])))
            for v in uses
        }
    return sorted(uses, key=colours.__getitem__)


class Fingerprints:
    """Hashes for the configurations of one run, each in time proportional to what changed.

    Equal configurations with the same focus share a fingerprint; unequal ones rarely do.
    """

    def __init__(self) -> None:
        self._heap: Heap | None = None
        self._heap_hash = 0
        self._stacks: dict[Stack, int] = {None: 0}

    def next(self, configuration: Configuration) -> int:
        heap, earlier = configuration.heap, self._heap
        for variable in {variable for variable, _ in heap.writes_since(earlier)}:
            self._heap_hash += shape_of(heap.cells[variable])
            if earlier is not None and variable in earlier:
                self._heap_hash -= shape_of(earlier.cells[variable])
        self._heap = heap
        stack_hash = self._stack_hash(configuration.stack)
        return hash((self._heap_hash, stack_hash, shape_of(configuration.focus)))

    def _stack_hash(self, stack: Stack) -> int:
        unknown = []
        while stack is not None and stack not in self._stacks:
            unknown.append(stack)
            stack = stack.below
        known = self._stacks[stack]
        for frame in reversed(unknown):
            if isinstance(frame, Enter):
                known = hash((known, shape_of(frame.resume)))
            elif isinstance(frame, Element):
                known = hash((known, frame.node.form.name, frame.position))
            else:
                others = [
                    len(argument) if type(argument) is tuple else shape_of(argument)
                    for index, argument in enumerate(frame.node.args)
                    if index != frame.index
                ]
                known = hash((known, frame.node.form.name, frame.index, *others))
            self._stacks[frame] = known
        return known
