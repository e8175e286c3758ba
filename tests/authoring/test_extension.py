"""A calculus states only how it differs from its parent."""

import pytest

import redexpy
from redexpy import RedexError


def test_adding_a_production_and_a_rule(model):
    times = model(
        """
        extends: arith
        syntax:
          e:
            times: {form: e * e, precedence: left 60}
        contexts:
          C: ... | C * e | e * C
        """,
        "rules.contract('times', 'n1 * n2', 'n', where=lambda n1, n2: {'n': n1 * n2})",
    )
    times.assert_ends("1 + 2 * (3 + 4)", "15")


def test_replacing_a_nonterminal(model):
    leftmost = model("extends: arith\ncontexts: {C: □ | C + e | n + C}")
    leftmost.assert_steps("(1 + 1) + (2 + 2)", "2 + (2 + 2)")


def test_replacing_a_named_production(model):
    rightward = model(
        "extends: stlc\nsyntax:\n  e:\n    add: {form: e + e, precedence: right 60}\n"
    )
    rightward.assert_steps("1 + 2 + 3", "1 + 5")


def test_removing_a_production_of_a_context(model):
    weak = model("extends: lambda\nremove: {E: λx. E}")
    weak.assert_steps("λx. (λy. y) x")
    weak.assert_steps("x ((λy. y) x)", "x x")


def test_removing_a_form_with_its_contexts_and_rules(model):
    plain = model("extends: callcc\nremove: {e: callcc, E: callcc E}", "rules.remove('callcc')")
    plain.assert_ends("1 + abort 2", "2")
    plain.assert_ends("(λcallcc. callcc) 1", "1")


def test_a_rule_of_the_same_name_takes_the_place_of_the_inherited_one(model):
    model("extends: arith", "rules.contract('add', 'n1 + n2', 'n2')").assert_ends("1 + 2", "2")


def test_a_child_redefines_a_helper_of_its_parent(model):
    parent = model(
        "extends: arith",
        """
        @rules.helper
        def plus(a, b):
            return a + b

        @rules.contract("add", "n1 + n2", "n")
        def add(n1, n2, plus):
            return {"n": plus(n1, n2)}
        """,
    )
    child = model(
        f"extends: ../{parent.folder.name}", "@rules.helper\ndef plus(a, b): return (a + b) % 12"
    )
    child.assert_ends("7 + 8", "3")
    parent.assert_ends("7 + 8", "15")


def test_inherited_judgments_see_new_rules(model):
    pairs = model(
        """
        extends: stlc
        syntax:
          e: ... | (e, e)
          τ:
            product: {form: τ × τ, precedence: left 60}
        """,
        "rules.infer('T-Pair', ['Γ ⊢ e1 : τ1', 'Γ ⊢ e2 : τ2'], 'Γ ⊢ (e1, e2) : τ1 × τ2')",
    )
    assert pairs.derived("types", "λx:int. (x, true)") == ["int → int × bool"]


def test_a_premise_under_an_ellipsis(model):
    tuples = model(
        "extends: stlc\nsyntax:\n  e: ... | ⟨e, ...⟩\n  τ: ... | ⟨τ, ...⟩",
        "rules.infer('T-Tuple', ['Γ ⊢ e : τ', '...'], 'Γ ⊢ ⟨e, ...⟩ : ⟨τ, ...⟩')",
    )
    assert tuples.derived("types", "⟨1, true, ⟨⟩⟩") == ["⟨int, bool, ⟨⟩⟩"]
    assert tuples.derived("types", "⟨1, 1 + true⟩") == []


def test_a_premise_under_an_ellipsis_checks_outputs_that_are_known(model):
    checked = model(
        "extends: stlc\nsyntax:\n  e: ... | ⟨e, ...⟩ as ⟨τ, ...⟩ | all τ ⟨e, ...⟩",
        """
        rules.infer("T-As", ["Γ ⊢ e : τ", "..."], "Γ ⊢ ⟨e, ...⟩ as ⟨τ, ...⟩ : bool")
        rules.infer("T-All", ["Γ ⊢ e : τ", "..."], "Γ ⊢ all τ ⟨e, ...⟩ : τ")
        """,
    )
    assert checked.derived("types", "⟨1, true⟩ as ⟨int, bool⟩") == ["bool"]
    assert checked.derived("types", "⟨1, true⟩ as ⟨int, int⟩") == []
    assert checked.derived("types", "⟨1, true⟩ as ⟨int⟩") == []
    assert checked.derived("types", "all int ⟨1, 2⟩") == ["int"]
    assert checked.derived("types", "all int ⟨1, true⟩") == []


def test_a_rule_that_needs_a_removed_form_is_named(write_calculus):
    with pytest.raises(RedexError, match="'abort' is neither"):
        redexpy.load(write_calculus("extends: callcc\nremove: {e: abort}"))
