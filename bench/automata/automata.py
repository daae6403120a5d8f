"""Measures the automata library beside OpenFst, and grep beside RE2, for docs/benchmarks.md."""

import argparse
import json
import statistics
import subprocess
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build"
POLISH = "/usr/share/dict/polish"
# Each has its size, and a size about ten times as large with the true factor.
CASES = [
    ("Determinize 400,000 words' paths", "determinize", "chains", 400_000, 4_000_000, 10),
    ("Determinize their trie", "determinize", "trie", 400_000, 4_000_000, 10),
    ("Determinize a random DFA of a million states", "determinize", "random", 10**6, 10**7, 10),
    ("Determinize the 2^20 family", "determinize", "family", 20, 23, 8),
    ("Minimize the trie", "minimize", "trie", 400_000, 4_000_000, 10),
    ("Minimize the random DFA", "minimize", "random", 10**6, 10**7, 10),
    ("Minimize the family's DFA", "minimize", "window", 20, 23, 8),
]
PATTERNS = ["przeciw.*", "kot[a-z]{2,4}", "(?i)ŻÓŁ.*ego", r"\p{Lu}x.*", ".*x.*", ".*ość",
            ".*a.{30}"]


def construct(contender: str, job: str, family: str, size: int) -> dict[str, float]:
    result: dict[str, float] = json.loads(subprocess.check_output(
        [BUILD / f"bench/automata/trial-{contender}", job, family, str(size), POLISH]))
    return result


def median(runs: list[dict[str, float]], key: str) -> float:
    return statistics.median(run[key] for run in runs)


def compare_constructions(rounds: int) -> None:
    print("| | Time | Against OpenFst | Memory | Share of OpenFst's | Time when larger |")
    print("|---|--:|--:|--:|--:|--:|")
    for title, job, family, size, larger, factor in CASES:
        ours, theirs = [], []
        for _ in range(rounds):
            ours.append(construct("minlex", job, family, size))
            theirs.append(construct("openfst", job, family, size))
        if len({(run["states"], run["arcs"]) for run in ours + theirs}) != 1:
            raise SystemExit(f"{title}: the results differ: {ours[0]} and {theirs[0]}")
        seconds, memory = median(ours, "seconds"), median(ours, "kilobytes")
        growth = construct("minlex", job, family, larger)["seconds"] / seconds
        print(f"| {title} | {seconds * 1000:.0f} ms | {median(theirs, 'seconds') / seconds:.1f}x "
              f"| {memory * 1024 / 1e6:.0f} MB | {memory / median(theirs, 'kilobytes'):.2f} "
              f"| {growth:.0f} times, for {factor} |", flush=True)


def compare_grep(rounds: int) -> None:
    dictionary = BUILD / "bench/automata/polish.dawg"
    subprocess.run([BUILD / "minlex", "compile", POLISH, "-o", dictionary], check=True)
    print("\n| Pattern | Words | Time | Against RE2, word by word | Against RE2, in one search |")
    print("|---|--:|--:|--:|--:|", flush=True)
    subprocess.run([BUILD / "bench/automata/minlex-grep-bench", dictionary, str(rounds), *PATTERNS],
                   check=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --automata", description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="runs to take each median of")
    rounds = parser.parse_args().rounds
    compare_constructions(rounds)
    compare_grep(rounds)


if __name__ == "__main__":
    main()
