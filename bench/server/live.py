"""Measures live dictionaries beside Redis and etcd, and prints the table of docs/benchmarks.md."""

import argparse
import json
import os
import random
import shutil
import socket
import statistics
import subprocess
import time
import urllib.request
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

from processes import BUILD, CORES, Server, free_port, result_of
from serving import DICTIONARY, FOLDER, MINLEX, SECONDS, fill_redis, write_inputs

WORK = FOLDER / "live"
NEW_LISTS = [Path("/usr/share/dict") / name
             for name in ["ukrainian", "ngerman", "american-english-insane"]]
WAITING = 100_000
NO_MERGES = ["--merge-after-seconds", 3600]

# A row's title, minlex's figure, the peer's name and its figure.
Row = tuple[str, float, str, float]


def write_questions(name: str, lines: list[bytes]) -> None:
    (WORK / name).write_bytes(b"".join(line + b"\n" for line in lines))


def write_workloads(words: list[bytes], new_lists: list[Path]) -> None:
    generator = random.Random(2)
    listed = subprocess.check_output([MINLEX, "compile", *new_lists, "-o", "-"])
    new = sorted(set(subprocess.check_output([MINLEX, "list", "-"], input=listed).splitlines())
                 - set(words))
    generator.shuffle(new)
    write_questions("additions", [b"+" + word for word in new])
    write_questions("some additions", [b"+" + word for word in new[:1 << 20]])
    added, removed = new[:WAITING // 2], generator.sample(words, WAITING // 2)
    changes = [b"+" + word for word in added] + [b"-" + word for word in removed]
    generator.shuffle(changes)
    write_questions("changes", changes)
    (WORK / "added").write_bytes(b"\n".join(added))
    (WORK / "removed").write_bytes(b"\n".join(removed))
    (WORK / "changed").mkdir()
    subprocess.run([MINLEX, "update", DICTIONARY, "--add", WORK / "added", "--remove",
                    WORK / "removed", "-o", WORK / "changed/words.dawg"], check=True)
    gone = set(removed)
    lookups = [b"%d%s" % (word not in gone, word)
               for word in generator.choices(words + added, k=1 << 20)]
    write_questions("lookups", lookups)
    write_questions("few lookups", lookups[:1 << 16])


def fresh(name: str, model: str = "") -> Path:
    shutil.rmtree(WORK / name, ignore_errors=True)
    if model:
        shutil.copytree(WORK / model, WORK / name)
    os.sync()
    return WORK / name


class Minlex(Server):
    def __init__(self, *options: object, is_pinned: bool = True) -> None:
        self.http_port = free_port()
        super().__init__("grpc", MINLEX, "serve", *options, "--listen", ":{port}",
                         "--http", f":{self.http_port}", is_pinned=is_pinned)

    def query(self, *arguments: object, stdin: bytes = b"") -> None:
        subprocess.run([MINLEX, "query", f":{self.port}", *map(str, arguments)], input=stdin,
                       check=True, capture_output=True)

    def get(self, path: str) -> str:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return str(direct.open(f"http://127.0.0.1:{self.http_port}{path}").read().decode())

    def metric(self, name: str) -> float:
        return sum(float(line.split()[-1]) for line in self.get("/metrics").splitlines()
                   if line.replace("{", " ").startswith(f"minlex_{name} "))


def start_redis(folder: Path) -> Server:
    return Server("redis", "redis-server", "--bind", "127.0.0.1", "--port", "{port}", "--save", "",
                  "--appendonly", "yes", "--appendfsync", "always", "--dir", folder)


def wait_for_redis(redis: Server, *idle_when: bytes) -> None:
    with socket.create_connection(("127.0.0.1", redis.port)) as connection:
        while True:
            connection.sendall(b"INFO persistence\r\n")
            reply = connection.recv(1 << 16)
            if all(b"\n%s:0" % name in reply for name in [b"loading", *idle_when]):
                return
            time.sleep(0.002)


def rewrite_redis_log(redis: Server) -> None:
    """A rewritten log is what Redis loads fastest."""
    busy = [b"aof_rewrite_in_progress", b"aof_rewrite_scheduled"]
    wait_for_redis(redis, *busy)
    subprocess.run(["redis-cli", "-p", str(redis.port), "bgrewriteaof"], check=True,
                   stdout=subprocess.DEVNULL)
    wait_for_redis(redis, *busy)


def rate(server: Server, questions: str, batch: int, connections: int, depth: int,
         seconds: float = SECONDS) -> float:
    result = result_of(server.start_load(WORK / questions, batch, connections, depth, seconds))
    return result["calls"] * batch / result["seconds"]


def prepare_folders(words: list[bytes]) -> None:
    (WORK / "redis").mkdir()
    with start_redis(WORK / "redis") as redis:
        wait_for_redis(redis)
        fill_redis(redis, words)
        rewrite_redis_log(redis)
    with start_redis(fresh("redis changed", "redis")) as redis:
        wait_for_redis(redis)
        rate(redis, "changes", 1, 64, 1, 600)
        rewrite_redis_log(redis)
    with Minlex("--data", WORK / "copies", *NO_MERGES) as minlex:
        for name in ["words", *range(30)]:
            minlex.query("create", name, DICTIONARY)
            minlex.query("add", name, stdin=(WORK / "added").read_bytes())
            minlex.query("remove", name, stdin=(WORK / "removed").read_bytes())


def redis_rate(questions: str, batch: int, seconds: float) -> float:
    with start_redis(fresh("data", "redis")) as redis:
        wait_for_redis(redis)
        return rate(redis, questions, batch, 64, 1, seconds)


def writing() -> Iterator[Row]:
    theirs = redis_rate("some additions", 1, SECONDS) / 1e3
    for title, dialect in [("Single-word writes a second, thousands", "grpc"),
                           ("The same on `WriteStream`", "stream")]:
        with Minlex(DICTIONARY, "--data", fresh("data")) as minlex:
            minlex.dialect = dialect
            yield title, rate(minlex, "some additions", 1, 64, 1) / 1e3, "Redis", theirs


def batching() -> Iterator[Row]:
    theirs = redis_rate("additions", 256, 600) / 1e6
    with Minlex(DICTIONARY, "--data", fresh("data")) as minlex:
        ours = rate(minlex, "additions", 256, 64, 1, 600) / 1e6
        yield "Words a second in batches of 256, millions", ours, "Redis", theirs
        start = time.monotonic()
        minlex.query("download", "words", "-o", WORK / "downloaded.dawg")
        written = minlex.metric("added_words_total") / 1e6
        seconds = written / ours + time.monotonic() - start
        yield "The same, until all are merged", written / seconds, "Redis", theirs


def waiting() -> Iterator[Row]:
    options = [DICTIONARY, "--data", fresh("data"), *NO_MERGES]
    with start_redis(fresh("other", "redis changed")) as redis:
        wait_for_redis(redis)
        redis_seconds, redis_megabytes = time.monotonic() - redis.started, redis.megabytes()
    with Minlex(*options) as live, Minlex(WORK / "changed") as plain:
        rate(live, "changes", 1, 64, 1, 600)
        for title, unit, batch, depth in [
                ("`Contains` calls a second, thousands", 1e3, 1, 32),
                ("Words looked up a second in batches, millions", 1e6, 256, 8)]:
            yield (title, rate(live, "lookups", batch, 8, depth) / unit,
                   "Read-only", rate(plain, "lookups", batch, 8, depth) / unit)
        yield "Resident memory, MB", live.megabytes(), "Redis", redis_megabytes
        start = time.monotonic()
        live.get("/v1/prefix?dictionary=words&limit=1")
        indexing = time.monotonic() - start
        yield "The same after a search", live.megabytes(), "Redis", redis_megabytes
        if live.metric("waiting_changes") != WAITING:
            raise SystemExit("the changes were merged too soon")
    with Minlex(*options) as live:
        live.get("/v1/contains?dictionary=words&words=a")
        seconds = time.monotonic() - live.started
        yield "Restart after a kill, ms", seconds * 1e3, "Redis", redis_seconds * 1e3
    yield "The first search, ms", indexing * 1e3, "", 0


def merging() -> Iterator[Row]:
    def p99(server: Server) -> float:
        return result_of(server.start_load(WORK / "few lookups", 1, 1, 1, 1))["p99"]

    with Minlex("--data", fresh("data", "copies"), *NO_MERGES) as idle:
        time.sleep(1.5)
        at_rest = p99(idle)
    with Minlex("--data", fresh("data", "copies"), "--merge-after-seconds", 1) as busy:
        while busy.metric("merges_total") == 0:
            time.sleep(0.05)
        yield "p99 of lookups during merges, µs", p99(busy), "Idle", at_rest
        if busy.metric("waiting_changes") == 0:
            raise SystemExit("the merges ended before the lookups did")


def start_etcd(running: ExitStack) -> list[str]:
    """Starts three members, and returns the addresses for their clients."""
    clients, peers = ([f"127.0.0.1:{free_port()}" for _ in range(3)] for _ in range(2))
    cluster = ",".join(f"{number}=http://{peer}" for number, peer in enumerate(peers))
    for number, (client, peer) in enumerate(zip(clients, peers)):
        member = running.enter_context(subprocess.Popen(
            ["etcd", f"--name={number}", f"--data-dir={fresh(f'etcd{number}')}",
             f"--listen-client-urls=http://{client}", f"--advertise-client-urls=http://{client}",
             f"--listen-peer-urls=http://{peer}", f"--initial-advertise-peer-urls=http://{peer}",
             f"--initial-cluster={cluster}"], stderr=subprocess.DEVNULL))
        running.callback(member.kill)
    return clients


def replicating() -> Iterator[Row]:
    with ExitStack() as running:
        members = start_etcd(running)
        replicas = [running.enter_context(Minlex(DICTIONARY, "--data", fresh(f"replica{number}"),
                                                 "--etcd", f"http://{member}", is_pinned=False))
                    for number, member in enumerate(members)]
        while any(replica.metric("dictionary_words") == 0 for replica in replicas):
            if time.monotonic() > replicas[0].started + 60:
                raise SystemExit("the replicas have not reached etcd")
            time.sleep(0.1)
        times = json.loads(subprocess.check_output(
            [BUILD / "bench/server/minlex-replication", "3000",
             ",".join(f":{replica.port}" for replica in replicas), ",".join(members)]))
        yield ("From a write's reply until three replicas have it, p99, µs", times["seen p99"],
               "etcd's put", times["put p99"])
        yield "A write to a replica, p99, µs", times["write p99"], "etcd's put", times["put p99"]
        yield ("Single-word writes a second to one replica, thousands",
               rate(replicas[0], "some additions", 1, 64, 1) / 1e3, "", 0)


TRIALS: list[Callable[[], Iterator[Row]]] = [writing, batching, waiting, merging, replicating]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --live", description=__doc__)
    parser.add_argument("list", nargs="?", type=Path, default=Path("/usr/share/dict/polish"))
    parser.add_argument("--new", nargs="+", type=Path, default=NEW_LISTS, metavar="LIST",
                        help="the lists whose words are added")
    parser.add_argument("--rounds", type=int, default=5, help="runs to take each median of")
    parser.add_argument("--only", choices=[trial.__name__ for trial in TRIALS])
    arguments = parser.parse_args()
    if len(CORES) < 2:
        parser.error("this needs two cores")
    words = write_inputs(arguments.list)
    fresh(".").mkdir()
    write_workloads(words, arguments.new)
    prepare_folders(words)
    samples: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for trial in [trial for trial in TRIALS if arguments.only in (None, trial.__name__)]:
        for _ in range(arguments.rounds):
            for title, ours, peer, theirs in trial():
                samples[title, peer].append((ours, theirs))
    print("| | minlex | Peer | Its figure | minlex's divided by it |\n|---|--:|---|--:|--:|")
    for (title, peer), pairs in samples.items():
        ours, theirs = (statistics.median(column) for column in zip(*pairs))
        print(f"| {title} | {ours:,.1f} | {peer} | "
              + (f"{theirs:,.1f} | {ours / theirs:.3g} |" if peer else " |  |"))


if __name__ == "__main__":
    main()
