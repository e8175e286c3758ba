import subprocess
import sys
from pathlib import Path

import networkx
import pytest

import redexpy
from redexpy import NotDerivable, RedexError, parse


def test_parsed_terms_are_equal_up_to_alpha():
    assert parse("λx. x y", "lambda") == parse("\\z. z y", "lambda") != parse("λy. y y", "lambda")


def test_a_parsed_heap_is_kept():
    assert redexpy.run(parse("x = 1 + 2 ⊢ x")).value == "3"


def test_match_gives_every_way():
    assert redexpy.match("n1 + n2", "1 + 2", "arith") == [{"n1": 1, "n2": 2}]
    assert redexpy.match("n1 + n2", "(1 + 2) + 3", "arith") == []
    ways = redexpy.match("C[n1 + n2]", parse("(1 + 2) + (3 + 4)", "arith"))
    assert [(way["n1"], way["n2"]) for way in ways] == [(1, 2), (3, 4)]


def test_step_gives_every_step_and_goes_on_from_a_configuration():
    steps = redexpy.step("(1 + 2) + (3 + 4)", "arith")
    assert [s.after.body for s in steps] == [parse(t, "arith") for t in ("3+(3+4)", "(1+2)+7")]
    [printing] = redexpy.step("print 1; 2")
    [last] = redexpy.step(printing.after)
    assert (last.after.output, str(last.after.body), redexpy.step(last.after)) == (["1"], "2", [])


def test_a_subject_is_text_a_file_an_example_a_program_or_a_term(tmp_path):
    file = tmp_path / "a.osan"
    file.write_text("{ c = 6 + 7 }")
    program = redexpy.program("{ c = 13 }", "osan")
    subjects = ["6 + 7", file, str(file), "examples:interleaved", program, parse("6 + 7")]
    assert [redexpy.run(subject, "modest").value for subject in subjects] == ["13"] * 6


def test_explore_gives_a_plain_multidigraph():
    graph = redexpy.explore("examples:four-ones")
    assert type(graph) is networkx.MultiDiGraph
    assert [rule for *_, rule in graph.edges(data="rule")] == ["add"] * 5
    assert networkx.shortest_path_length(graph, 0, 4) == 3


def test_draw_writes_or_returns(tmp_path):
    graphs = [redexpy.explore("examples:interleaved", name) for name in ("need", "full")]
    assert redexpy.draw(graphs, tmp_path / "g.svg", steps=(1, 6)) is None
    svg = redexpy.draw(graphs, steps=(1, 6))
    assert svg == (tmp_path / "g.svg").read_text("utf-8")
    assert "arr_need" in svg and "arr_full" in svg


def test_draw_refuses_what_it_would_draw_wrongly():
    graph = redexpy.explore("examples:four-ones")
    with pytest.raises(RedexError, match="show must be"):
        redexpy.draw(graph, show="everything")
    graph.remove_node(4)
    for changed in (graph, graph.copy()):
        with pytest.raises(RedexError, match="as explore returned it"):
            redexpy.draw(changed)


def test_derive():
    derivation = redexpy.derive("λx:int. x < 1", "stlc")
    assert isinstance(derivation, redexpy.Derivation)
    assert [str(output) for output in derivation.outputs.values()] == ["int → bool"]
    with pytest.raises(NotDerivable, match="true : int"):
        redexpy.derive("λx:int. x < true", "stlc")


def test_a_search_that_gives_up_does_not_say_no():
    with pytest.raises(RedexError, match="max_steps") as raised:
        redexpy.derive("λx:int. x < 1", "stlc", max_steps=1)
    assert not isinstance(raised.value, NotDerivable)


def test_compare():
    [row] = redexpy.compare("examples:interleaved")
    assert isinstance(row, redexpy.Comparison)
    assert [name for name, run in row.results.items() if run.value == "13"] == ["modest", "full"]


def test_the_manual_names_everything_public():
    page = (Path(__file__).parents[1] / "docs" / "python.md").read_text("utf-8")
    assert [n for n in redexpy.__all__ if f"`{n}`" not in page and f"`{n}(" not in page] == []


@pytest.mark.parametrize(
    "code",
    [
        "import redexpy, redexpy.testing; redexpy.run('1 + 1')",
        "from redexpy.cli import app; app(['graph', '-e1', '--json'], standalone_mode=False)",
    ],
)
def test_heavy_libraries_stay_unloaded(code):
    heavy = "{'networkx', 'rich', 'textual', 'pygraphviz', 'hypothesis'}"
    check = f"{code}\nimport sys; assert not {heavy} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True, capture_output=True)
