"""Slow queries: they hold up no shorter one, and end when their client has gone."""

import gzip
import json
import socket

import grpc
import pytest

from harness import PATIENCE, ask, wait_until

# Combining marks in falling order, which take quadratic time to sort.
SLOW_WORD = "a" + "\u0345" * 500 + "\u0334" * 500
ENDLESS = 30_000


@pytest.fixture
def server(serve, dictionaries):
    return serve(dictionaries, "--threads", 1, "--max-work", 10**12, "--max-message-bytes", 10**9)


def slow_request(copies):
    return ask([SLOW_WORD.encode()] * copies)


def post_slow_request(server, copies):
    body = gzip.compress(json.dumps({"dictionary": "small", "words": [SLOW_WORD] * copies},
                                    ensure_ascii=False).encode(), 1)
    connection = socket.create_connection(("127.0.0.1", server.http_port), PATIENCE)
    connection.sendall(b"POST /v1/contains HTTP/1.1\r\nHost: x\r\nContent-Encoding: gzip\r\n"
                       b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    return connection


def test_a_slow_query_holds_up_no_lookup_and_can_be_cancelled(server):
    lookup = server.stub()
    slow = lookup.Contains.future(slow_request(ENDLESS), compression=grpc.Compression.Gzip)
    wait_until(lambda: server.metric("worker_queries_total") == 1)
    for client in [lookup, server.stub()] * 50:
        assert client.Contains(ask([b"car"])).found == [True]
    assert all(server.stub().Contains(ask([b"car"] * 50_000)).found)
    assert not slow.done()
    slow.cancel()
    assert lookup.Contains(slow_request(40), timeout=20).found == [False] * 40


def test_middling_work_passes_long_work_on_its_own_connection(server):
    lookup = server.stub()
    long_calls = [lookup.Contains.future(slow_request(1500)) for _ in range(12)]
    wait_until(lambda: server.metric("worker_queries_total") == len(long_calls))
    # For the first tier and for the second, each well within its patience on a loaded machine.
    for copies in [5, 15]:
        assert lookup.Contains(slow_request(copies), PATIENCE).found == [False] * copies
    assert sum(call.done() for call in long_calls) < len(long_calls) / 2
    for call in long_calls:
        call.cancel()


@pytest.mark.parametrize("pipelined", [b"", b"GET / HTTP/1.0\r\n\r\n"])
def test_an_http_client_that_leaves_cancels_its_query(server, pipelined):
    with post_slow_request(server, ENDLESS) as connection:
        wait_until(lambda: server.metric("worker_queries_total") == 1)
        connection.sendall(pipelined)
    wait_until(lambda: server.metric("calls_total", method="minlex.v1.Lookup/Contains") == 1)
    assert server.metric("calls_total", protocol="http", status="CANCELLED") == 1


def test_an_http_client_that_has_only_finished_sending_gets_its_answer(server):
    with post_slow_request(server, 1000) as connection:
        connection.shutdown(socket.SHUT_WR)
        response = connection.makefile("rb").read()
    assert response.startswith(b"HTTP/1.1 200 OK\r\n") and response.count(b"false") == 1000
