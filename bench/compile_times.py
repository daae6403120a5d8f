"""Times whole compiler processes, ours beside the peers', and leaves their files."""

import json
import random
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Optional


@dataclass
class Cost:
    seconds: float
    megabytes: float


@dataclass
class CompileResult:
    costs: dict[str, Cost]
    info: dict[str, int]
    sizes: dict[str, int]


def measure(command: list[str], stdin: Optional[IO[bytes]] = None) -> Cost:
    """GNU time reports the memory, as a child of this process would inherit its peak."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdin=stdin,
                          capture_output=True, check=True)
    seconds = time.perf_counter() - start
    return Cost(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)


def write_inputs(word_list: Path, stem: Path) -> None:
    words = sorted(set(word_list.read_bytes().splitlines()) - {b""})
    Path(f"{stem}.sorted").write_bytes(b"\n".join(words) + b"\n")
    random.Random(1).shuffle(words)
    Path(f"{stem}.shuffled").write_bytes(b"\n".join(words) + b"\n")


def check_outputs(minlex: str, stem: Path) -> None:
    listed = subprocess.check_output([minlex, "list", f"{stem}.dawg"])
    if listed != Path(f"{stem}.sorted").read_bytes():
        raise SystemExit(f"{stem}.dawg does not list its input; is that clean NFC text?")
    for other in ("shuffled", "unsorted"):
        if Path(f"{stem}.{other}.dawg").read_bytes() != Path(f"{stem}.dawg").read_bytes():
            raise SystemExit(f"{stem}.{other}.dawg differs from {stem}.dawg")


def time_compilers(minlex: str, word_list: Path, stem: Path, rounds: int) -> CompileResult:
    write_inputs(word_list, stem)
    commands = {
        "sorted": [minlex, "compile", f"{stem}.sorted", "-o", f"{stem}.dawg"],
        "dawgdic": ["dawgdic-build", "-g", f"{stem}.sorted", f"{stem}.dawgdic"],
        "shuffled": [minlex, "compile", f"{stem}.shuffled", "-o", f"{stem}.shuffled.dawg"],
        "marisa": ["marisa-build", "-o", f"{stem}.marisa", f"{stem}.shuffled"],
    }
    samples = [{name: measure(command) for name, command in commands.items()}
               for _ in range(rounds)]
    costs = {name: Cost(min(sample[name].seconds for sample in samples),
                        max(sample[name].megabytes for sample in samples))
             for name in commands}
    costs["unsorted"] = measure([minlex, "compile", "--algorithm", "unsorted", f"{stem}.shuffled",
                                 "-o", f"{stem}.unsorted.dawg"])
    costs["compact"] = measure([minlex, "compile", "--layout", "compact", f"{stem}.sorted",
                                "-o", f"{stem}.compact.dawg"])
    check_outputs(minlex, stem)
    info = json.loads(subprocess.check_output([minlex, "info", "--json", f"{stem}.dawg"]))
    endings = {"minlex": "dawg", "compact": "compact.dawg", "dawgdic": "dawgdic",
               "marisa": "marisa"}
    return CompileResult(costs, info, {name: Path(f"{stem}.{ending}").stat().st_size
                                       for name, ending in endings.items()})
