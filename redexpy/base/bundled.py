"""Where the bundled calculi and examples are: inside the package, or beside it in a checkout."""

from pathlib import Path

from redexpy.base.errors import RedexError, one_of, suggestion

PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent

CALCULI = _ROOT / "calculi"
TRACES = _ROOT / "traces"

PREFIX = "examples:"


def holds(file: Path) -> bool:
    """Whether a file is directly in the folder of a bundled calculus or language."""
    return file.parent.parent == CALCULI


def examples() -> dict[str, Path]:
    """Each bundled program and folder of programs, by the name that follows `examples:`."""
    found = {
        file.relative_to(TRACES).with_suffix("").as_posix(): file
        for file in sorted(TRACES.rglob("*"))
        if file.suffix not in (".yaml", ".md") and not file.name.startswith(".")
    }
    for file in sorted(CALCULI.glob("*/examples/*")):
        if file.suffix not in (".yaml", ".md"):
            found[f"{file.parent.parent.name}/{file.stem}"] = file
    return found


def resolve(path: str) -> str:
    """`examples:` is all the traces, and `examples:NAME` one example or folder; else `path`."""
    if not path.startswith(PREFIX):
        return path
    name, known = path.removeprefix(PREFIX).strip("/"), examples()
    matching = [
        key
        for key, file in known.items()
        if name in (key, key + file.suffix, file.stem, file.name) and name
    ]
    if name in known or not name:
        return str(known.get(name, TRACES))
    if len(matching) == 1:
        return str(known[matching[0]])
    if matching:
        raise RedexError(f"'{name}' could be {one_of(PREFIX + key for key in matching)}")
    hint = suggestion(name, [file.stem for file in known.values()])
    raise RedexError(f"there is no example '{name}'{hint or '; see `redexpy list --examples`'}")
