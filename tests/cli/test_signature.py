from xml.etree import ElementTree

import pytest

EVEN = """\
mixin Even : sig
  ? val odd : int -> bool
  ? val even : int -> bool
  val even : int -> bool
  with odd -1-> even
end
"""


def test_text(cli):
    ran = cli("signature", "examples:cms/nat", "Even")
    assert (ran.status, ran.out) == (0, EVEN)


def test_json(cli):
    found = cli("signature", "examples:m1-m2", "--json").json
    assert [entry["name"] for entry in found] == ["M1", "M2", "M", "Closed"]
    assert list(found[2]) == ["name", "text", "inputs", "outputs", "edges", "unsafe_cycle"]
    edges = ["{from}{label}{to}".format(**edge) for edge in found[2]["edges"]]
    assert edges == ["f1g", "f0u", "g1f", "g0v"]  # section 2.2
    assert found[2]["unsafe_cycle"] is None


def test_names(cli):
    [nested] = cli("signature", "examples:cms/functor", "Twice.Arg", "--json").json
    assert nested["outputs"] == {"step": "int -> int"}
    assert cli("signature", "examples:nat-override", "Nat′").out.startswith("mixin Nat' :")
    missing = cli("signature", "examples:cms/nat", "Nta")
    assert missing.status == 2
    assert "did you mean 'Nat'" in missing.err


def test_an_unsafe_cycle_is_drawn_and_refused(cli, tmp_path):
    ran = cli("signature", "examples:ok1-ok2", "-o", tmp_path / "g.dot", "--json")
    assert ran.status == 2
    assert "unsafe cycle in OK1 + OK2" in ran.err
    assert [entry["name"] for entry in ran.json] == ["OK1", "OK2", "OK1 + OK2"]
    edges = [line for line in (tmp_path / "g.dot").read_text("utf-8").split("\n") if " -> " in line]
    assert sorted("color=" in edge for edge in edges) == [False, False, True, True]
    assert len(cli("signature", "examples:ok1-ok2", "Bad", "--json").json) == 1


def test_names_and_types_stay_text(cli, tmp_path):
    (file := tmp_path / "a.cms").write_text(
        "mixin Né' = mix ? val node let f x = node end", "utf-8"
    )
    assert cli("signature", file, "-o", tmp_path / "g.SVG").status == 0
    texts = ElementTree.parse(tmp_path / "g.SVG").iterfind(".//{*}text")
    shown = {text.text.replace("\xa0", " ") for text in texts}
    assert shown == {"Né'", "node", "'a", "deferred", "f", "'b -> 'a", "1"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["examples:interleaved"], "the language osan has no signatures"),
        (["examples:figure-4"], "a term has no signatures"),
        (["examples:cms/nat", "-o", "g.gif"], ".svg, .pdf, .png or .dot"),
    ],
)
def test_refusals(cli, arguments, message):
    ran = cli("signature", *arguments)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_a_program_without_mixins(cli, tmp_path):
    (file := tmp_path / "a.cms").write_text("let main = 1")
    assert cli("signature", file, "--json").json == []
    assert "defines no mixin" in cli("signature", file).err
    assert cli("signature", file, "-o", tmp_path / "g.svg").status == 2
