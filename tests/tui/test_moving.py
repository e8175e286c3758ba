import re

from textual import events

from redexpy.tui.commands import all_commands

FIGURE_8 = "examples:figure-8"  # alloc β_need alloc-env deref β_need alloc deref deref


def steps(user):
    return [int(n.replace(",", "")) for n in re.findall(r"· step ([\d,]+)", user.screen)]


async def test_the_basic_keys(stepper):
    async with stepper(FIGURE_8) as user:
        for keys, step in [("left", 0), ("right right", 2), ("left", 1), ("end right", 8)]:
            await user.press(*keys.split())
            assert steps(user) == [step]
        assert "answer: λy′. y  after 8 steps" in user.screen
        await user.press("home")
        assert steps(user) == [0] and "answer" not in user.screen
        await user.press("question_mark")
        assert all(f"{c.shown} {c.title}" in user.screen for c in all_commands())
        await user.press("escape")
        await user.pilot.press("q")
        assert user.app.return_code == 0


async def test_going_to_a_step_and_skipping_administrative_ones(stepper):
    async with stepper(FIGURE_8) as user:
        await user.press("a")
        for key, step in [("right", 1), ("right", 3), ("right", 4), ("right", 6), ("left", 4)]:
            await user.press(key)
            assert steps(user) == [step]
        await user.answer("g", "2")
        assert steps(user) == [2]
        await user.answer("g", "two")
        assert steps(user) == [2] and "“two” is not a step number" in user.screen
        await user.answer("g", "1,000")
        assert "The run stops at step 8" in user.screen


async def test_breakpoints(stepper):
    async with stepper(FIGURE_8) as user:
        await user.answer("b", "deref")
        await user.press("end")
        assert steps(user) == [3] and "Breakpoint: deref is next" in user.screen
        await user.press("end")
        assert steps(user) == [6]
        await user.press("B", "end")
        assert steps(user) == [8]
    async with stepper("examples:hello-good-bye") as user:
        await user.answer("b", "M.c2")
        await user.press("end")
        assert "Breakpoint: M.c2 was allocated" in user.screen
        await user.press("end")
        assert "Breakpoint: M.c2 is forced" in user.screen
        assert user.highlighted("configuration") == ['print "bye"']


async def test_search_goes_both_ways(stepper):
    async with stepper(FIGURE_8) as user:
        await user.answer("slash", "β_need")
        for key, step in [("n", 4), ("N", 1), ("N", 1)]:
            await user.press(key)
            assert steps(user) == [step]
        assert "No earlier step has “β_need”" in user.screen
        await user.answer("slash", r"\x'. x'")
        assert steps(user) == [4]


async def test_the_palette_has_every_command_and_runs_them(stepper):
    async with stepper(FIGURE_8, "need", "lazy") as user:
        offered = {command.title for command in user.app.get_system_commands(user.app.screen)}
        assert offered == {command.title for command in all_commands()}
        await user.press("ctrl+p")
        user.app.focused.value = "run to the end"
        await user.until("Key: End")
        while "Key: Esc" in user.screen:
            await user.pilot.pause(0.02)
        await user.press("enter")
        await user.until("answer")
        assert steps(user) == [8, 8]


async def test_the_mouse(stepper):
    async with stepper(FIGURE_8) as user:
        await user.click("End Run")
        assert steps(user) == [8]
        await user.click("3 alloc-env")
        assert steps(user) == [3]
        await user.click("and y = x", columns=-2)
        assert re.search("●  and y = x", user.screen) and "1 breakpoint" in user.screen
    async with stepper(" and ".join(f"x{n} = 0" for n in range(40)) + " ⊢ 1 + 1") as user:
        top = re.search(r"and x(\d+)", user.screen)[1]
        user.app.post_message(events.MouseScrollUp(None, 9, 5, 0, 0, 0, False, False, False))
        await user.pilot.wait_for_scheduled_animations()
        await user.until(f"and x{int(top) - 1} ")


async def test_a_long_run_shows_progress_and_can_be_cancelled(stepper):
    async with stepper("(λx. x x) (λx. x x)", "lambda-value", max_steps=10**9) as user:
        user.app.post_message(events.Key("end", None))
        await user.until("Esc cancels")
        assert re.search(r"Running… step [\d,]+", user.screen)
        user.app.post_message(events.Key("escape", None))
        await user.until("Cancelled")
        await user.settle()
        [stopped] = steps(user)
        await user.press("left")
        assert steps(user) == [stopped - 1]


async def test_branching(stepper):
    async with stepper("(1 + 2) + (3 + 4)", "arith") as user:
        choices = user.panel("choices")
        assert "2 steps apply" in choices and "gives 3" in choices and "gives 7" in choices
        assert user.marked("choices", lambda style: style.bold)[-1].endswith("3 + 4")
        await user.press("down")
        assert user.highlighted("configuration") == ["3 + 4"]
        await user.press("right", "right")
        assert "3 + 7" in user.panel("configuration") and "seen" not in user.screen
        assert "2 steps explored" in user.screen

        await user.press("home")
        assert re.search("gives 7 +✓ taken", user.screen)
        await user.click("gives 3")
        assert "3 + (3 + 4)" in user.panel("configuration") and "↺ seen" in user.panel("choices")
        assert "3 steps explored" in user.screen
        await user.press("1")
        assert "already seen at step 2" in user.screen
        assert "4 steps explored" in user.screen


async def test_side_by_side(stepper):
    # Section 6.2: after 1, need goes on with M's core fields and modest with the field before M1's.
    async with stepper("examples:print-order", "need", "modest") as user:
        await user.press("right")
        assert "need · step 1" in user.screen and "modest · step 1" in user.screen
        await user.press("l", "right", "l")
        assert steps(user) == [2, 1]
        await user.press("d")
        assert "First difference: need forces M.c2, modest forces M.M1" in user.screen
        assert user.highlighted("configuration", 0) == ["print 4"]
        await user.press("s")
        assert user.highlighted("source", 0) == ["c2 = print 4"]
        await user.answer("c", "need full")
        assert "full · step 0" in user.screen and "modest" not in user.screen
        await user.answer("c", "nead")
        assert "did you mean 'need'?" in user.screen and "full · step 0" in user.screen
