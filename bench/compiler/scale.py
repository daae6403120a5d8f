"""Measures compiling within a memory budget, and very large inputs, for docs/benchmarks.md."""

import argparse
import filecmp
import itertools
import json
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from compile_times import measure  # noqa: E402

BUILD = Path(__file__).resolve().parents[2] / "build"
MINLEX = str(BUILD / "minlex")
KEYS = str(BUILD / "bench/minlex-keys")
ENGLISH = "/usr/share/dict/american-english-insane"


def compare_budgets(folder: Path) -> None:
    words = Path("/usr/share/dict/polish").read_bytes().splitlines(True)
    random.Random(1).shuffle(words)
    (folder / "polish").write_bytes(b"".join(words))
    budgets = ["2G", "64M", "16M"]
    samples = [[measure([MINLEX, "compile", str(folder / "polish"), "-o", str(folder / budget),
                         "--memory", budget]) for budget in budgets] for _ in range(7)]
    times = [statistics.median(cost.seconds for cost in costs) for costs in zip(*samples)]
    print("| Shuffled wpolish, `--memory` | Time | Against 2G | Peak memory |\n|---|--:|--:|--:|")
    for budget, seconds, costs in zip(budgets, times, zip(*samples)):
        if not filecmp.cmp(folder / budget, folder / "2G", shallow=False):
            raise SystemExit(f"--memory {budget} gave other bytes")
        print(f"| {budget} | {seconds * 1000:.0f} ms | {seconds / times[0]:.2f} times "
              f"| {max(cost.megabytes for cost in costs):.0f} MB |", flush=True)


def build(folder: Path, title: str, keys: list[str], options: list[str]) -> None:
    """Compiles and verifies, and then looks up the first million keys."""
    listed, dawg = folder / "keys", folder / "keys.dawg"
    with listed.open("wb") as output:
        subprocess.run([KEYS, *keys], stdout=output, check=True)
    cost = measure([MINLEX, "compile", "--raw", str(listed), "-o", str(dawg), *options])
    verifying = measure([MINLEX, "verify", str(dawg)])
    info = json.loads(subprocess.check_output([MINLEX, "info", "--json", dawg]))
    single, batch = subprocess.check_output([BUILD / "bench/minlex-probe", dawg, listed]).split()
    print(f"| {title} | {info['transitions']:,} | {info['bytes'] / 1e6:,.0f} MB "
          f"| {cost.seconds:.1f} s | {1e9 * cost.seconds / int(keys[1]):.0f} ns "
          f"| {cost.megabytes:,.0f} MB | {verifying.seconds:.1f} s | {float(single):.0f} ns "
          f"| {float(batch):.0f} ns |", flush=True)


def build_from_pipe(folder: Path, millions: int) -> float:
    """Compiles keys as they are generated, verifies, and returns the nanoseconds for a key.

    `verify` proves that the automaton is minimal. Keys that are generated again must all be found.
    """
    dawg, keys = folder / "piped.dawg", [KEYS, "words", str(millions * 10**6), ENGLISH]
    with subprocess.Popen(keys, stdout=subprocess.PIPE) as generator:
        cost = measure([MINLEX, "compile", "--raw", "-", "-o", str(dawg),
                        "--temp-dir", str(folder)], generator.stdout)
    verifying = measure([MINLEX, "verify", str(dawg)])
    with subprocess.Popen(keys, stdout=subprocess.PIPE) as generator:
        assert generator.stdout
        sample = b"".join(itertools.islice(generator.stdout, 10**6))
        generator.kill()
    subprocess.run([MINLEX, "contains", dawg, "--missing"], input=sample, check=True)
    info = json.loads(subprocess.check_output([MINLEX, "info", "--json", dawg]))
    nanoseconds = 1e3 * cost.seconds / millions
    print(f"| {millions:,} million | {info['words']:,} | {info['transitions']:,} "
          f"| {info['bytes'] / 1e6:,.0f} MB | {cost.seconds:.0f} s | {nanoseconds:.0f} ns "
          f"| {cost.megabytes:,.0f} MB | {verifying.seconds:.0f} s |", flush=True)
    return nanoseconds


def compare_a_billion(folder: Path) -> None:
    print("| Keys, from a pipe | Distinct | Transitions | File | Compile | A key | Peak memory "
          f"| Verify |\n|---|{'--:|' * 7}")
    smaller, larger = (build_from_pipe(folder, millions) for millions in (100, 1000))
    print(f"\nA key takes {larger / smaller:.2f} times as long in the larger build.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --scale", description=__doc__)
    parser.add_argument("--millions", type=int, nargs="*", default=[10, 100],
                        help="how many word-like keys to compile in 2 GiB")
    parser.add_argument("--past-4-gib", action="store_true",
                        help="also write such a file; needs 8 GB of memory and 15 GB of disk")
    parser.add_argument("--billion", action="store_true",
                        help="instead, a billion keys; needs 24 GB of memory and 15 GB of disk")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=BUILD) as name:
        folder = Path(name)
        if options.billion:
            compare_a_billion(folder)
            return
        compare_budgets(folder)
        print("\n| Keys | Transitions | File | Compile | A key | Peak memory | Verify | Lookup "
              f"| In a batch |\n|---|{'--:|' * 8}")
        for millions in options.millions:
            build(folder, f"{millions:,} million, word-like",
                  ["words", str(millions * 10**6), ENGLISH], ["--memory", "2G"])
        if options.past_4_gib:
            build(folder, "260 million random, `--ids`", ["letters", str(260 * 10**6)],
                  ["--memory", "8G", "--ids"])
            if (folder / "keys.dawg").stat().st_size <= 1 << 32:
                raise SystemExit("that file is not past 4 GiB")


if __name__ == "__main__":
    main()
