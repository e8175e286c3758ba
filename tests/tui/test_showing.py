"""What is on the screen. The reductions are those of Nakata's Figure 8, unless a test says."""

import re

import pytest

FIGURE_8 = "examples:figure-8"


def underlined(user):
    return user.marked("configuration", lambda style: style.underline)


async def test_a_step_shows_the_heap_the_redex_the_change_the_chain_and_the_rule(stepper):
    async with stepper(FIGURE_8) as user:
        assert "⊢ let rec x = (λy. λy′. y) x in x (λx′. x′)" in user.screen
        assert "Next rule: alloc" in user.screen

        await user.press("right")
        shown = user.panel("configuration")
        assert re.search(r"\+▶ +x = \(λy\. λy′\. y\) x +.\n.~▷ +⊢ x \(λx′\. x′\)", shown)
        assert user.highlighted("configuration") == ["(λy. λy′. y) x"]
        assert "⊢ → x" in shown
        rule = user.panel("rule")
        assert "Next rule: β_need" in rule
        assert "(λx. a) a′  ⟶  let rec x = a′ in a" in rule
        assert all(row in rule for row in (" x ↦ y", " a ↦ λy′. y", "a′ ↦ x"))

        await user.press("right", "right")
        assert user.highlighted("configuration") == ["x"]
        assert user.marked("configuration", lambda style: style.dim)[-1] == "(λx′. x′)"
        assert underlined(user) == ["λy′. y", "x"]
        assert re.search(r"~ +x = λy′\. y +.\n.\+  and y = x", user.panel("configuration"))
        rule = user.panel("rule")
        assert all(row in rule for row in ("where x = v ∈ K", "v ↦ λy′. y", "K ↦ □ (λx′. x′)"))
        assert re.findall(r"\d (\S+)", user.panel("history")) == [
            *("start", "alloc", "β_need", "alloc-env")
        ]


async def test_a_long_heap_follows_the_focus_keeps_the_body_and_scrolls(stepper):
    heap = " and ".join(f"x{n} = {n} + 1" for n in range(300))
    async with stepper(f"{heap} ⊢ x150 + x7") as user:
        shown = user.panel("configuration")
        assert user.highlighted("configuration") == ["150 + 1"]
        last_shown = int(re.findall(r"and x(\d+) =", shown)[-1])
        assert f"⋮ {299 - last_shown} more bindings" in shown
        assert "⊢ x150 + x7" in shown

        await user.press("right", "right")
        assert user.highlighted("configuration") == ["7 + 1"]
        await user.press("pagedown", "pagedown")
        assert "and x7 =" not in user.screen and "and x22 =" in user.screen
        await user.answer("j", "x299")
        assert "and x299 = 299 + 1" in user.screen and "more bindings" not in user.screen

        await user.press("u")
        assert re.findall(r"(x\d+) =", user.panel("configuration")) == ["x7"]
        assert "299 unreachable hidden" in user.screen


async def test_folding_leaves_small_terms_and_the_redex(stepper):
    nest = "(" * 20 + "7777" + ", 0)" * 20
    async with stepper(f"big = {nest} and small = ((((((5,),),),),),) ⊢ 1 + 2") as user:
        await user.press("z")
        assert "7777" in user.screen and "History" not in user.screen
        await user.press("f")
        assert "7777" not in user.screen and "(…, 0)" in user.screen
        assert "((((((5,),),),),),)" in user.screen
        assert user.highlighted("configuration") == ["1 + 2"]


async def test_a_program_shows_its_field_its_output_and_who_forced_it(stepper):
    # Section 4.2: under need, asking for M.c1 prints "good" and then "bye".
    async with stepper("examples:hello-good-bye", size=(160, 40)) as user:
        await user.press("p", "p")
        assert re.findall("[a-z]+", user.panel("output"))[1:] == ["hello", "good"]
        await user.press("right")
        assert user.highlighted("source") == ['c2 = print "bye"']
        assert re.search(r"M\.c2\W+forced by the initializer", user.panel("chain"))
        await user.press("home")
        assert "nothing yet" in user.panel("output")


async def test_unsound_init_gives_the_chain_and_who_forced_each_link(stepper):
    async with stepper("examples:asymmetry-n-first", "lazy") as user:
        await user.press("end")
        end = user.panel("rule")
        assert "unsound-init" in end and "c → N.c1 → M.c2 → N.c1" in end
        assert re.search(r"c +2:63  asked for by the program", end)
        assert re.search(r"M\.c2  2:20  forced by the initializer", end)


async def test_stuck_gives_the_subterm_and_the_nearest_rule(stepper):
    async with stepper("(0, 1 + true)") as user:
        end = user.panel("rule")
        assert "stuck" in end and "(0, □)" in end and "true does not match n2" in end
        assert user.highlighted("configuration") == ["1 + true"]


async def test_the_step_limit_says_why_and_end_goes_on(stepper):
    async with stepper("(λx. x x) (λx. x x)", "need", max_steps=30) as user:
        await user.press("end")
        assert "step-limit  after 30 steps" in user.screen and "press End" in user.screen
        await user.press("end")
        assert "step-limit  after 60 steps" in user.screen
    async with stepper("examples:omega", "lambda-value", max_steps=30) as user:
        await user.press("right")
        assert "already seen" in user.screen
        await user.press("end")
        assert "back at the configuration of step 0" in user.screen


async def test_program_text_stays_text(stepper, tmp_path):
    file = tmp_path / "[red]a\x1b.osan"
    file.write_text('{ (* \x1b[2J [/] *) c = print "[bold]x\\x1b[31m [/]"; }', "utf-8")
    async with stepper(file, size=(140, 30)) as user:
        await user.press("p")
        assert r"Printed [bold]x\x1b[31m [/]" in user.screen
        assert r"[bold]x\x1b[31m [/]" in user.panel("output")
        assert r"(* \x1b[2J [/] *)" in user.panel("source")
        assert r"[red]a\x1b.osan" in user.screen
        await user.answer("slash", "[/b]")
        assert "No later step has “[/b]”" in user.screen
        assert "\x1b" not in user.screen


async def test_a_failing_rule_shows_in_place(stepper, write_calculus):
    calculus = write_calculus(
        "extends: arith",
        """
        @rules.contract("add", "n1 + n2", "n")
        def add(n1, n2):
            return {"n": n1 // (n2 - 2)}
        """,
    )
    async with stepper("(3 + 3) + 2", calculus, size=(120, 40)) as user:
        await user.press("end")
        assert "step 1" in user.screen and "ZeroDivisionError" in user.panel("rule")
        await user.press("left")
        assert "Next rule: add" in user.screen


def contrast(style):
    """As the Web Content Accessibility Guidelines define it."""

    def luminance(colour):
        red, green, blue = (
            part / 12.92 if part <= 0.03928 else ((part + 0.055) / 1.055) ** 2.4
            for part in colour.get_truecolor().normalized
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    darker, lighter = sorted([luminance(style.color), luminance(style.bgcolor)])
    return lighter / darker


async def test_both_themes_mark_the_redex_and_are_legible(stepper, monkeypatch):
    monkeypatch.delenv("NO_COLOR")
    monkeypatch.setenv("COLORFGBG", "0;15")
    async with stepper(FIGURE_8) as user:
        await user.press("right", "right", "right")
        for is_light in (True, False):
            ground = user.app.screen.get_style_at(45, 10).bgcolor
            assert (sum(ground.get_truecolor()) > 384) == is_light
            tinted = user.marked("configuration", lambda style, g=ground: style.bgcolor != g)
            assert tinted == ["λy′. y", "x", "x"]  # the two changes, and the redex
            for role in ("configuration", "rule", "history"):
                assert user.marked(role, lambda style: style.color and contrast(style) < 3) == []
            await user.press("t")


async def test_no_color_leaves_every_colour_to_the_terminal(stepper):
    async with stepper("examples:interleaved") as user:
        await user.press("right")
        styles = [user.app.screen.get_style_at(x, y) for x in range(0, 80, 3) for y in range(24)]
        assert all(style.color.is_default and style.bgcolor.is_default for style in styles)


@pytest.mark.parametrize("calculi", [("need",), ("value", "need", "modest")])
async def test_resizing_keeps_the_redex_in_sight(stepper, calculi):
    async with stepper("examples:interleaved", *calculi) as user:
        await user.answer("g", "12")
        for size in ((12, 5), (200, 60), (80, 24)):
            await user.pilot.resize_terminal(*size)
            await user.settle()
            assert size == (12, 5) or user.highlighted("configuration", len(calculi) - 1)
