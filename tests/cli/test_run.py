import os
import subprocess
import sys

import pytest

from redexpy.cli import COMMANDS

LOOP = "let rec f = λx. f x in f 0"


def shell(command, **environment):
    redexpy = f'"{sys.executable}" -m redexpy'
    return subprocess.run(
        command.replace("REDEXPY", redexpy),
        shell=True,
        capture_output=True,
        env=os.environ | environment,
        check=False,
    )


def test_run_as_json(cli):
    ran = cli("run", "examples:print-order", "-c", "modest", "--json")
    document = ran.json
    assert isinstance(document.pop("steps"), int)
    assert (ran.status, document) == (
        0,
        {"calculus": "modest", "outcome": "answer", "value": "()", "output": list("12453")},
    )


def test_run_prints_the_output_and_then_the_value(cli):
    lines = cli("run", "examples:hello-good-bye").out.splitlines()
    assert lines[:3] == ["hello", "good", "bye"]
    assert lines[3].startswith("answer: ()  (need, ")


def test_a_divergent_run_says_how_to_raise_the_limit(cli):
    ran = cli("run", "-e", LOOP, "--max-steps", "1,000")
    assert ran.status == 1
    assert "step-limit  (need, 1,000 steps)" in ran.out
    assert "--max-steps" in ran.out


@pytest.mark.parametrize(
    ("limit", "outcome"), [(0, "step-limit"), (1, "step-limit"), (2, "answer")]
)
def test_an_answer_on_the_last_allowed_step_counts(cli, limit, outcome):
    document = cli("run", "-e", "1 + 2 + 3", "--max-steps", limit, "--json").json
    assert (document["outcome"], document["steps"]) == (outcome, limit)


@pytest.mark.parametrize("flags", [[], ["--ascii"]])
@pytest.mark.parametrize("calculus", ["value", "lazy"])
def test_every_configuration_of_a_trace_reads_back_and_runs_on(cli, calculus, flags):
    document = cli("trace", "examples:even-odd", "-c", calculus, "--json", *flags).json
    assert len(document["trace"]) == document["steps"]
    for taken, entry in enumerate(document["trace"], 1):
        assert entry["configuration"].isascii() or not flags
        rest = cli("run", "-e", entry["configuration"], "-c", calculus, "--json").json
        assert (rest["value"], rest["steps"]) == ("true", document["steps"] - taken)


def test_trace_as_text(cli):
    assert cli("trace", "-e", "let rec x = print 1 in x").out.splitlines() == [
        "    ⊢ let rec x = print 1 in x",
        "1 → alloc",
        "    x = print 1 ⊢ x",
        "2 → print  prints 1",
        "    x = () ⊢ x",
        "3 → deref",
        "    x = () ⊢ ()",
        "answer: ()  (need, 3 steps)",
    ]


def test_all_results_of_a_race(cli):
    document = cli("run", "examples:race", "--all", "--json").json
    assert {result["value"] for result in document["results"]} == {
        "counter = 2 ⊢ 1 ‖ 2",
        "counter = 2 ⊢ 2 ‖ 1",
        "counter = 1 ⊢ 1 ‖ 1",
    }


def test_all_results_of_a_loop(cli):
    ran = cli("run", "examples:omega", "--all")
    assert (ran.status, "every order runs for ever" in ran.out) == (1, True)


def test_a_syntax_error_is_located_with_a_caret(cli, tmp_path):
    file = tmp_path / "bad.osan"
    file.write_text("{ a = 1;\n  b = a + ; }")
    ran = cli("run", file)
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.splitlines() == [
        f"error: {file}:2:11: unexpected ';'; expected an expression",
        "    b = a + ; }",
        "            ^",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run"], "give a FILE"),
        (["run", "nowhere.osan"], "nowhere.osan: cannot read"),
        (["run", "examples:interleved"], "did you mean 'interleaved'"),
        (["run", "-e", "1", "-c", "modets"], "did you mean 'modest'"),
        (["run", "-e", "1", "-c", "core"], "only there to be extended"),
        (["run", "examples:interleaved", "-c", "stlc"], "does not translate to 'stlc'"),
        (["run", "-e", "1", "--max-steps", "-3"], "expected a whole number"),
        (["rnu"], "did you mean 'run'"),
    ],
)
def test_bad_usage(cli, arguments, message):
    ran = cli(*arguments)
    assert ran.status == 2
    assert message in ran.err


@pytest.mark.parametrize(
    "name", ["Need", "λ_need", "λneed", "lambda-need", "call-by-need", "NEED "]
)
def test_a_calculus_goes_by_the_names_that_people_write(cli, name):
    assert cli("run", "-e", "1", "-c", name, "--json").json["calculus"] == "need"


def test_printed_control_characters_do_not_reach_the_terminal(cli):
    term = r'print "\x1b[31m[bold]"'
    assert cli("run", "-e", term).out.startswith("\\x1b[31m[bold]\n")
    assert cli("run", "-e", term, "--json").json["output"] == ["\x1b[31m[bold]"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_shows_examples(cli, command):
    ran = cli(command, "--help")
    assert ran.status == 0
    assert f"redexpy {command}" in ran.out.partition("Examples:")[2]


def test_list_names_the_strategies_least_lazy_first(cli):
    document = cli("list", "--json").json
    names = [calculus["name"] for calculus in document["calculi"]]
    assert names[:5] == ["value", "need", "lazy", "modest", "full"]
    assert "lazy-modules/interleaved" in document["examples"]


def test_a_translation_or_a_program_can_be_piped_into_run():
    for producer in ("REDEXPY translate examples:field-by-name -c full", "echo '{ c = 30 + 2 }'"):
        assert shell(f"{producer} | REDEXPY run - -c full").stdout.startswith(b"answer: 32")


def test_an_ascii_locale():
    environment = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    ran = shell("REDEXPY run -e '(λx. x) (λy. y)'", **environment)
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert "λy. y" in ran.stdout.decode()


def test_a_closed_pipe_is_no_error():
    ran = shell(f"REDEXPY trace -e '{LOOP}' --max-steps 600 | head -n 1")
    assert (len(ran.stdout.splitlines()), ran.stderr) == (1, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_an_error_without_a_traceback():
    ran = shell("REDEXPY run -e 1 > /dev/full")
    assert (ran.returncode, len(ran.stderr.splitlines())) == (2, 1)


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("run -e 1 >&-", 0),
        ("run - <&-", 2),
        ("compare examples:interleaved 2>&-", 0),
        ("run nowhere.osan 2>&-", 2),
        ("run nowhere.osan 2>/dev/full", 2),
    ],
)
def test_a_closed_stream_leaves_the_status_right(command, status):
    ran = shell(f"REDEXPY {command}")
    assert (ran.returncode, b"Traceback" in ran.stderr) == (status, False)


def test_shell_completion_offers_calculi():
    words = {"COMP_WORDS": "redexpy run -c mod", "COMP_CWORD": "3"}
    assert b"modest" in shell("REDEXPY", _REDEXPY_COMPLETE="bash_complete", **words).stdout
    assert b"_REDEXPY_COMPLETE" in shell("REDEXPY completion zsh").stdout


def test_running_a_program_imports_none_of_the_large_libraries():
    ran = shell("REDEXPY run examples:interleaved", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.decode().splitlines()}
    assert "lark" in imported
    assert not imported & {"networkx", "textual", "graphviz", "hypothesis", "distributed"}
