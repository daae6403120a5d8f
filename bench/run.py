"""Measures minlex beside its peers and prints the table of docs/benchmarks.md."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from compile_times import CompileResult, time_compilers

DEBIAN_LISTS = {
    "wamerican-insane": Path("/usr/share/dict/american-english-insane"),
    "wngerman": Path("/usr/share/dict/ngerman"),
    "wukrainian": Path("/usr/share/dict/ukrainian"),
    "wpolish": Path("/usr/share/dict/polish"),
}


def time_queries(program: Path, stem: Path, rounds: int) -> dict[str, float]:
    """Returns each benchmark's median nanoseconds an item."""
    report = json.loads(subprocess.check_output([
        program, stem, "--benchmark_format=json", "--benchmark_min_time=0.05",
        f"--benchmark_repetitions={rounds}", "--benchmark_enable_random_interleaving=true"]))
    times = {}
    for row in report["benchmarks"]:
        if row.get("error_occurred"):
            raise SystemExit(f"{row['name']}: {row['error_message']}")
        if row.get("aggregate_name") == "median":
            times[row["run_name"].removesuffix("/real_time")] = 1e9 / row["items_per_second"]
    return times


def query_cells(times: dict[str, float]) -> dict[str, str]:
    cells = {}

    def compare(title: str, ours: str, peers: list[str]) -> None:
        if ours in times:
            cells[title] = f"{times[ours]:.1f} ns"
            for peer in peers:
                cells[f"{title}, against {peer}"] = (
                    f"{times[ours.split('/')[0] + '/' + peer] / times[ours]:.2f}x")

    compare("Hit", "hit/minlex", ["dawgdic", "hash_set", "marisa"])
    compare("Miss", "miss/minlex", ["dawgdic", "hash_set", "marisa"])
    compare("Batch of hits", "hit/many", ["dawgdic"])
    compare("Batch of misses", "miss/many", ["dawgdic", "hash_set"])
    compare("Batch of hits with AVX2", "hit/many_avx2", ["dawgdic"])
    compare("Prefix listing", "prefix/minlex", ["dawgdic"])
    for title, name in [("Open", "minlex"), ("Open without checksum", "unchecked"),
                        ("Open, dawgdic (read)", "dawgdic"), ("Open, marisa (map)", "marisa")]:
        cells[title] = f"{times['open/' + name] / 1000:,.0f} µs"
    return cells


def size_cells(result: CompileResult) -> dict[str, str]:
    cells = {key.capitalize(): f"{result.info[key]:,}"
             for key in ("words", "states", "transitions", "bytes")}
    cells["Bytes, share of dawgdic's"] = f"{result.info['bytes'] / result.dawgdic_bytes:.2f}"
    return cells


def compile_cells(result: CompileResult) -> dict[str, str]:
    costs = result.costs
    cells = {}
    for order, peer in [("sorted", "dawgdic"), ("shuffled", "marisa")]:
        ratio = costs[peer].seconds / costs[order].seconds
        cells[f"Compile {order}"] = f"{costs[order].seconds * 1000:.0f} ms"
        cells[f"Compile {order}, against {peer}"] = f"{ratio:.1f}x"
    memory = costs["shuffled"].megabytes
    cells["Compile shuffled, memory"] = f"{memory:.0f} MB"
    cells["Compile shuffled, share of marisa's memory"] = (
        f"{memory / costs['marisa'].megabytes:.2f}")
    cells["`--algorithm unsorted`, shuffled"] = (
        f"{costs['unsorted'].seconds:.1f} s, {costs['unsorted'].megabytes:.0f} MB")
    return cells


def print_table(columns: dict[str, dict[str, str]]) -> None:
    print("| | " + " | ".join(columns) + " |")
    print("|---|" + "--:|" * len(columns))
    for title in dict.fromkeys(title for cells in columns.values() for title in cells):
        row = [cells.get(title, "") for cells in columns.values()]
        print(f"| {title} | " + " | ".join(row) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("lists", nargs="*", type=Path, help="word lists (default: Debian's four)")
    parser.add_argument("--rounds", type=int, default=9, help="runs to take each median of")
    arguments = parser.parse_args()
    if arguments.rounds < 2:
        parser.error("--rounds must be at least 2")
    build = Path(__file__).resolve().parent.parent / "build"
    folder = build / "bench" / "data"
    folder.mkdir(parents=True, exist_ok=True)
    columns = {}
    for name, path in ({path.name: path for path in arguments.lists} or DEBIAN_LISTS).items():
        print(f"measuring {name}", file=sys.stderr)
        compiled = time_compilers(str(build / "minlex"), path, folder / name, arguments.rounds)
        times = time_queries(build / "bench" / "minlex-bench", folder / name, arguments.rounds)
        columns[name] = size_cells(compiled) | query_cells(times) | compile_cells(compiled)
    print_table(columns)


if __name__ == "__main__":
    main()
