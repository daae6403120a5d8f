"""JSON, metrics and HTTP itself."""

import base64
import gzip
import re
import socket
from urllib.parse import urlencode

import pytest

from harness import PATIENCE, ask, compile_words, pb


def exchange(server, request):
    with socket.create_connection(("127.0.0.1", server.http_port), PATIENCE) as connection:
        connection.sendall(request)
        return connection.makefile("rb").read()


@pytest.mark.parametrize("path, query, expected", [
    ("contains", {"words": ["z\u030cena", "", '"quoted" \\ word']}, {"found": [True, False, True]}),
    ("contains", {}, {"found": []}),
    ("prefix", {"prefix": "žen"}, {"words": ["žena", "ženami"]}),
    ("prefix", {"prefix": "car", "limit": 1}, {"words": ["car"], "truncated": True}),
    ("prefix", {"prefix": "q"}, {"words": [], "truncated": False, "next_page_token": ""}),
    ("prefix-count", {"prefix": "žen"}, {"count": 2}),
    ("range", {"start": "car", "end": "carpet"}, {"words": ["car"]}),
    ("range", {"end": ""}, {"words": []}),
    ("prefixes-of", {"text": "carpets", "longest": "true"}, {"words": ["carpet"]}),
    ("grep", {"pattern": "car.+"}, {"words": ["carpet"]}),
    ("id", {"words": ['"quoted" \\ word', "q"]}, {"found": [True, False], "ids": [0, 0]}),
    ("word", {"ids": [1, 2**64 - 1]}, {"words": ["<img src=x onerror=alert(1)>", ""]}),
])
def test_get_and_post(server, path, query, expected):
    query = {"dictionary": "small", **query}
    status, reply = server.http(f"/v1/{path}", query)
    assert status == 200 and {key: reply[key] for key in expected} == expected
    assert server.http(f"/v1/{path}?{urlencode(query, doseq=True)}") == (200, reply)


def test_every_call_that_is_not_a_stream_has_a_path(server):
    for method in pb.DESCRIPTOR.services_by_name["Lookup"].methods:
        if not method.name.endswith("Stream"):
            path = re.sub("(?<=.)([A-Z])", r"-\1", method.name.removeprefix("List")).lower()
            status, _ = server.http(f"/v1/{path}?dictionary=small")
            assert status == 200, path


def test_paging_through_a_large_listing(server, words):
    found, token = [], ""
    while token or not found:
        page = server.http(f"/v1/prefix?dictionary=large&page_token={token}")[1]
        found, token = found + page["words"], page["next_page_token"]
    assert [word.encode() for word in found] == words["large"]


def test_bytes_that_are_not_text_go_both_ways(server):
    listed = server.http("/v1/prefix?dictionary=raw")[1]["words"]
    assert listed[2] == "a\0b" and listed[-1] == {"base64": base64.b64encode(b"\xff\xfe").decode()}
    assert all(server.http("/v1/contains", {"dictionary": "raw", "words": listed})[1]["found"])
    assert server.http("/v1/contains?dictionary=raw&words=%FF%FE")[1] == {"found": [True]}


def test_a_body_as_people_send_it(server):
    body = '{"dictionary": "small",\r\n "words": ["žena"]}\r\n'.encode()
    for sent, headers in [(b"\xef\xbb\xbf" + body, {}), (iter([body[:9], body[9:]]), {}),
                          (gzip.compress(body), {"Content-Encoding": "gzip"}),
                          (body, {"Expect": "100-continue"})]:
        assert server.http("/v1/contains", sent, headers) == (200, {"found": [True]})


@pytest.mark.parametrize("path, body, status, said", [
    ("/v1/contains?dictionary=none", None, 404, 'no dictionary is named "none"'),
    ("/v1/contains?dictionary=%FF", None, 400, "dictionary must be UTF-8"),
    ("/v1/contains?word=a", None, 400, "the fields are dictionary, words"),
    ("/v1/prefix?dictionary=small&limit=-1", None, 400, "limit takes whole numbers"),
    ("/v1/prefix", {"limit": 1.5}, 400, "limit takes whole numbers"),
    ("/v1/prefix", {"prefix": ["a"]}, 400, "prefix must be a string"),
    ("/v1/prefixes-of?longest=perhaps", None, 400, "true or false"),
    ("/v1/contains", {"words": [1]}, 400, "list of strings"),
    ("/v1/contains", b'{"words": [}', 400, "at byte 11"),
    ("/v1/contains", b"[]", 400, "JSON object"),
    ("/v1/contains", b"[" * 100_000, 400, "not JSON"),
    ("/v1/id?dictionary=large", None, 400, "--ids"),
    ("/v2/<b>", None, 404, "/v1/contains"),
    ("/?" + "x" * 17_000, None, 431, "POST"),
], ids=lambda value: str(value)[:30])
def test_errors(server, path, body, status, said):
    answer = server.http(path, body)
    assert answer[0] == status and said in answer[1]["error"]["message"]


def test_other_verbs_and_syntax(server):
    assert server.http("/v1/contains", verb="DELETE")[0] == 405
    assert server.http("/v1/contains", b"x", {"Content-Encoding": "gzip"})[0] == 400
    assert server.http("/v1/contains", b"x", {"Content-Encoding": "br"})[0] == 415
    assert exchange(server, b"HEAD / HTTP/1.0\r\n\r\n").endswith(b"\r\n\r\n")
    assert exchange(server, b"\x16\x03\x01 hello\r\n\r\n").startswith(b"HTTP/1.1 400")


def test_pipelined_requests_are_answered_in_order(server):
    slow = b"GET /v1/prefix?dictionary=large HTTP/1.1\r\n\r\n"
    quick = "GET /v1/prefix-count?dictionary=small&prefix=žen HTTP/1.1\r\n\r\n".encode()
    replies = exchange(server, (slow + quick * 100) * 2 + b"GET /healthz HTTP/1.0\r\n\r\n")
    assert re.findall(rb'"truncated"|\{"count":2\}|SERVING', replies) == (
        [b'"truncated"'] + [b'{"count":2}'] * 100) * 2 + [b"SERVING"]


def test_metrics(serve, tmp_path):
    name = 'a"b\\c\nd'
    server = serve(compile_words(tmp_path / f"{name}.dawg", [b"one", b"two"]))
    assert server.metric("dictionary_words", dictionary=name) == 2
    assert r"c\x0Ad" in server.log
    for _ in range(3):
        server.stub().Contains(ask([b"one"], name))
    server.http("/v1/contains?dictionary=none")
    labels = {"protocol": "grpc", "method": "minlex.v1.Lookup/Contains"}
    assert server.metric("calls_total", status="OK", **labels) == 3
    assert server.metric("calls_total", status="NOT_FOUND", protocol="http") == 1
    buckets = [sample for sample in server.samples() if sample.name.endswith("_bucket")
               and sample.labels["protocol"] == "grpc"]
    bounds = [float(bucket.labels["le"]) for bucket in buckets]
    counts = [bucket.value for bucket in buckets]
    assert bounds == sorted(bounds) and bounds[-1] == float("inf") and counts == sorted(counts)
    assert counts[-1] == server.metric("call_seconds_count", **labels) == 3
    assert 0 < server.metric("call_seconds_sum", **labels) <= 3 * bounds[counts.index(3)]


def test_a_client_that_has_finished_sending_still_gets_a_slow_answer(server):
    with socket.create_connection(("127.0.0.1", server.http_port), PATIENCE) as connection:
        connection.sendall(b"GET /v1/prefix?dictionary=large HTTP/1.1\r\n\r\n")
        connection.shutdown(socket.SHUT_WR)
        assert connection.makefile("rb").read().endswith(b'"}\n')
