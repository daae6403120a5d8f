"""Measures `minlex serve` beside grpc++ and Redis, and prints the tables of docs/benchmarks.md."""

import argparse
import os
import random
import resource
import signal
import statistics
import subprocess
import time
from collections import defaultdict
from pathlib import Path

from neighbours import reload_beside_stalled_streams, suggest_beside_heavy_clients
from processes import BUILD, CORES, Server, result_of

FOLDER = BUILD / "bench/data/server"
MINLEX = BUILD / "minlex"
DICTIONARY = FOLDER / "words.dawg"
HITS = FOLDER / "hits.txt"
MIXED = FOLDER / "mixed.txt"
SECONDS = 2


def write_inputs(word_list: Path) -> list[bytes]:
    FOLDER.mkdir(parents=True, exist_ok=True)
    subprocess.run([MINLEX, "compile", word_list, "-o", DICTIONARY], check=True)
    words = subprocess.check_output([MINLEX, "list", DICTIONARY]).splitlines()
    present = set(words)
    generator = random.Random(1)
    hits = generator.choices(words, k=1 << 20)
    HITS.write_bytes(b"".join(b"1%s\n" % word for word in hits))
    with MIXED.open("wb") as mixed:
        for word in hits:
            if generator.random() < 0.5:
                text = word.decode()
                at = generator.randrange(len(text))
                word = (text[:at] + generator.choice("etaoinshr") + text[at + 1:]).encode()
            mixed.write(b"%d%s\n" % (word in present, word))
    word = next(word for word in hits if len(word) < 128)
    message = b"\x0a\x05words\x12%c%s" % (len(word), word)
    (FOLDER / "request.bin").write_bytes(len(message).to_bytes(5, "big") + message)
    return words


def fill_redis(redis: Server, words: list[bytes]) -> None:
    commands = b"".join(b"*3\r\n$4\r\nSADD\r\n$5\r\nwords\r\n$%d\r\n%s\r\n" % (len(word), word)
                        for word in words)
    subprocess.run(["redis-cli", "-p", str(redis.port), "--pipe"], input=commands, check=True,
                   stdout=subprocess.DEVNULL)


def measure(server: Server) -> dict[str, float]:
    figures = {}
    if server.dialect == "grpc":
        before = server.cpu_seconds()
        calls = server.h2load(FOLDER / "request.bin", 8, SECONDS)
        figures["Unary calls a second from h2load, thousands"] = calls / SECONDS / 1e3
        figures["Server's CPU time for each call, µs"] = (
            (server.cpu_seconds() - before) / calls * 1e6)
        result = result_of(server.start_load(HITS, 1, 8, 32, SECONDS))
        figures["The same load with random words, thousands a second"] = (
            result["calls"] / result["seconds"] / 1e3)
    for title, questions in [("all present", HITS), ("half misspelt", MIXED)]:
        result = result_of(server.start_load(questions, 256, 8, 8, SECONDS))
        figures[f"Words a second in batches, {title}, millions"] = (
            result["calls"] * 256 / result["seconds"] / 1e6)
    result = result_of(server.start_load(HITS, 1, 1, 1, SECONDS))
    figures["One call at a time, p50, µs"] = result["p50"]
    figures["One call at a time, p99, µs"] = result["p99"]
    figures["Resident memory, MB"] = server.megabytes()
    return figures


def compare(servers: dict[str, Server], rounds: int) -> None:
    samples: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for _ in range(rounds):
        for name, server in servers.items():
            for title, figure in measure(server).items():
                samples[title][name].append(figure)
    print("| | " + " | ".join(servers) + " |\n|---|" + "--:|" * len(servers))
    for title, by_server in samples.items():
        medians = {name: statistics.median(figures) for name, figures in by_server.items()}
        cells = {name: f"{median:,.1f}" for name, median in medians.items()}
        for peer in medians.keys() - {"minlex"}:
            ratio = medians["minlex"] / medians[peer]
            cells[peer] += f" ({ratio if 'a second' in title else 1 / ratio:.2f}x)"
        print(f"| {title} | " + " | ".join(cells.get(name, "") for name in servers) + " |")


def hold_connections(server: Server) -> None:
    calls, memory = 0.0, []
    for _ in range(3):
        load = server.start_load(HITS, 1, 5000, 1, 2 * SECONDS)
        peak = 0.0
        while load.poll() is None:
            peak = max(peak, server.megabytes())
            time.sleep(0.1)
        calls += result_of(load)["calls"]
        memory.append(f"{peak:.0f}")
    print(f"| 5,000 connections, three times | {calls:,.0f} | {', '.join(memory)} |")


def two_versions() -> list[bytes]:
    return [DICTIONARY.read_bytes(), subprocess.check_output(
        [MINLEX, "update", DICTIONARY, "--add", "-", "-o", "-"], input=b"a word of the benchmark's",
        stderr=subprocess.DEVNULL)]


def reload_under_load(server: Server) -> None:
    versions = two_versions()
    load = server.start_load(HITS, 16, 8, 8, 120)
    time.sleep(1)
    memory = [server.megabytes()]
    for count in range(1, 101):
        (FOLDER / "next").write_bytes(versions[count % 2])
        os.replace(FOLDER / "next", DICTIONARY)
        server.process.send_signal(signal.SIGHUP)
        server.wait_for_log("reload done: 1 changed")
        if count in (10, 100):
            time.sleep(0.2)
            memory.append(server.megabytes())
    if load.poll() is not None:
        raise SystemExit("the load ended before the reloads did")
    load.terminate()
    print(f"| 100 reloads: before, after 10, after all | {result_of(load)['calls']:,.0f} | "
          + ", ".join(f"{figure:.0f}" for figure in memory) + " |")


def start_minlex(program: Path = MINLEX) -> Server:
    return Server("grpc", program, "serve", DICTIONARY, "--listen", "127.0.0.1:{port}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --server", description=__doc__)
    parser.add_argument("list", nargs="?", type=Path, default=Path("/usr/share/dict/polish"))
    parser.add_argument("--rounds", type=int, default=5, help="runs to take each median of")
    parser.add_argument("--against", type=Path, metavar="PROGRAM",
                        help="compare only with this other build of minlex")
    arguments = parser.parse_args()
    if len(CORES) < 2:
        parser.error("this needs two cores")
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    words = write_inputs(arguments.list)
    if arguments.against:
        with start_minlex() as minlex, start_minlex(arguments.against) as other:
            compare({"minlex": minlex, "other build": other}, arguments.rounds)
        return
    with (start_minlex() as minlex,
          Server("grpc", BUILD / "bench/server/minlex-grpc-peer", DICTIONARY,
                 "127.0.0.1:{port}") as grpc,
          Server("redis", "redis-server", "--bind", "127.0.0.1", "--port", "{port}", "--save", "",
                 "--dir", FOLDER) as redis):
        fill_redis(redis, words)
        compare({"minlex": minlex, "grpc++": grpc, "Redis": redis}, arguments.rounds)
    print("\n| | Calls, none failed | Resident memory, MB |\n|---|--:|--:|")
    for trial in (hold_connections, reload_under_load):
        with start_minlex() as minlex:
            trial(minlex)
    with start_minlex() as minlex:
        reload_beside_stalled_streams(minlex, DICTIONARY, two_versions())
    suggest_beside_heavy_clients(DICTIONARY, words)


if __name__ == "__main__":
    main()
