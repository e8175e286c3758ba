from random import Random

import pytest
from redexpy.calculi.lyre import agreement, generator

import redexpy
from redexpy.properties import falsify

CALCULI = [
    "lyre",
    *(
        f"lyre-{name}"
        for name in ("name", "eager", "lazy-field", "lazy-record", "top-down", "trigger", "objects")
    ),
]


@pytest.mark.parametrize("calculus", CALCULI)
def test_on_random_programs(calculus):
    seed = CALCULI.index(calculus)
    report = falsify("lyre", "big-step-agrees", calculi=[calculus], tries=12, seed=seed).as_json()
    assert report["counterexample"] is None, report["reason"]
    assert report["passed"] >= 6
    answering = [f"{count} under {calculus}" for count in ("one answer", "several answers")]
    assert sum(report["labels"].get(label, 0) for label in answering) >= 2


@pytest.mark.parametrize(
    ("example", "calculus", "answers"),
    [
        ("trigger", "lyre-trigger", {"3, printing 1 2 4 3 5"}),
        ("trigger", "lyre", {"3, printing 1 2 3"}),
        ("trigger", "lyre-name", {"3, printing 1 1 2 3"}),
        ("trigger", "lyre-top-down", set()),
        ("m1", "lyre-eager", {"4, printing 1 2 3 4"}),
        ("m2-m3-ordered", "lyre", {"8"}),
        ("m2-m3-external", "lyre", set()),
        ("m4-external", "lyre", {"7, printing ok"}),
        ("m4-internal", "lyre", set()),
        ("counters-shared", "lyre", {"1, printing [0] [[1]] [2]"}),
        (
            "m1-open-order",
            "lyre",
            {
                f"(), printing {' '.join(o)}"
                for o in ("1234", "1243", "1324", "2134", "2143", "2413")
            },
        ),
    ],
)
def test_the_judgment_gives_the_papers_answers(lyre_program, example, calculus, answers):
    loaded = redexpy.load(calculus)
    found = agreement.by_big_steps(loaded, lyre_program(example).start(loaded), 2_000)
    assert set(map(str, found)) == answers


def test_random_programs_use_every_rule_for_mixins_and_never_get_stuck():
    calculus, used = redexpy.load("lyre"), set()
    for seed in range(80):
        trace = redexpy.trace(redexpy.program(generator.program(Random(seed)), "lyre"), calculus)
        assert trace.outcome in ("answer", "unsound-init")
        used.update(trace.rules)
    assert {rule.name for rule in calculus.rules if "lyre" in rule.stated.file} <= used


def test_a_semantics_that_loses_an_order_is_caught(write_calculus):
    first_only = write_calculus(
        "extends: lyre",
        'rules.contract("triggered", "force {l1, l2, ...} then l", "l1; force {l2, ...} then l")\n'
        "@rules.helper\ndef delta(deferred, defined): return [defined]",
    )
    report = falsify("lyre", "big-step-agrees", calculi=[first_only], tries=60, seed=1)
    assert "only the big-step semantics gives" in report.reason


def test_configurations_read_back():
    report = falsify(
        "lyre", "round-trip", calculi=["lyre-trigger", "lyre-top-down"], tries=6, seed=1
    )
    assert report.counterexample is None, report.reason


@pytest.mark.parametrize("calculus", ["lyre", "lyre-objects", "lyre-name"])
def test_run_takes_the_first_of_all_steps(lyre_program, calculus):
    trace = redexpy.trace(lyre_program("m1-open-order"), calculus)
    for step in trace.history:
        first = trace.calculus.successors(step.before)[0]
        assert (first.rule, str(first.after)) == (step.rule, str(step.after))
