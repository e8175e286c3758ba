"""Drives the real stepper and saves its screen as docs/images/stepper.svg.

python scripts/screenshot.py
"""

from __future__ import annotations

import asyncio
import os
import re
from pathlib import Path

from redexpy.base import bundled
from redexpy.base.files import write_file
from redexpy.engine.loader import load
from redexpy.tui import theme
from redexpy.tui.app import Stepper
from redexpy.tui.session import open_file

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "images" / "stepper.svg"
EXAMPLE, CALCULUS = "examples:print-order", "modest"
KEYS = ("p", "p", "p", "right", "right")
SIZE = (140, 36)
MAX_STEPS = 1_000


async def screenshot() -> str:
    os.environ.pop("NO_COLOR", None)
    app = Stepper(open_file(bundled.resolve(EXAMPLE), [load(CALCULUS)], MAX_STEPS), [], MAX_STEPS)
    app.theme = theme.DARK.name
    async with app.run_test(size=SIZE) as pilot:
        for key in KEYS:
            await pilot.press(key)
            await app.workers.wait_for_complete()
        await pilot.pause(0.5)
        return app.export_screenshot(title=f"redexpy step {EXAMPLE} -c {CALCULUS}")


def self_contained(svg: str) -> str:
    """With the reader's own fonts in place of ones from the web, and with its spaces kept."""
    svg = re.sub(r"\s*@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("Fira Code, monospace", '"DejaVu Sans Mono", Menlo, Consolas, monospace')
    svg = svg.replace("font-size: 20px", "font-size: 20.26px")  # their letters are narrower
    return svg.replace("<svg ", '<svg xml:space="preserve" ', 1)


if __name__ == "__main__":
    write_file(PICTURE, self_contained(asyncio.run(screenshot())))
    print(PICTURE)
