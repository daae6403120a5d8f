"""Measures the Python package beside Python's own set, for docs/benchmarks.md."""

import argparse
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Container
from pathlib import Path

import minlex

LOAD = {"set": "words = set(line.rstrip('\\n') for line in open(sys.argv[1], encoding='utf-8'))",
        "minlex": "import minlex; words = minlex.Dictionary(sys.argv[2]); 'a' in words"}


def megabytes(load: str, *paths: Path) -> float:
    """How much a new interpreter grows by, the import included."""
    script = ("import resource, sys\n"
              "pages = lambda: int(open('/proc/self/statm').read().split()[1])\n"
              f"before = pages()\n{load}\nprint((pages() - before) * resource.getpagesize())")
    return int(subprocess.check_output([sys.executable, "-c", script, *paths])) / 1e6


def count_found(words: Container[str], queries: list[str]) -> int:
    found = 0
    for query in queries:
        if query in words:
            found += 1
    return found


def compare(title: str, text: str, ours: Callable[[list[str]], int], theirs: set[str],
            rounds: int) -> None:
    """The set gets strings that it has hashed before, which is its best case."""
    queries = text.split("\n")
    expected = count_found(theirs, queries)
    times: tuple[list[float], list[float]] = ([], [])
    runs: list[Callable[[list[str]], int]] = [ours, lambda asked: count_found(theirs, asked)]
    for _ in range(rounds):
        for samples, run in zip(times, runs):
            start = time.perf_counter()
            if run(queries) != expected:
                raise SystemExit(f"{title}: the answers differ")
            samples.append(1e9 * (time.perf_counter() - start) / len(queries))
    mine, peer = (statistics.median(samples) for samples in times)
    print(f"| {title} | {mine:.0f} ns | {peer:.0f} ns | {mine / peer:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --python", description=__doc__)
    parser.add_argument("list", nargs="?", type=Path, default=Path("/usr/share/dict/polish"))
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    listed = options.list.read_text(encoding="utf-8").splitlines()
    peer, pick = set(listed), random.Random(1)
    hits = pick.choices(listed, k=1_000_000)
    loads = {"`in`, hits": hits, "`in`, misses": [word[:-1] + "q" for word in hits],
             "`in`, the same thousand hits": hits[:1000] * 1000}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "words.dawg"
        minlex.compile(options.list, path)
        words = minlex.Dictionary(path)
        print("| | minlex | `set` | Share of `set`'s |\n|---|--:|--:|--:|")
        for title, queries in loads.items():
            compare(title, "\n".join(queries), lambda asked: count_found(words, asked), peer,
                    options.rounds)
        compare("`contains_many`, hits", "\n".join(hits),
                lambda asked: words.contains_many(asked).count(True), peer, options.rounds)
        mine, theirs = (megabytes(LOAD[name], options.list, path) for name in ("minlex", "set"))
    print(f"| Memory | {mine:.1f} MB | {theirs:.0f} MB | {mine / theirs:.3f} |")


if __name__ == "__main__":
    main()
