import pytest

import redexpy
from redexpy import free_variables, substitute
from redexpy.terms.identity import configuration_key

need = redexpy.load("need")
term, variable = need.language.term, need.language.variable


@pytest.mark.parametrize(
    ("left", "right", "equal"),
    [
        ("λx. λy. x", "λa. λb. a", True),
        ("λx. λy. x", "λa. λb. b", False),
        ("λx. λx. x", "λa. λb. b", True),
        ("λx. y", "λx. z", False),
        ("let rec x = y and y = x in x", "let rec b = a and a = b in b", True),
        ("let x = x in x", "let y = x in y", True),
        ("let x = x in x", "let y = y in y", False),
        ("match z with (x, y) → x", "match z with (y, x) → y", True),
        ("match z with (x, y) → x", "match z with (x, y) → y", False),
        ("((1, 2), 3)", "(1, (2, 3))", False),
        ("-1", "-2", False),
        ('"1"', "1", False),
    ],
)
def test_alpha_equivalence(left, right, equal):
    assert (term(left) == term(right)) is equal
    assert len({term(left), term(right)}) == 2 - equal


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("λy. x", "λz. y"),
        ("λx. x", "λx. x"),
        ("let y = x in (x, y)", "let z = y in (y, z)"),
        ("let x = x in x", "let x = y in x"),
        ("let rec y = x and z = y in y", "let rec a = y and z = a in a"),
        ("match x with y :: x → (x, y) | y → x", "match y with a :: b → (b, a) | c → y"),
    ],
)
def test_substituting_y_for_x(before, after):
    result = substitute(term(before), {variable("x"): variable("y")})
    assert result == term(after)
    assert term(str(result)) == result


def test_substitution_is_simultaneous():
    x, y = variable("x"), variable("y")
    assert substitute(term("(x, y)"), {x: y, y: x}) == term("(y, x)")


def test_free_variables_come_in_order():
    found = free_variables(term("let rec a = b in λc. (a, c, d, b)"))
    assert [each.name for each in found] == ["b", "d"]


@pytest.mark.parametrize(
    ("calculus", "left", "right", "same"),
    [
        ("need", "x = 1 and y = x ⊢ y", "b = a and a = 1 ⊢ b", True),
        ("value", "x = 1 and y = 2 ⊢ x", "a = 1 and b = 2 ⊢ a", True),
        ("value", "x = 1 and y = 2 ⊢ x", "y = 2 and x = 1 ⊢ x", False),
        ("need", "x = 1 and y = 1 ⊢ (x, y)", "x = 1 and y = 1 ⊢ (x, x)", False),
        # Unreachable bindings count, in any order.
        ("need", "a = b and b = c and c = 1 and d = c ⊢ 0", "d = c and c = 1 and b = c and a = b ⊢ 0", True),
        ("need", "a = b and b = a and c = c ⊢ 0", "a = b and b = c and c = a ⊢ 0", False),
        ("need", "x = 1 ⊢ 0", "⊢ 0", False),
    ],
)  # fmt: skip
def test_identity_of_configurations(calculus, left, right, same):
    parse = redexpy.load(calculus).parse
    assert (configuration_key(parse(left)) == configuration_key(parse(right))) is same


def test_lifting_does_not_capture_a_free_variable():
    assert redexpy.run("(let rec y = 1 in λz. z) y").outcome == "stuck"


def test_each_call_gets_its_own_binding():
    make = "let rec const = λx. λ_. x and a = const 1 and b = const 2 in (a 0, b 0, a 0)"
    assert redexpy.run(make).value == "(1, 2, 1)"
