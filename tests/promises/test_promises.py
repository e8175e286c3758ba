"""What release 1 promised. Nothing in format-1/ or release-1.json is ever edited."""

import hashlib
import inspect
import json
from functools import reduce
from importlib import import_module
from pathlib import Path

import click
import pytest

import redexpy
from redexpy.cli import COMMANDS, app
from redexpy.engine.loader import bundled_names

HERE = Path(__file__).parent
STORED = HERE / "format-1"
PUBLIC_MODULES = ["redexpy", "redexpy.properties", "redexpy.strategies", "redexpy.testing"]
ATTRIBUTES = {
    "Calculus": "name title language parse steps",
    "Configuration": "body heap output",
    "Step": "rule before after redex contractum printed bindings",
    "Result": "outcome value output steps final as_json",
    "Trace": "start history rules",
    "Rules": "contract reduce error infer remove helper",
    "Language": "term parse variable fresh literal make build match matches show",
    "Heap": "get",
    "Case": "calculus text program term start run steps derive fired assume fail give_up label",
    "Properties": "check remove",
    "Derivation": "rule conclusion premises outputs",
    "Comparison": "program results errors differs breaks_inclusion as_json",
}
JSON_COMMANDS = [
    "run examples:asymmetry-n-first -c lazy",
    "run examples:race --all",
    "run -e 1+true",
    "trace examples:figure-8",
    "compare examples:self-reference",
    "compare examples:self-reference --check",
    "graph examples:four-ones",
    "falsify arith determinism --seed 1",
    "derive examples:well-typed",
    "derive examples:ill-typed",
    "signature tests/promises/format-1/programs/mixins.cms",
    "lint arith",
    "list",
]


def parameters(path, subject):
    """`f(0: x)` for a parameter that can be given by position, and `f(x=)` by keyword."""
    for position, parameter in enumerate(inspect.signature(subject).parameters.values()):
        if parameter.kind < parameter.VAR_POSITIONAL:
            yield f"{path}({position}: {parameter.name})"
        if parameter.default is not parameter.empty:
            yield f"{path}({parameter.name}=)"


def python_names():
    for module in PUBLIC_MODULES:
        for name in import_module(module).__all__:
            yield f"{module}.{name}"
            if inspect.isfunction(subject := getattr(import_module(module), name)):
                yield from parameters(f"{module}.{name}", subject)
    for owner, attributes in ATTRIBUTES.items():
        kind = getattr(redexpy, owner, None) or getattr(import_module("redexpy.properties"), owner)
        source = "".join(inspect.getsource(c) for c in kind.__mro__ if "redexpy" in c.__module__)
        for name in attributes.split():
            if inspect.isfunction(method := getattr(kind, name, None)):
                yield from parameters(f"{owner}.{name}", method)
            if method is not None or f"self.{name} =" in source or f"    {name}:" in source:
                yield f"{owner}.{name}"


def command_line():
    for name in COMMANDS:
        for parameter in app.get_command(click.Context(app), name).params:
            flags = [*parameter.opts, *parameter.secondary_opts]
            choices = getattr(parameter.type, "choices", [""])
            yield from (f"{name} {flag} {choice}".strip() for flag in flags for choice in choices)


def calculi():
    """A child's files name its parent's nonterminals, forms and rules."""
    for name in bundled_names():
        layer = redexpy.load(name).layer
        inherited = layer.parent.declaration.definitions if layer.parent else {}
        yield name
        for key, definition in layer.declaration.definitions.items():
            known = inherited[key].productions if key in inherited else ()
            named = [p.name for p in definition.productions if p.named and p not in known]
            yield from (f"{name}: {key} {form}" for form in named)
            yield from [f"{name}: {key}"] * (key not in inherited)
        old = [id(rule) for rule in layer.parent.stated] if layer.parent else []
        yield from (f"{name}: rule {rule.name}" for rule in layer.stated if id(rule) not in old)


def fields(document, path):
    if isinstance(document, list):
        return reduce(set.union, [fields(item, f"{path}[]") for item in document[:3]], set())
    if not isinstance(document, dict) or path.endswith((".examples", ".rules")):
        return {path}
    return reduce(
        set.union, [fields(value, f"{path}.{key}") for key, value in document.items()], {path}
    )


def surface(cli):
    found = {"python": python_names(), "commands": command_line(), "calculi": calculi()}
    found["json"] = [
        f for line in JSON_COMMANDS for f in fields(cli(*line.split(), "--json").json, f"{line}: ")
    ]
    return {part: sorted(set(names)) for part, names in found.items()}


def test_every_released_name_flag_and_field_is_still_there(cli, monkeypatch):
    monkeypatch.chdir(HERE.parents[1])
    released, today = json.loads((HERE / "release-1.json").read_text("utf-8")), surface(cli)
    assert {part: set(names) - set(today[part]) for part, names in released.items()} == {
        part: set() for part in today
    }


def test_the_stored_files_are_as_released():
    files = sorted(file for file in STORED.rglob("*.*") if "__pycache__" not in file.parts)
    digest = hashlib.sha256(b"".join(file.read_bytes().replace(b"\r", b"") for file in files))
    assert digest.hexdigest()[:16] == "91894ba94526076f"


def test_stored_programs_still_do_what_their_stored_baselines_say(cli):
    ran = cli("compare", STORED / "programs", "--check")
    assert (ran.status, "6 programs: 6 unchanged" in ran.out) == (0, True), ran.out + ran.err


@pytest.mark.parametrize(
    ("calculus", "subject", "value", "output"),
    [
        ("my-need", STORED / "programs" / "print-order.osan", "()", "1 4 6 2 5 3"),
        ("my-lyre-top-down", STORED / "programs" / "trigger.lyre", None, "1"),
        ("my-stlc", "(λx:int. x + x) 2", "4", ""),
        ("my-threads", "l = 1 ⊢ print !l ‖ l := 2", "l = 2 ⊢ 1 ‖ 2", "1"),
        ("lists", STORED / "lists" / "three.sum", "6", ""),
    ],
)
def test_stored_calculi_still_run(calculus, subject, value, output):
    result = redexpy.run(subject, STORED / calculus)
    assert (result.value, result.output) == (value, output.split())


@pytest.mark.parametrize(
    ("calculus", "claim"), [("my-need", "big-step-agrees"), ("my-stlc", "progress")]
)
def test_stored_judgments_and_properties_still_hold(cli, calculus, claim):
    ran = cli("falsify", STORED / calculus, claim, "--tries", 30, "--seed", 1, "--json")
    assert (ran.status, ran.json["passed"] > 0) == (0, True)
