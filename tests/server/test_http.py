"""JSON and metrics."""

import base64
import gzip
import re
from urllib.parse import urlencode

import pytest

from harness import ask, compile_words, pb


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
    ("scan", {"text": "o car!", "values": "true"},
     {"occurrences": [{"start": 2, "end": 5, "word": "car", "value": "CAR"}], "next_offset": 6}),
    ("suffixes-of", {"texts": ["my.car", "oscar"], "at": "."},
     {"suffixes": [{"words": ["car"]}, {"words": []}]}),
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
            status, reply = server.http(f"/v1/{path}?dictionary=small")
            if path in ("analyze", "forms"):
                assert "has no analyses" in reply["error"]["message"]
            elif path == "search":
                assert "has no records" in reply["error"]["message"]
            else:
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
    ("/v1/contains?dictionary=small&dictionary=raw", None, 400, '"dictionary" is given twice'),
    ("/v1/prefix?limit=0", {"limit": 2}, 400, '"limit" is given twice'),
    ("/v1/prefix", {"page_token": "", "pageToken": "a"}, 400, '"page_token" is given twice'),
    ("/v1/contains", rb'{"words": ["\",}"], "w\u006frds": []}', 400, '"words" is given twice'),
    ("/v1/word?numbers=strings", {"numbers": "plain"}, 400, '"numbers" is given twice'),
    ("/v1/word?numbers=text", None, 400, "strings or plain"),
    ("/v1/id?dictionary=large", None, 400, "--ids"),
    ("/v2/<b>", None, 404, "/v1/contains"),
    ("/?" + "x" * 17_000, None, 431, "POST"),
], ids=lambda value: str(value)[:30])
def test_errors(server, path, body, status, said):
    answer = server.http(path, body)
    assert answer[0] == status and said in answer[1]["error"]["message"]


def test_a_field_may_be_repeated_with_one_value(server):
    body = b'{"limit": 1, "prefix": "car", "limit": 1}'
    reply = server.http("/v1/prefix?dictionary=small&limit=01&dictionary=small", body)[1]
    assert reply["words"] == ["car"]


def test_other_verbs_and_encodings(server):
    assert server.http("/v1/contains", verb="DELETE")[0] == 405
    assert server.http("/v1/contains", b"x", {"Content-Encoding": "gzip"})[0] == 400
    assert server.http("/v1/contains", b"x", {"Content-Encoding": "br"})[0] == 415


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
