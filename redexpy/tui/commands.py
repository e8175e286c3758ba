"""Everything that the user can do. The keys, the help and the palette all come from this table."""

from __future__ import annotations

from typing import NamedTuple

from textual.binding import Binding, BindingType


class Command(NamedTuple):
    keys: str  # as Textual names them
    shown: str  # as the user does
    action: str
    title: str
    footer: str = ""
    needs_panes: bool = False  # more than one


COMMANDS = {
    "Moving": [
        Command("left", "←", "back", "Step back", "Back"),
        Command("right,space,enter", "→", "step", "Step", "Step"),
        Command("home", "Home", "start", "Return to the start"),
        Command("end", "End", "finish", "Run to the end or a breakpoint", "Run"),
        Command("p", "p", "print", "Run to the next print"),
        Command("g", "g", "go_to", "Go to step N"),
        Command("a", "a", "switch('skip_administrative')", "Skip administrative steps"),
        Command("escape", "Esc", "cancel", "Cancel a run, dismiss an error"),
    ],
    "Looking": [
        Command("u", "u", "switch('hide_unreachable')", "Hide unreachable bindings"),
        Command("f", "f", "switch('fold')", "Fold large terms"),
        Command("z", "z", "arrange('-zoomed')", "Zoom in on the configuration"),
        Command("s", "s", "arrange('-source-swapped')", "Show or hide the source"),
        Command("t", "t", "app.light_or_dark", "Light or dark theme"),
        Command("tab", "Tab", "app.focus_next", "Focus the next panel"),
        Command("pageup", "PgUp", "page(-1)", "Scroll a page up"),
        Command("pagedown", "PgDn", "page(1)", "Scroll a page down"),
    ],
    "Finding": [
        Command("b", "b", "breakpoint", "Breakpoint on a rule or binding"),
        Command("B", "B", "clear_breakpoints", "Clear all breakpoints"),
        Command("slash", "/", "search", "Search the steps"),
        Command("n", "n", "search_again(False)", "Next match"),
        Command("N", "N", "search_again(True)", "Previous match"),
        Command("j", "j", "jump", "Jump to a binding"),
    ],
    "Branching and comparing": [
        Command("up", "↑", "vertical(-1)", "Previous choice, or scroll up"),
        Command("down", "↓", "vertical(1)", "Next choice, or scroll down"),
        Command("d", "d", "differ", "Run to the first difference", "Differ", True),
        Command("l", "l", "switch('one_pane')", "Move one pane, or all", "", True),
        Command("c", "c", "calculi", "Choose the calculi"),
    ],
    "Files": [
        Command("e", "e", "export", "Export the graph or the trace", "Export"),
        Command("r", "r", "reload", "Reload program and calculus"),
        Command("o", "o", "app.examples", "Open a bundled example"),
        Command("question_mark,f1", "?", "help", "List the keys", "Keys"),
        Command("q", "q", "app.quit", "Quit", "Quit"),
    ],
}


def all_commands() -> list[Command]:
    return [command for group in COMMANDS.values() for command in group]


def bindings() -> list[BindingType]:
    return [
        *(
            Binding(c.keys, c.action, c.footer, bool(c.footer), c.shown, tooltip=c.title)
            for c in all_commands()
        ),
        Binding("ctrl+c", "interrupt", show=False),
        *(Binding(str(digit), f"pick({digit - 1})", show=False) for digit in range(1, 10)),
    ]
