#!/usr/bin/env python3
"""Checks each include among the library's headers against the table in docs/architecture.md."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HEADERS = ROOT / "include" / "anneal"


def read_table() -> tuple[dict[str, str], dict[str, set[str]]]:
    """Returns the layer of each path that the table names, and what each layer may include."""
    layer_of: dict[str, str] = {}
    allowed: dict[str, set[str]] = {}
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    for row in text.split("| layer |")[1].split("\n\n")[0].splitlines()[2:]:
        layer, paths, _, below = (cell.strip() for cell in row.strip("|").split("|"))
        layer_of |= dict.fromkeys(re.findall("`(.*?)`", paths), layer)
        allowed[layer] = {layer}.union(*(allowed[name] for name in re.findall(r"\w+", below)))
    return layer_of, allowed


def main() -> int:
    layer_of, allowed = read_table()

    def layer(name: str) -> str:
        for path, its_layer in layer_of.items():
            if name.startswith((f"{path}/", f"{path}.hpp")):
                return its_layer
        sys.exit(f"{name} is in no layer of docs/architecture.md")

    faults = 0
    for header in sorted(HEADERS.rglob("*.hpp")):
        name = header.relative_to(HEADERS).as_posix()
        may_include = allowed[layer(name)]
        for included in re.findall("#include <anneal/(.*)>", header.read_text(encoding="utf-8")):
            if layer(included) not in may_include:
                print(f"{name} ({layer(name)}) must not include {included} ({layer(included)})")
                faults += 1
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
