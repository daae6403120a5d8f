"""Refuses an include that points the wrong way: `check_includes.py ROOT FILE...`.

A module may include its own headers, and the public and internal/ headers of the modules before it.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Optional

# From the bottom up. Modules on one line are peers, which may not include each other.
LAYERS = [
    ["base"],
    ["base/text", "base/system", "base/json"],
    ["automata"],
    ["runtime"],
    ["runtime/text"],
    ["runtime/search/fuzzy", "runtime/search/grep", "runtime/search/records",
     "runtime/search/scan"],
    ["runtime/spelling"],
    ["runtime/spelling/markup"],
    ["runtime/lexicon"],
    ["compiler/input"],
    ["compiler"],
    ["store"],
    ["server/wire"],
    ["server/client"],
    ["server"],
    ["cli", "bindings/c", "bindings/python"],
    ["bench", "examples"],
]
LEVELS = {module: level for level, layer in enumerate(LAYERS) for module in layer}

# What a module may not include although it is below. The core links only the C++ library, the
# server reaches the compiler only through the store, and a query subcommand needs only a lexicon.
BARRED = {
    "runtime": {"base/text", "base/system", "base/json", "automata"},
    "server": {"compiler"},
    "cli/queries": {"compiler"},
}
# Headers that the build writes.
GENERATED = {"minlex/version.h": "base", "minlex/v1/lookup.pb.h": "server/wire",
             "minlex/v1/store.pb.h": "server/wire"}


def module_of(path: str) -> Optional[str]:
    around = [module for module in LEVELS if path.startswith(module + "/")]
    return sorted(around, key=len)[-1] if around else None


def public_headers(root: Path) -> dict[str, str]:
    """The module of each public header, by the name that it is included by."""
    return GENERATED | {header.relative_to(root / module / "include").as_posix(): module
                        for module in LEVELS for header in (root / module / "include").rglob("*.h")}


def fault_of(path: str, header: str, public: dict[str, str]) -> Optional[str]:
    user = module_of(path)
    owner = public.get(header) or module_of(header)
    if user is None or owner is None:
        return None
    if f"{user}/include/" in path and header not in public:
        return "a public header may include only public ones, as no others are installed"
    if owner == user:
        return None
    if LEVELS[owner] >= LEVELS[user]:
        return f"{user}/ is not above {owner}/; move what they share below both"
    if header not in public and not header.startswith(owner + "/internal/"):
        return f"it is private to {owner}/; give what is shared a header in {owner}/internal/"
    for part, barred in BARRED.items():
        if owner in barred and (user == part or part not in LEVELS and path.startswith(part + "/")):
            return f"{part}/ must build without {owner}/"
    return None


def faults_in(root: Path, path: str, public: dict[str, str]) -> Iterator[str]:
    if path.startswith("tests/"):  # A test may look inside what it tests.
        return
    if module_of(path) is None:
        yield f"{path}: it is in no module; add its folder to LAYERS in scripts/check_includes.py"
    for number, line in enumerate((root / path).read_text(encoding="utf-8").split("\n"), 1):
        match = re.match(r'\s*#\s*include\s*["<](.*?)[">]', line)
        if not match:
            continue
        is_relative = ".." in match[1].split("/")
        fault = "name it from the root" if is_relative else fault_of(path, match[1], public)
        if fault:
            yield f"{path}:{number}: {match[1]}: {fault}"


def main(root: Path, paths: list[str]) -> int:
    public = public_headers(root)
    faults = [fault for path in paths for fault in faults_in(root, path, public)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
