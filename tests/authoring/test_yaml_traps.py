"""What YAML would read in a way of its own is read as it was meant, or named."""

import pytest

import redexpy
from redexpy import RedexError


def grammar(*lines):
    forms = "\n".join(f"  {line}" for line in lines)
    return f"syntax:\n{forms}\n  n: <integer>\ncontexts:\n  T: □\nevaluate: T\n"


@pytest.mark.parametrize(
    ("lines", "term"),
    [
        (["e: on | off | no | yes | null | ~"], "no"),
        (["e:", "  on: on", "  no: no"], "on"),
        (["e:", "  - null", "  - true"], "null"),
        (["e:", "  - n", "  - [e, ...]"], "[1, [2]]"),
        (["e:", "  - n", "  - [e]"], "[[2]]"),
        (["e:", "  - n", "  - []"], "[]"),
        (["e:", "  - n", "  - {e, ...}"], "{1, {}}"),
        (["e:", "  - n", "  - {e, e}"], "{1, 2}"),
        (["e:", "  - n", "  - {}"], "{}"),
        (["e:", "  - n", "  - {n: e}"], "{1: 2}"),
        (["e:", "  - n", "  - {{e}}"], "{{1}}"),
        (["e:", "  - n", "  - !e"], "!1"),
        (["e:", "  - n", "  - ! e"], "! 1"),
        (["e:", "  - n", "  - &e"], "&1"),
        (["e: n | !e | &e"], "&1"),
        (["e: n | e#n"], "1#2"),
        (['e: "n | e # e"'], "1 # 2"),
        (["e: n | -e  # a comment"], "1"),
        (["e: n", "   | e + e"], "1 + 2"),
        (["e: >", "  n", "  | e + e"], "1 + 2"),
    ],
)
def test_read_as_meant(model, lines, term):
    assert str(model(grammar(*lines)).term(term)) == term


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (["e: [e] | n"], "leading '\\['"),
        (["e: {e} | n"], "leading '{'"),
        (["e: *e | n"], "leading '\\*'"),
        (["e: @e | n"], "leading '@'"),
        (["e: %e | n"], "leading '%'"),
        (["e: !e | n"], "leading '!'"),
        (["e: &e | n"], "leading '&'"),
        (["e:", "  | n"], "leading '\\|'"),
        (["e: & e | n"], "leading '&'"),
        (["e: n | (e : e)"], "': '"),
        (["e:", "  - n", "  - e : e"], "': '"),
        (["e:", "  - n", "  - e :: e"], "': '"),
        (["e:", "  - n", "  - - e"], "'- '"),
        (["e:", "  pair: {form: ⟨e, e⟩, precedence: 10}"], "','"),
        (["e: n", "e: e + e"], "'e' is given twice"),
    ],
)
def test_named(write_calculus, lines, named):
    with pytest.raises(RedexError, match=named) as raised:
        redexpy.load(write_calculus(grammar(*lines)))
    assert raised.value.span.line == 2 + len(lines)
