"""What a Redex user expects of patterns, each shown on a small calculus."""

import pytest

from redexpy import RedexError

LISTS = """
    syntax:
      e: n | x | (e, ...) | e + e | op e
      n: <integer>
      x: <variable>
    contexts:
      T: □
    evaluate: T
"""


@pytest.mark.parametrize(
    ("left", "right", "start", "reducts"),
    [
        ("op (e1, e2, ...)", "(e2, ..., e1)", "op (1, 2, 3)", ["(2, 3, 1)"]),
        ("op (e1, e2, ...)", "(e2, ..., e1)", "op ()", []),
        ("op (e1, ..., n, e2, ...)", "n", "op (1, x, 2)", ["1", "2"]),
        ("op (n, ..., e, ...)", "(e, ...)", "op (1, x, 2)", ["(1, x, 2)", "(x, 2)"]),
        ("op (e1 + e2, ...)", "(e1, ...) + (e2, ...)", "op (1 + 2, 3 + 4)", ["(1, 3) + (2, 4)"]),
        ("op (e1 + e2, ...)", "(e1, ...) + (e2, ...)", "op ()", ["() + ()"]),
        ("(e1, ...) + (e2, ...)", "(e1 + e2, ...)", "(1, 2) + (3, 4)", ["(1 + 3, 2 + 4)"]),
        ("n + (e, ...)", "(n + e, ...)", "1 + (x, y)", ["(1 + x, 1 + y)"]),
        ("n + (e, ...)", "(n + e, ...)", "1 + ()", ["()"]),
    ],
)
def test_ellipses(model, left, right, start, reducts):
    model(LISTS, f"rules.contract('r', {left!r}, {right!r})").assert_steps(start, *reducts)


@pytest.mark.parametrize(
    ("left", "right", "start", "reduct"),
    [
        ("op ((e, ...), ...)", "(e, ..., ...)", "op ((1, 2), (), (3,))", "(1, 2, 3)"),
        ("op ((e, ...), ...)", "(e, ..., ...)", "op ()", "()"),
        ("op ((e, ...), ...)", "(e, ..., ...)", "op ((), ())", "()"),
        ("op ((n, e, ...), ...)", "((e, ..., n), ...)", "op ((1, x), (2,))", "((x, 1), (2,))"),
        (
            "(n, ...) + (x, ...)",
            "((n, x, ...), ...)",
            "(1, 2) + (x, y, z)",
            "((1, x, y, z), (2, x, y, z))",
        ),
        ("(n, ...) + (x, ...)", "((n, x, ...), ...)", "(1, 2) + ()", "((1,), (2,))"),
    ],
)
def test_nested_ellipses(model, left, right, start, reduct):
    model(LISTS, f"rules.contract('r', {left!r}, {right!r})").assert_steps(start, reduct)


@pytest.mark.parametrize(
    ("left", "matching", "other"),
    [
        ("e + e", "(1, x) + (1, x)", "(1, x) + (1, y)"),
        ("(e, ...) + (e, ...)", "(1, 2) + (1, 2)", "(1, 2) + (1, 2, 2)"),
        ("(e1, ..., x, e2, ..., x, e3, ...)", "(x, y, 1, y)", "(x, y, 1, z)"),
        ("(e, ...) + (e + n, ...)", "(x, y) + (x + 1, y + 2)", "(x, y) + (y + 1, x + 2)"),
    ],
)
def test_a_repeated_metavariable_matches_the_same_term(model, left, matching, other):
    repeated = model(LISTS, f"rules.contract('r', {left!r}, '0')")
    repeated.assert_steps(matching, "0")
    repeated.assert_steps(other)


def test_a_repeated_metavariable_is_the_same_up_to_alpha(model):
    same = model("extends: callcc", "rules.contract('same', 'e + e', '0')")
    same.assert_steps("(λx. x) + (λy. y)", "0")
    same.assert_steps("(λx. z) + (λy. y)")


@pytest.mark.parametrize("condition", ["e1 ≠ e2", "e1 =/= e2", "e1 != e2"])
def test_distinct_metavariables(model, condition):
    distinct = model(LISTS, f"rules.contract('r', 'e1 + e2', '0', where={condition!r})")
    distinct.assert_steps("x + y", "0")
    distinct.assert_steps("x + x")


def test_a_function_holds_a_whole_sequence_distinct(model):
    distinct = model(
        LISTS, "rules.contract('r', '(x, ...)', '0', where=lambda x: len(set(x)) == len(x))"
    )
    distinct.assert_steps("(x, y, z)", "0")
    distinct.assert_steps("(x, y, x)")


def test_a_function_may_give_several_results(model):
    rules = """
        @rules.contract("below", "op n", "n′")
        def below(n):
            for smaller in range(n):
                yield {"n′": smaller}
    """
    model(LISTS, rules).assert_steps("op 3", "0", "1", "2")


def test_a_function_as_a_test(model):
    nonempty = model(LISTS, "rules.contract('r', '(e, ...)', '0', where=lambda e: len(e) > 0)")
    nonempty.assert_steps("(1,)", "0")
    nonempty.assert_steps("()")


def test_helpers_match_on_terms(model):
    rules = """
        @rules.helper
        def size(term):
            match term:
                case Node("e + e", (left, right)):
                    return 1 + size(left) + size(right)
                case Node("(e, ...)", (parts,)):
                    return 1 + sum(map(size, parts))
            return 1

        @rules.contract("size", "op e", "n")
        def measure(e, size):
            return {"n": size(e)}

        @rules.contract("swap", "(e,)", "e′")
        def swap(e, terms):
            found = terms.match("e1 + e2", e)
            return found and {"e′": terms.build("e2 + e1", **found)}
    """
    helped = model(LISTS, rules)
    helped.assert_steps("op (1 + x, ())", "5")
    helped.assert_steps("(1 + x,)", "x + 1")
    helped.assert_steps("(1,)")


def test_labels_are_names_that_nothing_renames(model):
    records = model(
        """
        extends: lambda-value
        syntax:
          e:
            record: "{F}"
            select: e.l
          F: l = e, ...
          l: <name>
        subsets:
          v: ... | {l = v, ...}
        contexts:
          E: ... | E.l | {l1 = v, ..., l = E, F}
        """,
        "rules.contract('select', '{l1 = v1, ..., l = v, l2 = v2, ...}.l', 'v')",
    )
    records.assert_ends("(λa. {a = (λx. x) a, b = y}.a) z", "z")
    records.assert_steps("{a = x}.b")


def test_a_literal_in_a_pattern(model):
    unit = model(LISTS, "rules.contract('unit', 'e + 0', 'e')")
    unit.assert_steps("x + 0", "x")
    unit.assert_steps("x + 1")


def test_a_numeral_is_a_form_where_there_are_no_integers(model):
    peano = model(
        "syntax: {t: 0 | succ t | pred t}\ncontexts: {E: hole | succ E | pred E}\nevaluate: E",
        "rules.contract('zero', 'pred 0', '0')\nrules.contract('succ', 'pred (succ t)', 't')",
    )
    peano.assert_ends("succ (pred (pred (succ 0)))", "succ 0")
    with pytest.raises(RedexError, match="'0' is an <integer> here"):
        model("extends: arith\nsyntax: {e: ... | 0}")


def test_a_right_side_of_another_category_is_refused(model):
    with pytest.raises(RedexError, match=r"unexpected 'int'; expected a term \(e\)"):
        model("extends: stlc", "rules.contract('r', 'e + 0', 'int')")
