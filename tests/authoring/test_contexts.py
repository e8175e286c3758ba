"""Nondeterminism, compatible closure, stores, thread pools, and rules about their own context."""

import pytest

import redexpy


def test_two_rules_for_one_redex(model):
    choice = model(
        "extends: arith\nsyntax: {e: ... | e ⊕ e}",
        """
        rules.contract("left", "e1 ⊕ e2", "e1")
        rules.contract("right", "e1 ⊕ e2", "e2")
        """,
    )
    choice.assert_ends("(1 ⊕ 2) + (10 ⊕ 20)", "11", "12", "21", "22")


def test_anywhere_is_the_compatible_closure(model):
    anywhere = model("extends: lambda\ncontexts: {E: <anywhere>}")
    graph = redexpy.explore("(λf. λx. f (f (f x))) (λf. λx. f (f x))", anywhere.calculus)
    assert (len(graph), graph.size()) == (412, 1467)  # as PLT Redex counts them


def test_anywhere_reaches_into_sequences_and_other_categories(model):
    nested = model(
        """
        extends: arith
        syntax:
          e: ... | [e, ...] | do s
          s: return e | s; s
        contexts:
          C: <anywhere>
        """
    )
    nested.assert_steps(
        "[1 + 1, do (return 0; return (2 + 2))]",
        "[2, do (return 0; return (2 + 2))]",
        "[1 + 1, do (return 0; return 4)]",
    )


def test_a_rule_under_a_context_of_its_own(model):
    mixed = model(
        "extends: callcc\ncontexts: {C: <anywhere>}\ndeterministic: false",
        "rules.contract('zero', 'e + 0', 'e', under='C')",
    )
    mixed.assert_steps("λx. (x + 0) + (1 + 1)", "λx. x + (1 + 1)")


REFERENCES = """
    extends: callcc
    syntax:
      e:
        new: ref e
        read: {form: "!e", precedence: 85}
        write: {form: e := e, precedence: 20}
        location: "@x"
      σ: x ↦ e, ...
    subsets:
      v: ... | @x
    contexts:
      E: ... | ref E | !E | E := e | v := E
"""


def test_a_store_as_the_heap(model):
    store = model(
        REFERENCES + "    heap: unordered σ",
        """
        rules.reduce("new", "σ ⊢ E[ref v]", "σ, x ↦ v ⊢ E[@x]", where="x fresh")
        rules.reduce("read", "σ, x ↦ v ⊢ E[!@x]", "σ, x ↦ v ⊢ E[v]")
        rules.reduce("write", "σ, x ↦ v ⊢ E[@x := v′]", "σ, x ↦ v′ ⊢ E[v′]")
        """,
    )
    store.assert_ends("(λr. (r := !r + 1) + !r) (ref 1)", "l ↦ 2 ⊢ 4")
    store.assert_ends("!(ref 1) + !(ref 2)", "a ↦ 1, b ↦ 2 ⊢ 3")


def test_a_lookup_in_the_calculus_own_notation(model):
    store = model(
        REFERENCES + "    heap: unordered σ",
        "rules.reduce('read', 'E[!@x]', 'E[v]', where='x ↦ v ∈ σ')",
    )
    store.assert_steps("l ↦ 1 ⊢ !@l + 1", "l ↦ 1 ⊢ 1 + 1")


def test_a_store_as_part_of_the_term(model):
    store = model(
        REFERENCES.replace(
            "      σ:", "      P:\n        state: {form: '⟨σ; e⟩', binds: σ in σ e}\n      σ:"
        )
        + "      S: ⟨σ; E⟩\n    terms: P\n    evaluate: S\n    answers: none",
        """
        rules.remove("callcc", "abort")
        rules.reduce("new", "⟨σ; E[ref v]⟩", "⟨σ, x ↦ v; E[@x]⟩", where="x fresh")
        rules.reduce("read", "⟨σ1, x ↦ v, σ2; E[!@x]⟩", "⟨σ1, x ↦ v, σ2; E[v]⟩")
        rules.reduce("write", "⟨σ1, x ↦ v, σ2; E[@x := v′]⟩", "⟨σ1, x ↦ v′, σ2; E[v′]⟩")
        """,
    )
    store.assert_ends("⟨; (λr. (r := !r + 1) + !r) (ref 1)⟩", "⟨l ↦ 2; 4⟩")


def test_two_threads_meet_on_a_channel(model):
    channels = model(
        """
        extends: threads
        syntax:
          e: ... | send e | receive
        contexts:
          E: ... | send E
        """,
        """
        rules.reduce(
            "meet",
            "e1 ‖ ... ‖ E1[send n] ‖ e2 ‖ ... ‖ E2[receive] ‖ e3 ‖ ...",
            "e1 ‖ ... ‖ E1[0] ‖ e2 ‖ ... ‖ E2[n] ‖ e3 ‖ ...",
        )
        """,
    )
    channels.assert_ends(
        "send 1 ‖ send (1 + 1) ‖ 10 + receive", "0 ‖ send 2 ‖ 11", "send 1 ‖ 0 ‖ 12"
    )


DELIMITED = """
    extends: callcc
    syntax:
      e:
        reset: reset e
        shift: {form: shift x. e, binds: x in e}
        raise: raise e
        try: try e with e
    contexts:
      F: □ | F e | v F | F + e | v + F | raise F
      E: ... | reset E | raise E | try E with e
"""
CONTROL = """
    rules.contract("reset", "reset v", "v")
    rules.contract("shift", "reset F[shift x. e]", "reset e[x := λx′. reset F[x′]]",
                   where="x′ fresh")
    rules.contract("try", "try v with e", "v")
    rules.contract("catch", "try F[raise v] with e", "e v")
"""


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ("1 + reset (10 + shift k. k (k 100))", "121"),
        ("1 + reset (10 + shift k. 5)", "6"),
        ("reset (1 + reset (10 + shift k. 5))", "6"),
        ("1 + try 10 + raise 2 with λx. x + x", "5"),
        ("try (try 1 + raise 2 with λx. raise (x + 10)) with λx. x", "12"),
    ],
)
def test_rules_that_capture_or_drop_part_of_their_context(model, start, end):
    model(DELIMITED, CONTROL).assert_ends(start, end)


def test_a_context_that_must_not_be_empty(model):
    errors = model(
        "extends: arith\nsyntax: {e: ... | wrong}",
        "rules.reduce('halt', 'C[wrong]', 'wrong', where='C ≠ □')",
    )
    errors.assert_ends("(1 + 1) + (2 + wrong)", "wrong")


def test_an_abstract_machine_needs_no_contexts(model):
    stacks = model(
        """
        syntax:
          M: ⟨e, k⟩
          e: n | e + e
          k: done | right e k | left n k
          n: <integer>
        deterministic: true
        """,
        """
        rules.reduce("down", "⟨e1 + e2, k⟩", "⟨e1, right e2 k⟩")
        rules.reduce("across", "⟨n, right e k⟩", "⟨e, left n k⟩")
        rules.reduce("up", "⟨n2, left n1 k⟩", "⟨n, k⟩", where=lambda n1, n2: {"n": n1 + n2})
        """,
    )
    stacks.assert_ends("⟨(1 + 2) + (3 + 4), done⟩", "⟨10, done⟩")


def test_call_by_need_with_contexts_that_go_under_binders(model):
    """Ariola and Felleisen, "The call-by-need lambda calculus"."""
    need = model(
        """
        extends: lambda
        syntax:
          e:
            let: {form: let x = e1 in e2, binds: x in e2}
        subsets:
          v: λx. e
          A: v | let x = e in A
        contexts:
          E: □ | E e | let x = e in E | let x1 = E in E[x1]
        answers: A
        """,
        """
        rules.contract("β", "(λx. e1) e2", "let x = e2 in e1")
        rules.contract("deref", "let x = v in E[x]", "let x = v in E[v]")
        rules.contract("lift", "(let x = e1 in A) e2", "let x = e1 in A e2")
        rules.contract("assoc", "let x = (let x′ = e in A) in E[x]", "let x′ = e in let x = A in E[x]")
        """,
    )
    need.assert_ends("(λx. x) ((λy. y) (λz. z))", "let y = λz. z in let x = λz. z in λz. z")
    need.assert_ends("(λx. λy. y) ((λy. y) (λz. z))", "let x = (λy. y) (λz. z) in λy. y")


def test_a_judgment_as_a_side_condition(model):
    checked = model(
        "extends: stlc\nsyntax: {e: ... | check e}",
        "rules.contract('check', 'check e', 'true', where='⊢ e : int')",
    )
    checked.assert_steps("check (1 + 1)", "true")
    checked.assert_steps("check true")


def test_a_calculus_with_judgments_alone(model):
    natural = model(
        """
        syntax:
          e: z | s e
        judgments:
          sum: {form: e1 + e2 = e3, inputs: e3}
          even: {form: e even, inputs: e}
        """,
        """
        rules.infer("zero", [], "z + e = e")
        rules.infer("next", ["e1 + e2 = e3"], "s e1 + e2 = s e3")
        """,
    )
    assert natural.derived("sum", "s (s z)") == ["s (s z)", "s z", "z"]


def test_a_heap_is_printed_with_the_spaces_of_its_notation(model):
    assert str(model("extends: threads").calculus.parse("a=1,b=2⊢0")) == "a = 1, b = 2 ⊢ 0"


def test_a_rule_that_would_remove_a_binding_is_refused(model):
    with pytest.raises(redexpy.RedexError, match="cannot remove a binding"):
        model(
            "extends: threads\nsyntax: {e: ... | free l}",
            "rules.reduce('free', 'σ, l = n ⊢ T[free l]', 'σ ⊢ T[0]')",
        )
