"""Measures spelling beside libhunspell and Aspell, for docs/benchmarks.md."""

import argparse
import os
import random
import subprocess
import sys
from pathlib import Path

BUILD = Path(__file__).resolve().parents[3] / "build"
FOLDER = BUILD / "bench/runtime/spelling"
MINLEX = str(BUILD / "minlex")
HUNSPELL = Path("/usr/share/hunspell")
LISTS = Path("/usr/share/dict")
# Each dictionary, and a list of words that were not made from it.
LANGUAGES = {"en_US": "american-english-insane", "de_DE": "ngerman", "fr": "french",
             "pl_PL": "polish", "sk_SK": "polish"}


def trial(*arguments: str | Path) -> None:
    sys.stdout.flush()
    subprocess.run([FOLDER / "minlex-spelling-bench", *arguments], check=True)


def heading(*titles: str) -> None:
    print(f"\n| {' | '.join(titles)} |\n|---|{'--:|' * (len(titles) - 1)}")


def compile_languages() -> None:
    for name in LANGUAGES:
        subprocess.run([MINLEX, "compile", f"{HUNSPELL / name}.dic", "-o", FOLDER / f"{name}.dawg"],
                       check=True)


def compare_checking() -> None:
    heading("Dictionary", "Agrees on real words", "on near misses", "on case variants",
            "Check a real word", "a near miss", "a case variant", "Suggest")
    for name, more_words in LANGUAGES.items():
        trial("check", FOLDER / f"{name}.dawg", HUNSPELL / name, LISTS / more_words)


def compare_completing() -> None:
    words = (LISTS / "polish").read_text(encoding="utf-8").split()
    chosen = random.Random(1).sample(words, 1_000_000)
    table = "".join(f"{word}\t{10**9 // rank}\n" for rank, word in enumerate(chosen, 1))
    dawg = FOLDER / "weighted.dawg"
    subprocess.run([MINLEX, "compile", "--weights", "-", "-o", dawg], input=table.encode(),
                   check=True)
    heading("Weighted words", "Top 10 of a letter", "Against enumerating and sorting")
    trial("complete", dawg)


def compile_with_frequencies(frequencies: Path) -> list[Path]:
    plain, weighted = FOLDER / "en_US.dawg", FOLDER / "en_US-weighted.dawg"
    command: list[str | Path] = [MINLEX, "compile", HUNSPELL / "en_US.dic", "-o"]
    subprocess.run([*command, plain], check=True)
    subprocess.run([*command, weighted, "--frequencies", frequencies], check=True)
    return [plain, weighted]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --spelling", description=__doc__)
    corpus = Path(os.environ.get("MINLEX_CORPUS", "corpus"))
    parser.add_argument("--frequencies", type=Path, default=corpus / "frequencies/en.txt",
                        help="English words and their counts")
    parser.add_argument("--misspellings", type=Path, default=corpus / "misspellings/wikipedia.tsv",
                        help="lines of a misspelling, a tab, and right words with commas between")
    parser.add_argument("--tune", action="store_true",
                        help="instead, search for better edit costs on the tuning half")
    options = parser.parse_args()
    if options.tune:
        trial("tune", *compile_with_frequencies(options.frequencies), options.misspellings)
        return
    compile_languages()
    compare_checking()
    compare_completing()
    if not (options.frequencies.exists() and options.misspellings.exists()):
        print("\nRanking is not measured: give --frequencies and --misspellings.")
        return
    heading("Speller", "Misspellings", "Right word first", "In the first five", "Time a word")
    trial("suggest", *compile_with_frequencies(options.frequencies), HUNSPELL / "en_US",
          options.misspellings)


if __name__ == "__main__":
    main()
