"""Positions for the two kinds of graph that `dot` does badly: very long, and very large."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from statistics import fmean

from redexpy.render.graphs.outline import Outline

_TALLEST_COLUMN = 900  # points
_DOT_PITCH, _WIDEST_LAYER, _SWEEPS = 16, 2400, 4
_TEXT_PITCH, _TEXT_HEIGHT = 480, 90


def columns(heights: Mapping[int, float], width: float) -> list[list[int]]:
    """The nodes of a single run in columns, so that the picture has about a page's shape."""
    total, nodes = sum(heights.values()), list(heights)
    count = 1 if total <= _TALLEST_COLUMN else max(2, round(math.sqrt(total / width)))
    length = math.ceil(len(nodes) / count) or 1
    return [nodes[start : start + length] for start in range(0, len(nodes), length)]


def layered(outline: Outline, with_text: Collection[int]) -> dict[int, tuple[float, float]]:
    """Steps lead downwards, and each node stands near the middle of its neighbours.

    `dot` takes minutes over a few thousand edges, as it routes each one round the nodes.
    """
    import networkx

    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_nodes_from(outline.nodes)
    graph.add_edges_from((path[0].source, path[-1].target) for path in outline.arrows)
    cycles = networkx.condensation(graph)
    layers = [
        sorted(node for cycle in generation for node in cycles.nodes[cycle]["members"])
        for generation in networkx.topological_generations(cycles)
    ]
    layers = [dots for layer in layers if (dots := [n for n in layer if n not in with_text])]
    pitch = min(_DOT_PITCH, _WIDEST_LAYER / max(map(len, layers), default=1))
    across: dict[int, float] = {}
    for layer in layers:
        across |= _spread(layer, pitch)
    for sweep in range(_SWEEPS):
        neighbours = graph.succ if sweep % 2 else graph.pred
        for layer in layers[:: -1 if sweep % 2 else 1]:
            middles = {n: fmean([across.get(m, 0) for m in neighbours[n]] or [0]) for n in layer}
            layer.sort(key=middles.__getitem__)
            across |= _spread(layer, pitch)
    widest = 2 * max(across.values(), default=0)
    gap = max(_DOT_PITCH, 0.7 * max(widest, _TEXT_PITCH) / max(len(layers), 1))
    places = {n: (across[n], -gap * depth) for depth, layer in enumerate(layers) for n in layer}
    first = outline.nodes[0]
    ends = _spread([node for node in with_text if node != first], _TEXT_PITCH)
    places |= {node: (x, -gap * (len(layers) - 1) - _TEXT_HEIGHT) for node, x in ends.items()}
    return places | ({first: (0, _TEXT_HEIGHT)} if first in with_text else {})


def _spread(nodes: Sequence[int], pitch: float) -> dict[int, float]:
    return {node: (place - (len(nodes) - 1) / 2) * pitch for place, node in enumerate(nodes)}
