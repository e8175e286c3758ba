"""IMP: commands and expressions as two categories, over a store whose names count."""

import pytest

import redexpy

IMP = """
    syntax:
      c:
        skip: skip
        assign: {form: x := a, precedence: 20}
        both: {form: c ‖ c, precedence: right 10}
      a: n | x | a + a
      σ: x ↦ n, ...
      x: <variable>
      n: <integer>
    subsets:
      done: skip
    contexts:
      A: □ | A + a | n + A
      E: □ | x := A | E ‖ c | c ‖ E
    heap: named σ
    evaluate: E
    answers: done
    """
RULES = """
    rules.reduce("var", "x ↦ n ⊢ E[x]", "x ↦ n ⊢ E[n]")
    rules.reduce("assign", "x ↦ n1 ⊢ E[x := n2]", "x ↦ n2 ⊢ E[skip]")
    rules.contract("join", "skip ‖ skip", "skip")
    rules.contract("add", "n1 + n2", "n", where=lambda n1, n2: {"n": n1 + n2})
    """


def test_every_final_store_of_a_race_is_a_result(cli, write_calculus):
    race = "y ↦ 0, x ↦ 0 ⊢ x := y + 1 ‖ y := x + 1"
    document = cli("run", "-c", write_calculus(IMP, RULES), "-e", race, "--all", "--json").json
    assert {result["value"] for result in document["results"]} == {
        "x ↦ 1, y ↦ 1 ⊢ skip",
        "x ↦ 1, y ↦ 2 ⊢ skip",
        "x ↦ 2, y ↦ 1 ⊢ skip",
    }


def test_dropping_unreachable_bindings_keeps_the_store(write_calculus):
    graph = redexpy.explore("x ↦ 0, y ↦ 5 ⊢ x := 1", write_calculus(IMP, RULES), gc=True)
    assert str(graph.nodes[1]["configuration"]) == "x ↦ 1, y ↦ 5 ⊢ skip"


def test_random_terms_keep_commands_and_expressions_apart(cli, write_calculus):
    ran = cli("lint", write_calculus(IMP, RULES))
    assert ran.status == 0, ran.out


def test_a_command_cannot_replace_an_expression(write_calculus):
    with pytest.raises(redexpy.RedexError, match="'skip' cannot stand where 'x' stands"):
        redexpy.load(write_calculus(IMP, RULES.replace("E[n]", "E[skip]")))
