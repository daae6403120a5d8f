"""Measures minlex beside its peers and prints the table of docs/benchmarks.md."""

import argparse
import json
import math
import subprocess
import sys
from pathlib import Path

from chart import Points, draw_chart
from compile_times import CompileResult, time_compilers
from long_keys import GENERATORS
from other_peers import build_rust_peer, measure_other_peers
from real_data import domains, installed_paths, write_list

BUILD = Path(__file__).resolve().parent.parent / "build"
DEBIAN_LISTS = {
    "wamerican-insane": Path("/usr/share/dict/american-english-insane"),
    "wngerman": Path("/usr/share/dict/ngerman"),
    "wukrainian": Path("/usr/share/dict/ukrainian"),
    "wpolish": Path("/usr/share/dict/polish"),
}


def time_queries(program: Path, stem: Path, rounds: int) -> tuple[dict[str, float], int]:
    """Returns each benchmark's least nanoseconds an item, and the hash set's bytes."""
    report = json.loads(subprocess.check_output([
        program, stem, "--benchmark_format=json", "--benchmark_min_time=0.05",
        f"--benchmark_repetitions={rounds}", "--benchmark_enable_random_interleaving=true"]))
    times: dict[str, float] = {}
    for row in report["benchmarks"]:
        if row.get("error_occurred"):
            raise SystemExit(f"{row['name']}: {row['error_message']}")
        if row["run_type"] == "iteration":
            name = row["run_name"].removesuffix("/real_time")
            times[name] = min(times.get(name, math.inf), 1e9 / row["items_per_second"])
    return times, int(report["context"]["hash_set_bytes"])


def query_cells(times: dict[str, float]) -> dict[str, str]:
    cells = {}

    def compare(title: str, ours: str, peers: list[str]) -> None:
        if ours in times:
            cells[title] = f"{times[ours]:.1f} ns"
            for peer in peers:
                cells[f"{title}, against {peer}"] = (
                    f"{times[ours.split('/')[0] + '/' + peer] / times[ours]:.2f}x")

    compare("Hit", "hit/minlex", ["dawgdic", "hash_set", "boost_set", "marisa"])
    compare("Miss", "miss/minlex", ["dawgdic", "hash_set", "boost_set", "marisa"])
    compare("Miss with `--miss-filter`", "miss/filtered", ["hash_set", "boost_set"])
    for title, kind in [("Hit", "hit"), ("Half hits", "mix")]:
        cells[f"{title} with `--miss-filter`, share of the time without"] = (
            f"{times[f'{kind}/filtered'] / times[f'{kind}/minlex']:.2f}")
    compare("Batch of hits", "hit/many", ["dawgdic"])
    for title, many, single in [("Batch of hits", "many", "minlex"),
                                ("Batch of hits with 64-bit units", "wide_many", "wide")]:
        cells[f"{title}, against single ones"] = (
            f"{times[f'hit/{single}'] / times[f'hit/{many}']:.2f}x")
    compare("Batch of misses", "miss/many", ["dawgdic", "hash_set"])
    compare("Prefix listing", "prefix/minlex", ["dawgdic"])
    compare("Compact hit", "hit/compact", ["marisa", "CFSA2", "fst"])
    compare("Compact miss", "miss/compact", ["marisa"])
    compare("Compact listing", "prefix/compact", [])
    for title, name in [("Open", "minlex"), ("Open without checksum", "unchecked"),
                        ("Open, dawgdic (read)", "dawgdic"), ("Open, marisa (map)", "marisa")]:
        cells[title] = f"{times['open/' + name] / 1000:,.0f} µs"
    return cells


def size_cells(result: CompileResult) -> dict[str, str]:
    cells = {key.capitalize(): f"{result.info[key]:,}"
             for key in ("words", "states", "transitions", "bytes")}
    sizes = result.sizes
    cells["Bytes, share of dawgdic's"] = f"{sizes['minlex'] / sizes['dawgdic']:.2f}"
    cells["Compact bytes"] = f"{sizes['compact']:,}"
    for peer in ("CFSA2", "marisa", "fst"):
        cells[f"Compact bytes, share of {peer}'s"] = f"{sizes['compact'] / sizes[peer]:.2f}"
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
    cells["Compile sorted, compact"] = f"{costs['compact'].seconds * 1000:.0f} ms"
    cells["`--algorithm unsorted`, shuffled"] = (
        f"{costs['unsorted'].seconds:.1f} s, {costs['unsorted'].megabytes:.0f} MB")
    return cells


def print_table(columns: dict[str, dict[str, str]]) -> None:
    print("| | " + " | ".join(columns) + " |")
    print("|---|" + "--:|" * len(columns))
    for title in dict.fromkeys(title for cells in columns.values() for title in cells):
        row = [cells.get(title, "") for cells in columns.values()]
        print(f"| {title} | " + " | ".join(row) + " |")


def standard_lists(folder: Path) -> dict[str, Path]:
    sources = {"real domains": domains, "real paths": installed_paths} | GENERATORS
    return DEBIAN_LISTS | {name: write_list(folder / f"{name}.txt", make())
                           for name, make in sources.items()}


def measure_list(path: Path, stem: Path, rounds: int) -> tuple[dict[str, str], Points]:
    compiled = time_compilers(str(BUILD / "minlex"), path, stem, rounds)
    times, compiled.sizes["hash_set"] = time_queries(BUILD / "bench/minlex-bench", stem, rounds)
    for name, (size, nanoseconds) in measure_other_peers(stem).items():
        compiled.sizes[name], times[f"hit/{name}"] = size, nanoseconds
    titles = {"minlex": "minlex fast", "compact": "minlex compact"}
    return (size_cells(compiled) | query_cells(times) | compile_cells(compiled),
            {titles.get(name, name): (size, times[f"hit/{name}"])
             for name, size in compiled.sizes.items()})


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("lists", nargs="*", type=Path,
                        help="word lists (default: Debian's four, and four of long keys)")
    parser.add_argument("--chart", type=Path, help="where to draw size against time, as SVG")
    parser.add_argument("--rounds", type=int, default=9, help="runs to take each best time of")
    arguments = parser.parse_args()
    if arguments.rounds < 2:
        parser.error("--rounds must be at least 2")
    folder = BUILD / "bench" / "data"
    folder.mkdir(parents=True, exist_ok=True)
    build_rust_peer("fst_peer", folder)
    columns, points = {}, {}
    lists = {path.name: path for path in arguments.lists} or standard_lists(folder)
    for name, path in lists.items():
        print(f"measuring {name}", file=sys.stderr)
        columns[name], points[name] = measure_list(path, folder / name, arguments.rounds)
    print_table(columns)
    if arguments.chart:
        draw_chart(points, arguments.chart)


if __name__ == "__main__":
    main()
