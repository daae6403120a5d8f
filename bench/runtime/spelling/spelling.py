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
# Aspell's name of each language whose suggestions are measured, and Hunspell's.
RANKED = {"en_US": "en_US", "de_DE": "de_DE", "es": "es_ES", "fr": "fr", "pl": "pl_PL",
          "pt_PT": "pt_PT", "ru": "ru_RU"}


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


def ranking_files(corpus: Path, language: str) -> list[Path]:
    """The dictionary without weights, the same with them, and the misspellings."""
    name, short = RANKED[language], language[:2]
    plain, weighted = FOLDER / f"{name}.dawg", FOLDER / f"{name}-weighted.dawg"
    command: list[str | Path] = [MINLEX, "compile", HUNSPELL / f"{name}.dic", "-o"]
    subprocess.run([*command, plain], check=True)
    subprocess.run([*command, weighted, "--frequencies", corpus / f"frequencies/{short}.txt"],
                   check=True)
    listed = "wikipedia" if short == "en" else short
    return [plain, weighted, corpus / f"misspellings/{listed}.tsv"]


def compare_ranking(corpus: Path) -> None:
    files = {language: ranking_files(corpus, language) for language in RANKED}
    print("\nEach cell has the right word first, the right word in the first five, and the time.")
    heading("Language", "Misspellings", "minlex, with frequencies", "Without", "Hunspell", "Aspell")
    for language, (plain, weighted, misspellings) in files.items():
        trial("suggest", plain, weighted, HUNSPELL / RANKED[language], language, misspellings)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --spelling", description=__doc__)
    parser.add_argument("--corpus", type=Path, default=os.environ.get("MINLEX_CORPUS", "corpus"),
                        help="a folder with frequencies/LANGUAGE.txt and misspellings/LANGUAGE.tsv")
    parser.add_argument("--ranking", action="store_true", help="measure only the suggestions")
    parser.add_argument("--tune", action="store_true",
                        help="instead, search for better edit costs on the tuning halves")
    options = parser.parse_args()
    if options.tune:
        trial("tune", *(path for name in RANKED for path in ranking_files(options.corpus, name)))
        return
    if not options.ranking:
        compile_languages()
        compare_checking()
        compare_completing()
    if (options.corpus / "misspellings").exists():
        compare_ranking(options.corpus)
    else:
        print("\nRanking is not measured: give --corpus.")


if __name__ == "__main__":
    main()
