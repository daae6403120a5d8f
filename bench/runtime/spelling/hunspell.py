"""Compiles all of Debian's Hunspell dictionaries, and prints the tables of docs/benchmarks.md."""

import argparse
import subprocess
import sys
import time
import unicodedata
from collections import defaultdict
from pathlib import Path
from typing import Optional

from affix_sampler import AffixSampler
from debian_dictionaries import Source, all_dictionaries
from libhunspell import Hunspell

BUILD = Path(__file__).resolve().parents[3] / "build"
FOLDER = BUILD / "bench/hunspell"
MINLEX = BUILD / "minlex"
TRIALS = BUILD / "bench/runtime/spelling/minlex-spelling-bench"
PEER = Path(__file__).resolve().parents[2] / "peers/PoliMorfPeer.java"
JARS = ":".join(f"/usr/share/java/morfologik-{name}.jar" for name in ("fsa", "stemming", "polish"))
# Release 0.1 refuses these, after up to several minutes.
HARD = ["ar", "eu", "gl_ES", "he_IL", "hu_HU", "ko", "mn_MN"]
LINKED = ["eu", "he_IL", "hu_HU"]
WITH_LEMMAS = ["en_US", "de_DE", "fr", "hu_HU"]


def build_released_program(source: Path) -> Path:
    folder = FOLDER / "released"
    for command in (["-S", str(source), "-B", str(folder), "-G", "Ninja",
                     "-DCMAKE_BUILD_TYPE=Release", "-DMINLEX_BUILD_SERVER=OFF"],
                    ["--build", str(folder), "--target", "minlex"]):
        subprocess.run(["cmake", *command], stdout=sys.stderr, check=True)
    return folder / "minlex"


def compile_with(program: Path, inputs: list[str], output: Path) -> Optional[tuple[float, float]]:
    """Returns the seconds and the megabytes that it took, or None if it was refused."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", program, "compile", *inputs, "-o", output,
                           "--memory", "2G" if program == MINLEX else "3G"], capture_output=True)
    cost = time.perf_counter() - start, int(done.stderr.split()[-1]) * 1024 / 1e6
    return cost if done.returncode == 0 else None


def must_compile(inputs: list[str], output: Path) -> tuple[float, float]:
    return compile_with(MINLEX, inputs, output) or sys.exit(f"{inputs[0]} is refused")


def ask(arguments: list[object], words: list[str]) -> list[str]:
    done = subprocess.run([str(part) for part in (MINLEX, *arguments)], text=True,
                          input="\n".join(words), stdout=subprocess.PIPE)
    if done.returncode > 1:
        raise SystemExit(f"minlex {arguments[0]} failed")
    return done.stdout.split("\n")[:-1]


def oracle_and_words(source: Source, count: int) -> tuple[Hunspell, list[str]]:
    sampler = AffixSampler(source.aff, source.dic)
    if not source.supplement:
        return Hunspell(source.aff, source.dic), sampler.words(count)
    # Hunspell gets the two files as one, which must be in one encoding.
    added = source.supplement.read_bytes()
    try:
        added.decode(sampler.encoding)
    except UnicodeError:
        added = added.decode("latin-1").encode(sampler.encoding)
    recoded, joined = FOLDER / "supplement.dic", FOLDER / "joined.dic"
    recoded.write_bytes(added)
    joined.write_bytes(source.dic.read_bytes() + added)
    return Hunspell(source.aff, joined), AffixSampler(source.aff, recoded).words(count)


def show(name: str, differences: list[object], options: argparse.Namespace) -> None:
    if options.show and differences:
        print(name, *differences[:options.show], file=sys.stderr)


def dictionary_row(source: Source, options: argparse.Namespace) -> str:
    output = FOLDER / f"{source.name}.dawg"
    has_baseline = not source.supplement and source.name.split()[0].removesuffix("_u8") not in HARD
    ours, theirs = [], []
    for _ in range(options.rounds):
        ours.append(must_compile(source.inputs(), output))
        if has_baseline and (
                cost := compile_with(options.baseline, source.inputs(), FOLDER / "old")):
            theirs.append(cost)
    seconds, megabytes = min(ours)
    info = dict(line.split("\t") for line in ask(["info", output], []))
    oracle, words = oracle_and_words(source, options.forms)
    wrong = oracle.wrong(words)
    refused = set(ask(["check", output, "--words"], words))
    differences = [word for word in words
                   if (word in wrong) != (unicodedata.normalize("NFC", word) in refused)]
    show(source.name, [("+" if word in wrong else "-") + word for word in differences], options)
    (FOLDER / f"{source.name}.words").write_text("\n".join(words) + "\n", encoding="utf-8")
    ratio = f"{min(theirs)[0] / seconds:.1f}x" if theirs else "refused"
    return (f"| {source.name} | {int(info['words']):,} | {int(info['bytes']) / 1e6:.1f} MB "
            f"| {seconds:.2f} s | {ratio} | {megabytes:.0f} MB "
            f"| {100 - 100 * len(differences) / len(words):.2f}% |")


def speed_row(source: Source, is_linked: bool) -> None:
    output = FOLDER / ("linked.dawg" if is_linked else f"{source.name}.dawg")
    if is_linked:
        must_compile([*source.inputs(), "--linked"], output)
    print(f"| {source.name}{', linked' if is_linked else ''} ", end="", flush=True)
    subprocess.run([TRIALS, "speed", output, source.dic.with_suffix(""),
                    FOLDER / f"{source.name}.words"], check=True)


def lemma_row(source: Source, options: argparse.Namespace) -> str:
    output = FOLDER / "lemmas.dawg"
    must_compile([*source.inputs(), "--analyses"], output)
    oracle, words = oracle_and_words(source, options.forms)
    wrong = oracle.wrong(words)
    expected = {word: lemmas for word in words
                if word not in wrong and (lemmas := oracle.lemmas(word))}
    found = defaultdict(set)
    for line in ask(["analyze", output], list(expected)):
        word, lemma, _ = line.split("\t")
        found[word].add(lemma)
    differences = [word for word in expected if found[word] != expected[word]]
    show(source.name, [f"\n{word} {expected[word]} {found[word]}" for word in differences], options)
    return (f"| {source.name} | {len(expected):,} "
            f"| {100 - 100 * len(differences) / len(expected):.2f}% "
            f"| {output.stat().st_size / 1e6:.1f} MB |")


def polimorf_rows() -> None:
    table, forms = FOLDER / "polimorf.tsv", FOLDER / "polimorf.forms"
    peer = subprocess.check_output(["java", "-cp", JARS, str(PEER), str(table), str(forms)]).split()
    peer_bytes, peer_nanoseconds = int(peer[0]), float(peer[1])
    for layout in ("compact", "fast"):
        output = FOLDER / f"polimorf-{layout}.dawg"
        seconds, _ = must_compile([str(table), "--analyses", "--layout", layout], output)
        readings, nanoseconds = subprocess.check_output([TRIALS, "analyze", output, forms]).split()
        if readings != peer[2]:
            sys.exit(f"{output} gives {int(readings)} readings, and Morfologik {int(peer[2])}")
        size = output.stat().st_size
        print(f"| {layout} | {size / 1e6:.2f} MB | {size / peer_bytes:.2f} "
              f"| {float(nanoseconds):.0f} ns | {peer_nanoseconds / float(nanoseconds):.1f}x "
              f"| {seconds:.0f} s |", flush=True)


def print_header(*titles: str) -> None:
    print(f"\n| | {' | '.join(titles)} |\n|---|{'--:|' * len(titles)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", type=Path, help="the source of release 0.1")
    parser.add_argument("names", nargs="*", help="dictionaries, or polimorf (default: all)")
    parser.add_argument("--baseline", type=Path, help="a program to compare with in its place")
    parser.add_argument("--rounds", type=int, default=2, help="compiles of each; the best counts")
    parser.add_argument("--forms", type=int, default=5000, help="forms to draw from each")
    parser.add_argument("--show", type=int, default=0, help="disagreements to print for each")
    options = parser.parse_intermixed_args()
    sources = all_dictionaries(FOLDER)
    options.baseline = options.baseline or build_released_program(options.release)
    if unknown := set(options.names) - {source.name for source in sources} - {"polimorf"}:
        parser.error(f"no such dictionary: {', '.join(sorted(unknown))}")
    sources = [source for source in sources if source.name in options.names or not options.names]

    print_header("Forms", "File", "Compile", "Against 0.1", "Memory", "Agreement")
    for source in sources:
        print(dictionary_row(source, options), flush=True)
    print_header("Check", "Against Hunspell", "Suggest", "Against Hunspell")
    for names in (HARD, LINKED):
        for source in (source for source in sources if source.name in names):
            speed_row(source, names is LINKED)
    print_header("Words", "The same lemmas", "File")
    for source in (source for source in sources if source.name in WITH_LEMMAS):
        print(lemma_row(source, options), flush=True)
    if "polimorf" in options.names or not options.names:
        print_header("PoliMorf", "Share of Morfologik's", "Lookup", "Against Morfologik", "Compile")
        polimorf_rows()


if __name__ == "__main__":
    main()
