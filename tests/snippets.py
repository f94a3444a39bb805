#!/usr/bin/env python3
"""Check that each C++ block in the docs is a copy of code that the build compiles.

A block follows a line such as <!-- examples/basics/roster.cpp#priced -->, and holds what lies
between that file's two "// [priced]" lines, or with no tag the whole file. --fix copies it in.
"""
import re
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"(?:<!-- (\S+?)(?:#(\S+))? -->\n)?```cpp\n.*?```", re.DOTALL)


def from_source(block: re.Match[str]) -> str:
    path, tag = block[1], block[2]
    if path is None:
        raise SystemExit(f"this block names no source file:\n{block[0]}")
    code = (ROOT / path).read_text()
    if tag:
        _, code, _ = re.split(rf"^ *// \[{tag}\]\n", code, flags=re.MULTILINE)
    return f"{block[0].splitlines()[0]}\n```cpp\n{textwrap.dedent(code).strip()}\n```"


def main() -> None:
    stale = []
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        text = page.read_text()
        fresh = BLOCK.sub(from_source, text)
        if fresh != text and "--fix" in sys.argv:
            page.write_text(fresh)
        elif fresh != text:
            stale.append(page.name)
    if stale:
        raise SystemExit(f"out of date: {', '.join(stale)}; run tests/snippets.py --fix")


if __name__ == "__main__":
    main()
