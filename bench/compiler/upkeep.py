"""Measures what it costs to load, update and subtract dictionaries, for docs/benchmarks.md."""

import argparse
import filecmp
import random
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

BENCH = Path(__file__).resolve().parents[1]
sys.path += [str(BENCH), str(BENCH / "server")]
import long_keys  # noqa: E402
from compile_times import Cost, measure  # noqa: E402
from processes import BUILD, Server  # noqa: E402

MINLEX = str(BUILD / "minlex")
POLISH = Path("/usr/share/dict/polish")
NEW_WORD = "a word of the benchmark's"
ROUNDS = 7


def write_list(path: Path, words: Iterable[str]) -> Path:
    path.write_text("".join(f"{word}\n" for word in sorted(words)), encoding="utf-8")
    return path


def minlex(*arguments: object) -> list[str]:
    return [MINLEX, *map(str, arguments)]


def median_costs(*commands: list[str]) -> list[Cost]:
    """The commands take turns."""
    samples = [[measure(command) for command in commands] for _ in range(ROUNDS)]
    return [Cost(statistics.median(cost.seconds for cost in costs),
                 max(cost.megabytes for cost in costs)) for costs in zip(*samples)]


def require_equal(first: Path, second: Path) -> None:
    if not filecmp.cmp(first, second, shallow=False):
        raise SystemExit(f"{first.name} differs from {second.name}")


def reload_milliseconds(server: Server, changed: int) -> float:
    start = time.perf_counter()
    server.process.send_signal(signal.SIGHUP)
    server.wait_for_log(f"reload done: {changed} changed")
    return 1000 * (time.perf_counter() - start)


def serve_and_reload(dawg: Path, replacement: Path) -> str:
    with Server("grpc", MINLEX, "serve", dawg, "--listen", "127.0.0.1:{port}") as server:
        server.wait_for_log("listening")
        at_start = server.peak_megabytes()
        unchanged = reload_milliseconds(server, 0)
        replacement.replace(dawg)
        changed = reload_milliseconds(server, 1)
        return (f"{at_start:.0f} MB | {server.peak_megabytes():.0f} MB | {changed:.0f} ms "
                f"| {unchanged:.1f} ms")


def load_and_update(folder: Path, title: str, words: Path, layout: str) -> None:
    old, updated, compiled = (folder / f"{name}.dawg" for name in ("old", "updated", "compiled"))
    added = write_list(folder / "added", [NEW_WORD])
    subprocess.run(minlex("compile", words, "-o", old, "--layout", layout), check=True,
                   capture_output=True)
    updating, compiling = median_costs(
        minlex("update", old, "--add", added, "-o", updated),
        minlex("compile", words, added, "-o", compiled, "--layout", layout))
    require_equal(updated, compiled)
    print(f"| {title}, {layout} | {old.stat().st_size / 1e6:.1f} MB "
          f"| {serve_and_reload(old, updated)} | {updating.seconds / compiling.seconds:.2f} "
          f"| {updating.megabytes / compiling.megabytes:.2f} |", flush=True)


def subtract_many(folder: Path, title: str, listed: Path) -> None:
    words = listed.read_text(encoding="utf-8").splitlines()
    generator = random.Random(1)
    whole, united, at_once, in_steps = (
        folder / f"{name}.dawg" for name in ("whole", "united", "at-once", "in-steps"))
    parts = [folder / f"{number}.dawg" for number in range(100)]
    for dawg in [whole, *parts]:
        source = listed if dawg == whole else write_list(folder / "part",
                                                         generator.sample(words, 200))
        subprocess.run(minlex("compile", source, "-o", dawg), check=True, capture_output=True)
    direct, uniting, subtracting = median_costs(
        minlex("subtract", whole, *parts, "-o", at_once), minlex("union", *parts, "-o", united),
        minlex("subtract", whole, united, "-o", in_steps))
    require_equal(at_once, in_steps)
    print(f"| {title} | {direct.seconds * 1000:.0f} ms "
          f"| {direct.seconds / (uniting.seconds + subtracting.seconds):.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --upkeep", description=__doc__)
    parser.add_argument("lists", nargs="*", type=Path, help="word lists, instead of the usual ones")
    lists: dict[str, Path] = {path.name: path for path in parser.parse_args().lists}
    with tempfile.TemporaryDirectory(dir=BUILD) as name:
        folder = Path(name)
        lists = lists or {
            "100,000 URLs": write_list(folder / "urls", long_keys.urls(100_000)),
            "Domains": write_list(folder / "domains", long_keys.domains()),
            "Paths": write_list(folder / "paths", long_keys.paths()),
            "Hashes": write_list(folder / "hashes", long_keys.hashes()),
            "wpolish": POLISH}
        print("| | File | Server's peak at start | With a reload | A reload | If unchanged "
              f"| `update`, share of a compile's time | Of its memory |\n|---|{'--:|' * 7}")
        for title, words in lists.items():
            for layout in ("fast", "compact"):
                load_and_update(folder, title, words, layout)
        print("\n| `subtract` of 100 small inputs from | Time | Share of uniting them first |\n"
              "|---|--:|--:|")
        for title, words in lists.items():
            subtract_many(folder, title, words)


if __name__ == "__main__":
    main()
