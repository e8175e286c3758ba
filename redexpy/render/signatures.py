"""The dependency graphs of mixin signatures, as pictures."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from redexpy.base.errors import RedexError, one_of
from redexpy.render.graphviz import MONOSPACE, SANS, html_text, lay_out, quoted

FORMATS = ("svg", "pdf", "png", "dot")
LONGEST_TYPE = 40

_UNSAFE = 'color="#c62828", fontcolor="#c62828", penwidth=2'
# By whether a component is an input, and whether it is an output.
_KINDS = {
    (True, False): ("deferred", 'style="rounded,dashed"'),
    (True, True): ("", "style=rounded"),
    (False, True): ("frozen", 'style="rounded,filled", fillcolor="#e3eef9"'),
}


def picture_format(path: str) -> str:
    format = Path(path).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise RedexError(f"{path}: expected a name that ends in {one_of('.' + f for f in FORMATS)}")
    return format


def draw(signatures: Sequence[Mapping[str, Any]], format: str) -> str | bytes:
    """One framed graph for each signature, the first at the top."""
    lines = [
        "digraph signatures {",
        f'  graph [rankdir=LR, fontname="{SANS}", fontsize=13, labeljust=l, color=gray70]',
        *(["  dpi=144"] if format == "png" else []),
        f'  node [shape=box, fontname="{MONOSPACE}", fontsize=12, margin="0.18,0.08"]',
        f'  edge [fontname="{SANS}", fontsize=11, arrowsize=0.8]',
    ]
    # From left to right, Graphviz stacks its frames upward.
    for number, signature in reversed(list(enumerate(signatures))):
        lines.append(f"  subgraph cluster_{number} {{")
        lines += [f"    {line}" for line in _frame(signature, f"m{number}")]
        lines.append("  }")
    source = "\n".join([*lines, "}\n"])
    return source if format == "dot" else lay_out(source, format)


def _frame(signature: Mapping[str, Any], prefix: str) -> Iterator[str]:
    inputs, outputs = signature["inputs"], signature["outputs"]
    cycle = signature.get("unsafe_cycle") or []
    yield f"label={quoted(signature['name'] + ' (unsafe)' * bool(cycle))}"
    types = inputs | outputs
    nodes = {name: f"{prefix}_{number}" for number, name in enumerate(types)}
    if not nodes:
        yield f'{prefix} [shape=plaintext, label="no components"]'
    for name, type_ in types.items():
        kind, style = _KINDS[name in inputs, name in outputs]
        shown = type_ if len(type_) <= LONGEST_TYPE else type_[: LONGEST_TYPE - 1] + "…"
        notes = "".join(
            f'<BR/><FONT POINT-SIZE="9" COLOR="gray35">{html_text(note)}</FONT>'
            for note in (shown, kind)
            if note
        )
        yield f"{nodes[name]} [label=<{html_text(name)}{notes}>, {style}]"
    unsafe = {_ends_and_label(edge) for edge in cycle}
    for source, target, label in map(_ends_and_label, signature["edges"]):
        options = [f"label={quoted(str(label))}", f"style={'dashed' if label else 'solid'}"]
        options += [_UNSAFE] * ((source, target, label) in unsafe)
        yield f"{nodes[source]} -> {nodes[target]} [{', '.join(options)}]"


def _ends_and_label(edge: Mapping[str, Any]) -> tuple[str, str, int]:
    return edge["from"], edge["to"], edge["label"]
