"""Measures scanning beside aho-corasick's DFA and Hyperscan."""

import argparse
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple, Union

sys.path.append(str(Path(__file__).resolve().parents[2]))
from other_peers import build_rust_peer  # noqa: E402
from real_data import bible, domains, gcide, write_list  # noqa: E402

BUILD = Path(__file__).resolve().parents[3] / "build"
FOLDER = BUILD / "bench/runtime/search"
TRIAL = FOLDER / "minlex-scan-trial"
# Hyperscan takes minutes to compile more words than this.
MOST_FOR_HYPERSCAN = 200_000

Command = list[Union[Path, str]]


class Scan(NamedTuple):
    seconds: float
    occurrences: int
    digest: int
    seconds_to_start: float
    memory: int


def scan(command: Command) -> Scan:
    seconds, count, digest, to_start, memory = subprocess.check_output(command).split()
    return Scan(float(seconds), int(count), int(digest), float(to_start), int(memory))


def word_lists() -> dict[str, set[str]]:
    words = set(Path("/usr/share/dict/american-english-insane").read_text(encoding="utf-8").split())
    return {"All words": words,
            "Long words": set(sorted(words, key=lambda word: (-len(word), word))[:111_000]),
            "Domains": domains()}


def compare(title: str, words: set[str], text: Path, peer: Path, rounds: int) -> None:
    listed, dictionary = write_list(FOLDER / "words", words), FOLDER / "words.dawg"
    subprocess.run([BUILD / "minlex", "compile", listed, "-o", dictionary], check=True)
    commands: dict[str, Command] = {"minlex": [TRIAL, dictionary, text],
                                    "DFA": [peer, listed, text]}
    if len(words) <= MOST_FOR_HYPERSCAN:
        commands["Hyperscan"] = [TRIAL, "--hyperscan", listed, text]
    runs = [[scan(command) for command in commands.values()] for _ in range(rounds)]
    ours, *peers = [min(own) for own in zip(*runs)]
    if any((one.occurrences, one.digest) != (ours.occurrences, ours.digest) for one in peers):
        raise SystemExit(f"{title}: the occurrences differ")
    megabytes = text.stat().st_size / 1e6
    others = [scan([TRIAL, dictionary, text, *options]).seconds
              for options in (["longest", "whole"], ["longest", "whole", "folded"])]
    against = [f"{one.seconds / ours.seconds:.1f}x" for one in peers] + [""]
    print(f"| {title} | {len(words):,} | {ours.occurrences:,} | {megabytes / ours.seconds:,.0f} "
          f"| {against[0]} | {against[1]} "
          f"| {ours.memory / 1e6:.0f} MB, {ours.seconds_to_start * 1e3:.1f} ms "
          f"| {peers[0].memory / 1e6:.0f} MB, {peers[0].seconds_to_start:.1f} s "
          f"| {' | '.join(f'{megabytes / seconds:,.0f}' for seconds in others)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --scan", description=__doc__)
    parser.add_argument("--rounds", type=int, default=2, help="runs to take each best time of")
    options = parser.parse_args()
    peer = build_rust_peer("aho_corasick_peer", FOLDER)
    texts = {"Bible": bible(), "GCIDE": gcide()[:10_000_000]}
    print("| | Words | Occurrences | MB/s | Against the DFA | Against Hyperscan | To start "
          f"| The DFA, to start | Whole words, MB/s | And folded |\n|---|{'--:|' * 9}")
    for list_name, words in word_lists().items():
        for text_name, text in texts.items():
            (FOLDER / "text").write_bytes(text)
            compare(f"{list_name}, {text_name}", words, FOLDER / "text", peer, options.rounds)


if __name__ == "__main__":
    main()
