"""Past a limit, a quick refusal; below it, no overflow of the stack."""

import pickle
import resource
import subprocess
import sys

import pytest

import redexpy

DEEP = 10_000
MEMORY_CAP = 4 << 30
ALIAS_BOMB = "format: 1\naliases:\n  - &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"  - &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(20)
)


def capped(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "redexpy", *map(str, arguments)],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=False,
    )


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("open.term", "(" * 1_000_000, "nested over the limit"),
        ("open.osan", "{ c = " + "(" * 1_000_000, "nested over the limit"),
        ("square.osan", "{ c = let rec f n = f (n * n) in f 2 }", "an integer has grown past"),
        ("literal.term", "9" * 1_000_000, "integer is over the limit"),
        ("string.osan", '{ c = let rec f s = f (s ^ s) in f "x" }', "a string has grown past"),
        (
            "doubling.osan",
            "{ c = let rec f n p = if n = 0 then p else f (n - 1) (p, p) in f 80 0 }",
            "a term has grown past",
        ),
        (
            "long-text.osan",
            """{ c = let rec twice f n x = if n = 0 then x else twice f (n - 1) (f x) in
                     twice (fun x -> (x, x)) 12 (twice (fun s -> s ^ s) 23 "a") }""",
            "text has grown past",
        ),
        (
            "doubling.term",
            "(* lambda-value *) (λd. " + "d (" * 80 + "y" + ")" * 80 + ") (λx. λp. p x x)",
            "a term has grown past",
        ),
    ],
    ids=lambda value: value if "." in value[:12] and " " not in value else "",
)
def test_past_a_limit(tmp_path, name, text, message):
    (tmp_path / name).write_text(text, "utf-8")
    ran = capped("run", tmp_path / name)
    assert (ran.returncode, message in ran.stderr, len(ran.stderr) < 1000) == (2, True, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ALIAS_BOMB, "expands to over the limit"),
        ("a: " + "[" * 200 + "]" * 200, "nested over the limit"),
    ],
    ids=["alias bomb", "nesting"],
)
def test_yaml_past_a_limit(tmp_path, text, message):
    (tmp_path / "calculus.yaml").write_text(text)
    ran = capped("run", "-e", "1", "-c", tmp_path)
    assert (ran.returncode, message in ran.stderr) == (2, True)


@pytest.mark.parametrize(
    "text",
    [
        "(" * DEEP + "1" + ",)" * DEEP,
        "λx. " * DEEP + "x",
        "1" + " + 1" * DEEP,
        "1 :: " * DEEP + "[]",
    ],
    ids=["brackets", "binders", "left", "right"],
)
def test_a_deep_term_parses_prints_hashes_pickles_and_is_freed(text):
    language = redexpy.load("need").language
    term = language.term(text)
    assert str(term) == text
    copy = pickle.loads(pickle.dumps(term))
    assert (copy == term, hash(copy) == hash(term)) == (True, True)


@pytest.mark.parametrize(
    ("expression", "value"),
    [("1" + " + 1" * DEEP, str(DEEP + 1)), ("let x = 1 in " * DEEP + "x", "1")],
    ids=["sum", "lets"],
)
def test_a_deep_program_runs_and_its_result_pickles(expression, value):
    result = redexpy.program(f"{{ c = {expression} }}", "osan").run("need")
    assert pickle.loads(pickle.dumps(result)).value == value


def test_an_integer_of_many_digits_is_read_and_printed():
    assert redexpy.run("1" + "0" * 20_000 + " - 1").value == "9" * 20_000


def test_a_trace_that_doubles_is_refused_before_it_is_printed():
    ran = capped("trace", "-c", "lambda-name", "-e", "(λx. x x) (λf. λy. f f (y y)) z")
    assert (ran.returncode, ran.stdout, "a term has grown past" in ran.stderr) == (2, "", True)
