import shlex

import pytest


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def suggested(ran):
    return [shlex.split(line)[1:] for line in ran.out.split("Try:\n")[1].splitlines()]


@pytest.mark.parametrize("folder", ["mine", "need", "a b/λ: #1", "."])
def test_a_new_calculus_works_as_the_message_says(cli, folder):
    trace, show, lint = (cli(*command) for command in suggested(cli("new", folder)))
    assert (trace.status, show.status, lint.status) == (0, 0, 0)
    assert "answer: 6" in trace.out  # (λx. x + x) (1 + 2)


@pytest.mark.parametrize("parent", ["arith", "lambda", "stlc", "threads", "core", "value", "lazy"])
def test_an_extension_works_and_uses_its_new_rule(cli, parent):
    trace, show, lint = suggested(cli("new", "mine", "--extends", parent))
    ran = cli(*trace, "--json").json
    assert (ran["outcome"], ran["trace"][0]["rule"]) == ("answer", "just")
    assert f"as it differs from {parent}" in cli(*show).out
    assert cli(*lint, "--tries", 20).status == 0


def test_extending_a_calculus_of_ones_own(cli, tmp_path):
    cli("new", "here/first", "--extends", "arith")
    trace, _, _ = suggested(cli("new", "there/second", "--extends", "here/first"))
    assert "extends: ../../here/first\n" in (tmp_path / "there/second/calculus.yaml").read_text()
    assert cli(*trace, "--json").json["trace"][0]["rule"] == "just2"


def test_nothing_is_overwritten(cli, tmp_path):
    (tmp_path / "rules.py").write_text("precious")
    ran = cli("new", ".")
    assert (ran.status, "rules.py exists already" in ran.err) == (2, True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["precious"]


def test_a_failure_leaves_no_part_behind(cli, tmp_path):
    (tmp_path / "examples").write_text("a file in the way")
    assert cli("new", ".").status == 2
    assert [file.name for file in tmp_path.iterdir()] == ["examples"]


def test_an_unknown_parent_writes_nothing(cli, tmp_path):
    ran = cli("new", "mine", "--extends", "ned")
    assert (ran.status, "did you mean 'need'?" in ran.err) == (2, True)
    assert not list(tmp_path.iterdir())
