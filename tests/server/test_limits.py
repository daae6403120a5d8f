"""Each limit, at its value and past it."""

import gzip
import os
import re
import resource
import socket
import subprocess
import time
from pathlib import Path

import grpc
import pytest

from frames import RawClient, framed
from harness import IS_SANITIZED, PATIENCE, PROGRAM, ask, compile_words, pb, refusal, wait_until

CAR = framed(ask([b"car"]))


def assert_exhausted(flag, call, request, **options):
    status, message = refusal(call, request, **options)
    assert status == "RESOURCE_EXHAUSTED" and flag in message


def test_message_size(serve, dictionaries):
    server = serve(dictionaries, "--max-message-bytes", 100_000)
    lookup = server.stub()
    fits, too_large = ask([b"a" * 99_989]), ask([b"a" * 99_990])
    assert fits.ByteSize() == 100_000
    for compression in [grpc.Compression.NoCompression, grpc.Compression.Gzip]:
        assert lookup.Contains(fits, compression=compression).found == [False]
        assert_exhausted("--max-message-bytes", lookup.Contains, too_large, compression=compression)
    assert_exhausted("--max-message-bytes", lookup.Word,
                     pb.WordRequest(dictionary="raw", ids=[3, 3]))
    assert server.http("/v1/contains", b" " * 100_001)[0] == 413
    bomb = gzip.compress(b" " * 50_000_000)
    assert server.http("/v1/contains", bomb, {"Content-Encoding": "gzip"})[0] == 413


def test_many_large_requests_at_once_take_turns(serve, dictionaries):
    lookup = serve(dictionaries, "--max-message-bytes", 300_000).stub()
    calls = [lookup.Contains.future(ask([b"a" * 250_000, b"car"]), PATIENCE) for _ in range(40)]
    assert all(call.result().found == [False, True] for call in calls)


def test_batch_size(serve, dictionaries):
    server = serve(dictionaries, "--max-batch", 3)
    lookup = server.stub()
    assert lookup.Contains(ask([b"car"] * 3)).found == [True] * 3
    assert_exhausted("--max-batch", lookup.Contains, ask([b"car"] * 4))
    assert_exhausted("--max-batch", lookup.Id, pb.IdRequest(dictionary="small", words=[b""] * 4))
    assert_exhausted("--max-batch", lookup.Word, pb.WordRequest(dictionary="small", ids=[0] * 4))
    assert server.http("/v1/contains", {"dictionary": "small", "words": ["a"] * 4})[0] == 413


def test_a_cut_page_says_so(serve, dictionaries, words):
    lookup = serve(dictionaries, "--max-results", 7).stub()
    for limit in [0, 8, 2**64 - 1]:
        page = lookup.Prefix(pb.PrefixRequest(dictionary="small", limit=limit))
        assert page.words == words["small"][:7] and page.truncated
    pages = list(lookup.PrefixStream(pb.PrefixRequest(dictionary="small")))
    assert {len(page.words) for page in pages[:-1]} == {7}


def test_long_words_make_pages_that_a_stock_client_accepts(serve, tmp_path):
    chain = [b"a" * length for length in range(60_000, 60_100)]
    lookup = serve(compile_words(tmp_path / "long.dawg", chain)).stub()
    for page in [lookup.Prefix(pb.PrefixRequest(dictionary="long")),
                 lookup.PrefixesOf(pb.PrefixesOfRequest(dictionary="long", text=chain[-1]))]:
        assert page.truncated and page.words == chain[:len(page.words)]


def test_work(serve, dictionaries, words):
    server = serve(dictionaries, "--max-work", 2000)
    lookup = server.stub()
    count = pb.PrefixCountRequest(dictionary="large", prefix=b"a")
    assert_exhausted("--max-work", lookup.PrefixCount, count)
    assert server.http("/v1/prefix-count?dictionary=large&prefix=a")[0] == 413
    assert_exhausted("--max-work", lookup.Contains, ask(["a\u0301\u0316".encode() * 100]))
    page = lookup.Prefix(pb.PrefixRequest(dictionary="large"))
    assert page.truncated and page.words == words["large"][:len(page.words)]
    assert server.http("/v1/prefix?dictionary=large")[1]["truncated"]
    assert_exhausted("--max-work", lookup.Grep, pb.GrepRequest(dictionary="large", pattern=b".*q"))


def test_streams(serve, dictionaries):
    server = serve(dictionaries, "--max-streams", 2)
    client = RawClient(server.port)
    streams = [client.start(end=False) for _ in range(3)]
    assert client.result(streams[2]).end == "REFUSED_STREAM"
    client.send(streams[0], CAR)
    assert client.result(streams[0]).end == 0
    client.socket.close()
    lookup = server.stub()
    calls = [lookup.Contains.future(ask([b"car"])) for _ in range(50)]
    assert all(call.result().found == [True] for call in calls)


@pytest.mark.parametrize("resets, goaways", [(20, []), (21, [11])])
def test_resets(serve, dictionaries, resets, goaways):
    client = RawClient(serve(dictionaries, "--max-resets", 20).port)
    for _ in range(resets):
        client.h2.reset_stream(client.start(body=CAR), 8)
    stream = client.start(body=CAR)
    client.read_until(lambda: client.is_closed or client.calls[stream].end == 0)
    client.socket.close()
    assert [code for _, code in client.goaways] == goaways


def test_connections(serve, dictionaries):
    server = serve(dictionaries, "--max-connections", 2)
    holders = [RawClient(server.port) for _ in range(2)]
    assert [holder.call(body=CAR).end for holder in holders] == [0, 0]
    status, reply = server.http("/healthz")
    assert status == 503 and "--max-connections" in reply["error"]["message"]
    assert_exhausted("--max-connections", server.stub().Contains, ask([]))
    done = subprocess.run([PROGRAM, "query", server.address, "dictionaries"], capture_output=True)
    assert done.returncode == 2 and b"--max-connections" in done.stderr
    for holder in holders:
        holder.socket.close()
    wait_until(lambda: server.http("/healthz")[0] == 200)


def test_idle_time(serve, dictionaries):
    """idle_test.cc has the exact times. This shows that the option reaches the limit."""
    server = serve(dictionaries, "--max-idle-seconds", 1)
    silent = RawClient(server.port)
    silent_http, slow_http = (socket.create_connection(("127.0.0.1", server.http_port), PATIENCE)
                              for _ in range(2))
    slow_http.sendall(b"GET / HTTP/1.1\r\nHost:")
    stalled, deaf = RawClient(server.port), RawClient(server.port, window=0)
    streams = stalled.start(body=CAR[:-1], end=False), deaf.start(body=CAR)
    stalled.flush()
    deaf.flush()
    assert (stalled.result(streams[0]).end, deaf.result(streams[1]).end) == (4, "CANCEL")
    assert silent.socket.makefile("rb").read()
    for client in [stalled, deaf]:
        client.wait_for_close()
        assert client.goaways[-1][1] == 0
    assert silent_http.recv(1) == b"" and slow_http.recv(12) == b"HTTP/1.1 408"


def test_clients_that_never_read_cost_bounded_memory_and_are_dropped(serve, dictionaries):
    server = serve(dictionaries, "--max-buffer-bytes", 2_000_000, "--max-connections", 100,
                   "--max-idle-seconds", 3)
    before = server.megabytes()
    clients = [RawClient(server.port, window) for window in [0, 1 << 30] * 4]
    for client in clients:
        for method in ["Prefix", "PrefixStream"] * 20:
            client.start(method, framed(pb.PrefixRequest(dictionary="large")))
        client.flush()
    pipelined = socket.create_connection(("127.0.0.1", server.http_port))
    pipelined.sendall(b"GET /v1/prefix?dictionary=large HTTP/1.1\r\nHost: x\r\n\r\n" * 500)
    lookup = server.stub()

    def has_dropped_them():
        assert lookup.Contains(ask([b"car"] * 500)).found == [True] * 500
        assert server.metric("buffered_bytes") < 8_000_000
        # The server grows by 25 to 33 MB here, and by over 42 MB if its buffers have no limit.
        assert IS_SANITIZED or server.megabytes() < before + 38
        return server.metric("connections") == 2

    wait_until(has_dropped_them)
    assert server.metric("calls_total", status="RESOURCE_EXHAUSTED") > 0
    assert server.metric("buffered_bytes") == 0


def test_stalled_clients_lose_their_buffers_to_healthy_ones(serve, dictionaries):
    server = serve(dictionaries, "--max-buffer-bytes", 3_000_000)
    clients = [RawClient(server.port, window=0) for _ in range(10)]
    for client in clients:
        for _ in range(4):
            client.start("Prefix", framed(pb.PrefixRequest(dictionary="large")))
        client.flush()
    wait_until(lambda: server.metric("buffered_bytes") > 2_800_000
               or server.metric("calls_total", status="RESOURCE_EXHAUSTED"))

    def have_stalled():
        before = server.metric("buffered_bytes")
        time.sleep(0.6)
        return server.metric("buffered_bytes") == before

    wait_until(have_stalled)
    lookup = server.stub()
    # Few words, so that even under a sanitizer it is not held for the half second of a stall.
    large_but_quick = ask([b"z" * 100_000] * 8 + [b"car"])
    for _ in range(3):
        assert lookup.Contains(large_but_quick).found == [False] * 8 + [True]
        assert len(server.http("/v1/prefix?dictionary=large")[1]["words"]) == 10_000
    assert server.metric("buffered_bytes") <= 3_000_000
    for client in clients:
        client.socket.close()


def test_a_stream_is_charged_for_its_inflated_request(serve, dictionaries):
    server = serve(dictionaries)
    client = RawClient(server.port, window=0)
    request = pb.RangeRequest(dictionary="large", end=b"z" * 2_000_000).SerializeToString()
    client.start("RangeStream", framed(gzip.compress(request), 1), True, {"grpc-encoding": "gzip"})
    client.flush()
    wait_until(lambda: server.metric("buffered_bytes") > 2_000_000)
    client.socket.close()


def test_running_out_of_descriptors(serve, dictionaries):
    server = serve(dictionaries)
    # UBSan needs a pipe to check a class the first time, and reports a bad object without one.
    first = RawClient(server.port)
    assert first.call(body=CAR).end == 0
    first.socket.close()
    assert server.metric("accept_errors_total") == 0
    pid = server.process.pid
    limits = resource.prlimit(pid, resource.RLIMIT_NOFILE)
    wait_until(lambda: server.metric("connections") == 1)
    one_more = len(os.listdir(f"/proc/{pid}/fd")) + 1
    resource.prlimit(pid, resource.RLIMIT_NOFILE, (one_more, limits[1]))
    started = time.monotonic()
    clients = [RawClient(server.port) for _ in range(10)]
    server.wait_for_log("cannot accept a connection: Too many open files")
    time.sleep(0.5)
    resource.prlimit(pid, resource.RLIMIT_NOFILE, limits)
    for client in clients:
        assert client.call(body=CAR).end == 0
        client.socket.close()
    assert 1 <= server.metric("accept_errors_total") <= 2 + 20 * (time.monotonic() - started)
    assert server.log.count("cannot accept") == 1


def test_a_low_limit_on_files_lowers_the_limit_on_connections(serve, dictionaries):
    server = serve(dictionaries, "--threads", 2, command=[
        "prlimit", "--nofile=100", PROGRAM, "serve", "--listen=:0", "--http=:0"])
    assert "allows only 52 connections" in server.log


def test_a_thousand_connections(server, tmp_path):
    Path(tmp_path / "request").write_bytes(CAR)
    report = subprocess.check_output(
        ["h2load", "-c1000", "-n3000", "-d", tmp_path / "request", "-Hte: trailers",
         "-Hcontent-type: application/grpc", f"http://{server.address}/minlex.v1.Lookup/Contains"],
        text=True, timeout=PATIENCE)
    assert re.search("3000 succeeded", report)
    assert server.metric("calls_total", protocol="grpc", status="OK") == 3000
