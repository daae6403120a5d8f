"""Measures fuzzy search, completion and suggestions beside release 0.1 and Lucene."""

import argparse
import os
import random
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[2]))
from other_peers import SOURCES  # noqa: E402
from real_data import chinese_words, write_list  # noqa: E402

BUILD = Path(__file__).resolve().parents[3] / "build"
FOLDER = BUILD / "bench/runtime/search"
TRIAL = FOLDER / "minlex-fuzzy-trial"
# How many queries are timed at each distance.
QUERIES = {1: 1000, 2: 200, 3: 60}
# Each Hunspell dictionary, and its list of misspellings.
MISSPELLINGS = {"en_US": "wikipedia", "de_DE": "de", "es_ES": "es", "fr": "fr", "pl_PL": "pl",
                "pt_PT": "pt", "ru_RU": "ru"}


class Timing(NamedTuple):
    microseconds: float
    answers: list[str]


def build_released_trial(source: Path) -> Path:
    """Builds the same trial against the libraries of the release in `source`."""
    folder = FOLDER / "released"
    folder.mkdir(exist_ok=True)
    (folder / "CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.25)
project(released CXX)
set(MINLEX_BUILD_SPELLING ON CACHE BOOL "")
add_subdirectory("{source}" minlex EXCLUDE_FROM_ALL)
add_executable(trial "{Path(__file__).resolve().with_name('fuzzy_trial.cc')}")
target_link_libraries(trial minlex::spelling z)
""")
    subprocess.run(["cmake", "-GNinja", "-DCMAKE_BUILD_TYPE=Release", "-S", folder, "-B",
                    folder / "build"], check=True, stdout=sys.stderr)
    subprocess.run(["ninja", "-C", folder / "build"], check=True, stdout=sys.stderr)
    return folder / "build/trial"


def compiled(source: Path, name: str, *options: str) -> Path:
    subprocess.run([BUILD / "minlex", "compile", source, "-o", FOLDER / name, *options], check=True)
    return FOLDER / name


def write_queries(words: list[str], distance: int, count: int) -> Path:
    """Each query is a word with one random edit, or with up to two past distance 1."""
    pick = random.Random(distance)
    queries = pick.choices(words, k=count)
    for number, word in enumerate(queries):
        for _ in range(pick.randint(1, min(distance, 2))):
            at, letter = pick.randrange(len(word)), pick.choice(pick.choice(words))
            start, typed, rest = word[:at], word[at], word[at + 1:]
            word = pick.choice([start + letter + typed + rest, start + letter + rest, start + rest,
                                start + rest[:1] + typed + rest[1:]]) or letter
        queries[number] = word
    path = FOLDER / f"queries-{distance}"
    path.write_text("".join(f"{query}\n" for query in queries), encoding="utf-8")
    return path


def race(runs: list[tuple[Path, Path]], arguments: list[str], rounds: int) -> list[Timing]:
    """Each run is a program and a dictionary. They take turns, and each one's best time counts."""
    outputs = [[subprocess.check_output([*run, *arguments], text=True).split() for run in runs]
               for _ in range(rounds)]
    return [Timing(min(float(output[0]) for output in own), own[0][1:]) for own in zip(*outputs)]


def time_lucene(word_list: Path, queries: dict[int, Path]) -> dict[int, Timing]:
    """Lucene goes no further than distance 2."""
    distances = [distance for distance in queries if distance <= 2]
    jar = next(Path("/usr/share/java").glob("lucene-core-8*.jar"))
    jobs = [str(part) for distance in distances for part in (queries[distance], distance)]
    lines = subprocess.check_output(
        ["java", "-cp", jar, SOURCES / "LucenePeer.java", word_list, *jobs], text=True)
    return {distance: Timing(float(line.split()[0]), line.split()[1:])
            for distance, line in zip(distances, lines.splitlines())}


def compare_fuzzy(name: str, word_list: Path, counts: dict[int, int], released: Path,
                  rounds: int) -> None:
    plain = compiled(word_list, "plain.dawg")
    indexed = compiled(word_list, "indexed.dawg", "--fuzzy-index")
    words = word_list.read_text(encoding="utf-8").split()
    queries = {distance: write_queries(words, distance, counts[distance]) for distance in counts}
    lucene = time_lucene(word_list, queries)
    rows = [("fuzzy", distance, f"`fuzzy`, {distance}") for distance in counts]
    rows += [("folded", 1, "`fuzzy`, 1, ignoring case and accents"),
             ("complete", 1, "`complete`, 1")]
    print(f"| **{name}**, index {indexed.stat().st_size / plain.stat().st_size:.1f} times as large "
          "| | | | |")
    for kind, distance, title in rows:
        old, *new = race([(released, plain), (TRIAL, plain), (TRIAL, indexed)],
                         [str(queries[distance]), kind, str(distance)], rounds)
        peer = lucene.get(distance) if kind == "fuzzy" else None
        if (any(one.answers != old.answers for one in new)
                or peer and peer.answers != old.answers[:2]):
            raise SystemExit(f"{name}, {title}: the answers differ")
        cells = [f"{one.microseconds:,.1f} µs, {old.microseconds / one.microseconds:.0f}x"
                 for one in new]
        cells.append(f"{old.microseconds / peer.microseconds:.1f}x" if peer else "")
        print(f"| {title} | {old.microseconds:,.0f} µs | {' | '.join(cells)} |", flush=True)


def shares_right(program: Path, dictionary: Path, rows: list[list[str]]) -> str:
    """How often a right word is the first suggestion, and how often it is among the first five."""
    listed = FOLDER / "in-order"
    listed.write_text("".join(f"{row[0]}\n" for row in rows), encoding="utf-8")
    lines = subprocess.check_output([program, dictionary, listed, "suggestions", "0"],
                                    encoding="utf-8").splitlines()
    counts = [sum(not set(line.split("\t")[:most]).isdisjoint(row[1].split(", "))
                  for line, row in zip(lines, rows)) for most in (1, 5)]
    return ", ".join(f"{100 * count / len(rows):.1f}%" for count in counts)


def compare_suggesting(misspellings: Path, released: Path, rounds: int) -> None:
    print("\n| `suggest` | Misspellings | Release 0.1 | Today "
          f"| Right word first, and in the first five, in 0.1 | Today |\n|---|{'--:|' * 5}")
    for language, name in MISSPELLINGS.items():
        text = (misspellings / f"{name}.tsv").read_text(encoding="utf-8")
        rows = [line.split("\t") for line in text.splitlines() if "\t" in line and line[0] != "#"]
        queries = write_list(FOLDER / "misspelt", {row[0] for row in rows})
        dictionary = compiled(Path(f"/usr/share/hunspell/{language}.dic"), "plain.dawg")
        old, new = race([(released, dictionary), (TRIAL, dictionary)],
                        [str(queries), "suggest", "0"], rounds)
        print(f"| {language} | {len(rows):,} | {old.microseconds:.0f} µs "
              f"| {new.microseconds:.0f} µs, {old.microseconds / new.microseconds:.1f}x "
              f"| {shares_right(released, dictionary, rows)} "
              f"| {shares_right(TRIAL, dictionary, rows)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --fuzzy", description=__doc__)
    parser.add_argument("release", type=Path, help="the source of release 0.1")
    parser.add_argument("lists", nargs="*", type=Path,
                        help="word lists (default: English, Polish and Chinese)")
    parser.add_argument("--rounds", type=int, default=3, help="runs to take each best time of")
    parser.add_argument("--misspellings", type=Path,
                        default=Path(os.environ.get("MINLEX_CORPUS", "corpus")) / "misspellings",
                        help=f"a folder of .tsv files: {', '.join(MISSPELLINGS.values())}")
    options = parser.parse_args()
    released = build_released_trial(options.release)
    lists = {path.name: (path, QUERIES) for path in options.lists} or {
        "wamerican-insane": (Path("/usr/share/dict/american-english-insane"), QUERIES),
        "wpolish": (Path("/usr/share/dict/polish"), QUERIES),
        "jieba": (write_list(FOLDER / "chinese", chinese_words()), {1: 30})}
    print("| Query, distance | Release 0.1 | Today | With `--fuzzy-index` | Lucene |"
          "\n|---|--:|--:|--:|--:|")
    for name, (path, counts) in lists.items():
        compare_fuzzy(name, path, counts, released, options.rounds)
    if options.misspellings.is_dir():
        compare_suggesting(options.misspellings, released, options.rounds)
    else:
        print("\nSuggestions are not measured: give --misspellings.")


if __name__ == "__main__":
    main()
