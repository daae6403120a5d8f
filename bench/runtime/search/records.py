"""Measures the search of records, a keystroke at a time, beside Lucene's suggesters."""

import argparse
import csv
import json
import random
import string
import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2]))
from other_peers import SOURCES  # noqa: E402
from record_sets import RECORD_SETS, Row  # noqa: E402

BUILD = Path(__file__).resolve().parents[3] / "build"
FOLDER = BUILD / "bench/runtime/search"
TRIAL = FOLDER / "minlex-records-trial"
TYPED_NAMES = 400
JUDGED_NAMES = 5000


def write_lines(name: str, lines: list[str]) -> Path:
    (FOLDER / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return FOLDER / name


def with_typo(name: str, pick: random.Random) -> str:
    """Inserts, replaces, deletes or swaps a character at any place, even at a separator."""
    while True:
        at, letter = pick.randrange(len(name)), pick.choice(string.ascii_lowercase)
        start, typed, rest = name[:at], name[at], name[at + 1:]
        changed = pick.choice([start + letter + typed + rest, start + letter + rest, start + rest,
                               start + rest[:1] + typed + rest[1:]])
        if changed.lower() != name.lower():
            return changed


def keystrokes(names: list[str]) -> list[str]:
    return [name[:end] for name in names for end in range(1, len(name) + 1)
            if any(character.isalnum() for character in name[:end])]


def compile_rows(rows: list[Row]) -> Path:
    with (FOLDER / "rows.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    subprocess.run([BUILD / "minlex", "compile", "--records", FOLDER / "rows.csv", "-o",
                    FOLDER / "rows.dawg", "--search-column", "name", "--weight-column", "weight"],
                   check=True)
    return FOLDER / "rows.dawg"


def first_five(dictionary: Path, queries: list[str]) -> list[list[tuple[int, str]]]:
    """The distance and the name of each query's first hits."""
    lines = subprocess.check_output([TRIAL, dictionary, write_lines("judged", queries), "hits"],
                                    encoding="utf-8").split("\n")[:-1]
    return [[(distance, json.loads(record)["name"]) for distance, record in
             ((int(hit[0]), hit[1:]) for hit in line.split("\t")[:-1])] for line in lines]


def judge(dictionary: Path, rows: list[Row]) -> list[str]:
    pick = random.Random(2)
    names = [row["name"] for row in pick.sample(rows, min(JUDGED_NAMES, len(rows)))]
    starts = first_five(dictionary, keystrokes(names))
    right = sum(bool(hits) and hits[0][0] == 0 for hits in starts)
    found = [name in [hit for _, hit in hits] for name, hits in
             zip(names, first_five(dictionary, [with_typo(name, pick) for name in names]))]
    long_found = [is_found for name, is_found in zip(names, found) if len(name) >= 5]
    return [f"{right:,} of {len(starts):,}", f"{100 * sum(found) / len(found):.1f}%",
            f"{100 * sum(long_found) / len(long_found):.1f}%"]


def race(dictionary: Path, rows: list[Row]) -> list[str]:
    pick = random.Random(3)
    names = [row["name"] for row in pick.sample(rows, min(TYPED_NAMES, len(rows)))]
    correct = write_lines("correct", keystrokes(names))
    mistyped = write_lines("mistyped", keystrokes([with_typo(name, pick) for name in names]))
    payloads = write_lines("payloads", ["\t".join([row["name"], row["weight"], *row.values()])
                                        for row in rows])
    jars = ":".join(str(next(Path("/usr/share/java").glob(f"lucene-{part}-8*.jar")))
                    for part in ("core", "suggest", "analyzers-common"))
    size, infix, fuzzy = map(float, subprocess.check_output(
        ["java", "-cp", jars, SOURCES / "SuggesterPeer.java", payloads, correct, mistyped],
        text=True).split())

    def beside(peer: float, queries: Path, mode: str) -> str:
        own = float(subprocess.check_output([TRIAL, dictionary, queries, mode]))
        return f"{own:.1f} µs against {peer:.0f}, {peer / own:.1f}x"

    own_size = dictionary.stat().st_size
    return [beside(infix, correct, "auto"), beside(infix, correct, "0"),
            beside(fuzzy, mistyped, "auto"),
            f"{own_size / 1e6:.2f} MB against {size / 1e6:.2f}, {own_size / size:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --records", description=__doc__)
    parser.add_argument("tables", nargs="*", type=Path,
                        help="CSV files with the columns name and weight (default: three sets)")
    tables = parser.parse_args().tables
    sets = {path.name: list(csv.DictReader(path.open(encoding="utf-8", newline="")))
            for path in tables} or {name: make() for name, make in RECORD_SETS.items()}
    columns = [["", "Rows", "Correct starts whose first hit has no typo",
                "Names with a typo that are in the first five",
                "The same, of five characters and more",
                "A correct keystroke, beside `AnalyzingInfixSuggester`",
                "The same with `--distance 0`",
                "A keystroke of a mistyped name, beside `FuzzySuggester`",
                "The file, beside `AnalyzingInfixSuggester`'s index"]]
    for name, rows in sets.items():
        dictionary = compile_rows(rows)
        columns.append([name, f"{len(rows):,}", *judge(dictionary, rows), *race(dictionary, rows)])
    lines = [f"| {' | '.join(cells)} |" for cells in zip(*columns)]
    print(lines[0], "|---|" + "--:|" * len(sets), *lines[1:], sep="\n")


if __name__ == "__main__":
    main()
