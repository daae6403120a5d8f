"""Checks real documents beside Hunspell, Aspell and cspell, for docs/benchmarks.md."""

import argparse
import gzip
import json
import os
import random
import shutil
import subprocess
import tarfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import planting
from spelling import FOLDER, MINLEX, heading

DATA = FOLDER / "documents"
CSPELL = DATA / "node_modules/.bin/cspell"


class Kind(NamedTuple):
    extension: str
    hunspell: list[str]  # It has no filter for Markdown.
    aspell: str
    words: Callable[[str], Iterator[planting.Place]]


MARKDOWN = Kind("md", [], "markdown", planting.markdown_words)
HTML = Kind("html", ["-H"], "html", planting.html_words)
TEX = Kind("tex", ["-t"], "tex", planting.tex_words)
# Each has its Debian package, and its files there.
BOOKS = {
    "The Rust book": (MARKDOWN, "rust-src", "**/src/doc/book/src/*.md"),
    "Node's API": (MARKDOWN, "nodejs-doc", "**/api/*.md*"),
    "The Debian handbook": (HTML, "debian-handbook", "**/html/en-US/*.html"),
    "Python's library": (HTML, "python3.11-doc", "**/html/library/*.html"),
    "A short introduction to LaTeX": (TEX, "texlive-lang-english", "**/lshort-*/src/*.tex"),
    "PARI's tutorials": (TEX, "pari-doc", "**/doc/tutorial*.tex"),
}


def fetch(kind: Kind, package: str, pattern: str) -> Path:
    """Unpacks the package without installing it, and returns a folder of its documents."""
    folder, unpacked = DATA / package, DATA / "unpacked"
    if folder.exists():
        return folder
    shutil.rmtree(unpacked, ignore_errors=True)
    unpacked.mkdir(parents=True)
    subprocess.run(f"apt-get -qq download {package} && dpkg-deb -x *.deb .", shell=True, check=True,
                   cwd=unpacked)
    for archive in unpacked.glob("**/lshort-english/*.tar.gz"):
        with tarfile.open(archive) as sources:
            sources.extractall(unpacked)
    paths = list(unpacked.glob(pattern))
    if not paths:
        raise SystemExit(f"This release of {package} has no {pattern}; use Debian 12's.")
    folder.mkdir()
    for path in paths:
        content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        (folder / path.name.removesuffix(".gz")).write_text(content.decode(errors="replace"))
    shutil.rmtree(unpacked)
    return folder


def run(*command: str | Path, text: bytes = b"") -> tuple[list[str], float]:
    """Returns the lines of the output, and the seconds."""
    start = time.perf_counter()
    done = subprocess.run(command, input=text, stdout=subprocess.PIPE, cwd=DATA)
    seconds = time.perf_counter() - start
    if done.returncode > 1:
        raise SystemExit(f"{command[0]} failed")
    return done.stdout.decode().splitlines(), seconds


def prepare_lexicon() -> set[str]:
    """Gives Aspell the words of Hunspell's en_US, and returns them."""
    run(MINLEX, "compile", "/usr/share/hunspell/en_US.dic", "-o", "en.dawg")
    words = run(MINLEX, "prefix", "en.dawg", "")[0]
    run("aspell", "--lang=en", "--encoding=utf-8", "--dont-warn", "create", "master", "./en.rws",
        text="\n".join(words).encode())
    return set(words)


def count_found(folder: Path, kind: Kind, lexicon: set[str]) -> tuple[int, int, int]:
    """Plants typos. Returns how many minlex reports at their places, how many Hunspell reports
    anywhere, and how many there are."""
    copy = DATA / "planted"
    shutil.rmtree(copy, ignore_errors=True)
    copy.mkdir()
    rng = random.Random(1)
    planted = set()
    for path in sorted(folder.iterdir()):
        text = path.read_text()
        text, places = planting.plant(text, kind.words(text),
                                      lambda word: bool({word, word.lower()} & lexicon), rng)
        (copy / path.name).write_text(text)
        planted |= {(str(copy / path.name), *place) for place in places}
    lines, _ = run(MINLEX, "check", "en_US", copy, "--no-config", "--format=json")
    reports = map(json.loads, lines)
    missed = planted - {(one["file"], one["line"], one["column"], one["word"]) for one in reports}
    (DATA / f"missed-{folder.name}.txt").write_text("".join(f"{one}\n" for one in sorted(missed)))
    listed = set(run("hunspell", "-d", "en_US", "-l", *kind.hunspell, *copy.iterdir())[0])
    hunspell = {line.rpartition(": ")[2] for line in listed}
    return len(planted) - len(missed), sum(one[3] in hunspell for one in planted), len(planted)


def compare(name: str, folder: Path, kind: Kind, lexicon: set[str]) -> None:
    files = sorted(folder.iterdir())
    runs = [run(MINLEX, "check", "en_US", folder, "--no-config") for _ in range(7)]
    ours, seconds = sorted(runs, key=lambda one: one[1])[len(runs) // 2]
    hunspell, hunspell_seconds = run("hunspell", "-d", "en_US", "-l", *kind.hunspell, *files)
    aspell = sum(len(run("aspell", "--lang=en", "--encoding=utf-8", "--master=./en.rws", "list",
                         f"--mode={kind.aspell}", text=path.read_bytes())[0]) for path in files)
    cspell, cspell_seconds = run(CSPELL, "--no-progress", "--no-summary", "--no-gitignore",
                                 f"{folder.name}/*")
    assert cspell
    found, hunspell_found, planted = count_found(folder, kind, lexicon)
    size = sum(path.stat().st_size for path in files) / 1e6
    print(f"| {name} | {size:.1f} MB of `.{kind.extension}` | {len(ours):,} | {len(hunspell):,} "
          f"| {aspell:,} | {found:,} of {planted:,} | {hunspell_found:,} "
          f"| {seconds * 1000:.0f} ms "
          f"| {hunspell_seconds / seconds:.0f}x | {cspell_seconds / seconds:.0f}x |", flush=True)


def main() -> None:
    argparse.ArgumentParser(prog="scripts/bench --documents", description=__doc__).parse_args()
    DATA.mkdir(parents=True, exist_ok=True)
    os.environ.update(LC_ALL="C.UTF-8", XDG_CACHE_HOME=str(DATA / "cache"))
    if not CSPELL.exists():
        subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefix", DATA,
                        "cspell@8.19.4"], check=True)
    lexicon = prepare_lexicon()
    heading("Documents", "Size", "Reports", "Hunspell's", "Aspell's", "Planted typos found",
            "By Hunspell", "Time", "Against Hunspell", "Against cspell")
    for name, (kind, package, pattern) in BOOKS.items():
        compare(name, fetch(kind, package, pattern), kind, lexicon)


if __name__ == "__main__":
    main()
