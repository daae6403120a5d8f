"""What heavy clients and stalled ones cost the others."""

import http.client
import json
import random
import signal
import statistics
import subprocess
import threading
import time
from pathlib import Path

from processes import BUILD, Server, free_port

MINLEX = BUILD / "minlex"
HEAVY_CLIENTS = 16
SECONDS = 10


def misspelt(words: list[bytes], count: int, generator: random.Random) -> list[str]:
    texts = [word.decode() for word in generator.sample(words, count)]
    return [text[:len(text) // 2] + "q" + text[len(text) // 2 + 1:] for text in texts]


def post(connection: http.client.HTTPConnection, call: str, **fields: object) -> float:
    """Returns the milliseconds that the call took."""
    body = json.dumps({"dictionary": "words", **fields}).encode()
    start = time.perf_counter()
    connection.request("POST", f"/v1/{call}", body)
    response = connection.getresponse()
    answer = response.read()
    if response.status != 200:
        raise RuntimeError(f"{call} failed: {answer!r}")
    return 1000 * (time.perf_counter() - start)


def time_suggestions(port: int, words: list[bytes], call: str, fields: dict[str, object]) -> str:
    """A table's row for three-word calls of Suggest, beside clients that repeat that call."""
    stop = threading.Event()
    heavy_times: list[float] = []

    def repeat() -> None:
        connection = http.client.HTTPConnection("127.0.0.1", port)
        while not stop.is_set():
            heavy_times.append(post(connection, call, **fields))

    threads = [threading.Thread(target=repeat, daemon=True)
               for _ in range(HEAVY_CLIENTS if call else 0)]
    for thread in threads:
        thread.start()
    connection = http.client.HTTPConnection("127.0.0.1", port)
    generator = random.Random(1)
    times = []
    end = time.monotonic() + SECONDS
    while time.monotonic() < end:
        times.append(post(connection, "suggest", words=misspelt(words, 3, generator)))
        time.sleep(0.01)
    if not all(thread.is_alive() for thread in threads):
        raise SystemExit("a heavy client failed")
    stop.set()
    for thread in threads:
        thread.join()
    percentiles = statistics.quantiles(times, n=100)
    heavy = f"{statistics.median(heavy_times):,.0f} ms" if call else ""
    return f"{percentiles[49]:.1f} ms | {percentiles[98]:.1f} ms | {heavy}"


def suggest_beside_heavy_clients(dictionary: Path, words: list[bytes]) -> None:
    generator = random.Random(2)
    loads: dict[str, tuple[str, dict[str, object]]] = {
        "Nothing": ("", {}),
        "`Suggest` for 20 words": ("suggest", {"words": misspelt(words, 20, generator)}),
        "`Suggest` for 100 words": ("suggest", {"words": misspelt(words, 100, generator)}),
        "`Grep` for `.*a.{30}`": ("grep", {"pattern": ".*a.{30}"}),
        "`Fuzzy` at distance 5": ("fuzzy", {"word": "nieprzypadkowo", "distance": 5})}
    port = free_port()
    print(f"\n| A three-word `Suggest`, beside {HEAVY_CLIENTS} clients of | p50 | p99 "
          "| Their own p50 |\n|---|--:|--:|--:|")
    with Server("grpc", MINLEX, "serve", dictionary, "--listen", "127.0.0.1:{port}", "--http",
                f"127.0.0.1:{port}") as server:
        server.wait_for_log("for HTTP")
        for title, (call, fields) in loads.items():
            print(f"| {title} | {time_suggestions(port, words, call, fields)} |", flush=True)


def reload_beside_stalled_streams(server: Server, dictionary: Path, versions: list[bytes]) -> None:
    """Before each reload, one more client starts to list all words, and never reads them."""
    request = dictionary.with_name("listing.bin")
    request.write_bytes(b"\0\0\0\0\x07\x0a\x05words")
    clients = []
    memory = []
    try:
        for count in range(1, 91):
            clients.append(subprocess.Popen(
                ["nghttp", "-d", request, "-H", "te: trailers", "-H",
                 "content-type: application/grpc",
                 f"http://127.0.0.1:{server.port}/minlex.v1.Lookup/PrefixStream"],
                stdout=subprocess.PIPE))
            time.sleep(0.1)
            dictionary.with_name("next").write_bytes(versions[count % 2])
            dictionary.with_name("next").replace(dictionary)
            server.process.send_signal(signal.SIGHUP)
            server.wait_for_log("reload done: 1 changed")
            if count % 30 == 0:
                memory.append(f"{server.megabytes():.0f}")
    finally:
        for client in clients:
            client.kill()
            client.communicate()
    print(f"| 30, 60 and 90 reloads, each with a stalled stream | | {', '.join(memory)} |")
