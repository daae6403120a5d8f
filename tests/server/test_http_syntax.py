"""HTTP/1.1 as RFC 9112 has it, byte by byte."""

import email.utils
import gzip
import re
import socket
import time

import pytest

from harness import PATIENCE

BODY = b'{"dictionary": "small", "words": ["car"]}'
CHUNKED = b"%x\r\n%s\r\n0\r\n\r\n" % (len(BODY), BODY)
FOUND = b'{"found":[true]}\n'
LAST = b"GET /healthz HTTP/1.0\r\n\r\n"


def exchange(server, request):
    with socket.create_connection(("127.0.0.1", server.http_port), PATIENCE) as connection:
        connection.sendall(request)
        return connection.makefile("rb").read()


def statuses(replies):
    return [int(status) for status in re.findall(rb"HTTP/1.1 (\d+)", replies)]


def post(*fields, body=BODY, version=b"1.1"):
    return b"\r\n".join([b"POST /v1/contains HTTP/" + version, b"Host: x", *fields, b"", body])


def test_head_and_what_is_not_http(server):
    assert exchange(server, b"HEAD / HTTP/1.0\r\n\r\n").endswith(b"\r\n\r\n")
    assert exchange(server, b"\x16\x03\x01 hello\r\n\r\n").startswith(b"HTTP/1.1 400")


def test_pipelined_requests_are_answered_in_order(server):
    slow = b"GET /v1/prefix?dictionary=large HTTP/1.1\r\nHost: x\r\n\r\n"
    quick = "GET /v1/prefix-count?dictionary=small&prefix=žen HTTP/1.1\r\nHost: x\r\n\r\n".encode()
    replies = exchange(server, (slow + quick * 100) * 2 + LAST)
    assert re.findall(rb'"truncated"|\{"count":2\}|SERVING', replies) == (
        [b'"truncated"'] + [b'{"count":2}'] * 100) * 2 + [b"SERVING"]


@pytest.mark.parametrize("fields, version, status", [
    ([b"Transfer-Encoding: gzip"], b"1.1", 400),
    ([b"Transfer-Encoding: identity"], b"1.1", 400),
    ([b"Transfer-Encoding:"], b"1.1", 400),
    ([b"Transfer-Encoding: chunked, gzip"], b"1.1", 400),
    ([b"Transfer-Encoding: chunked", b"Transfer-Encoding: chunked"], b"1.1", 400),
    ([b"Transfer-Encoding: gzip", b"Content-Length: 0"], b"1.1", 400),
    ([b"Content-Length: 0", b"Transfer-Encoding: chunked"], b"1.1", 400),
    ([b"Content-Length: 0", b"Content-Length: 25"], b"1.1", 400),
    ([b"Transfer-Encoding: chunked", b"Connection: keep-alive"], b"1.0", 400),
    ([b"Transfer-Encoding: gzip, chunked"], b"1.1", 501),
])
def test_a_body_of_unknown_length_is_never_read_as_a_request(server, fields, version, status):
    assert statuses(exchange(server, post(*fields, body=LAST, version=version))) == [status]


def test_codings_have_any_case(server):
    zipped = gzip.compress(BODY)
    requests = [post(b"Transfer-Encoding: Chunked", body=CHUNKED)] + [
        post(b"Content-Encoding: " + name, b"Content-Length: %d" % len(zipped), body=zipped)
        for name in [b"GZip", b"x-gzip", b"identity, gzip"]]
    assert exchange(server, b"".join(requests) + LAST).count(FOUND) == 4
    twice = exchange(server, post(*[b"Content-Encoding: gzip"] * 2, body=LAST))
    assert statuses(twice)[0] == 415 and b"Accept-Encoding: gzip" in twice


@pytest.mark.parametrize("fields, status", [
    (b"", 400), (b"Host: a\r\nHost: b\r\n", 400), (b"Host: a b\r\n", 400), (b"Host: a/b\r\n", 400),
    (b"Host: a\r\nAuthorization: a\r\nAuthorization: b\r\n", 400),
    (b"Host: [::1]:80\r\n", 200), (b"Host:\r\n", 200)])
def test_one_sound_host(server, fields, status):
    request = b"GET /healthz HTTP/1.1\r\nConnection: close\r\n%s\r\n" % fields
    assert statuses(exchange(server, request)) == [status]


def test_a_target_may_be_a_whole_url(server):
    for target, expected in [(b"HTTP://a:1/v1/contains?dictionary=small&words=car", FOUND),
                             (b"https://a", b"</html>\n"), (b"http://a?b=/c", b"</html>\n")]:
        assert exchange(server, b"GET %s HTTP/1.0\r\n\r\n" % target).endswith(expected)


def test_empty_lines_may_come_before_a_request(server):
    request = post(b"Content-Length: %d" % len(BODY))
    assert statuses(exchange(server, b"\r\n".join([b"", request, request, LAST]))) == [200] * 3


def test_a_response_has_its_date(server):
    date = re.search(rb"\r\nDate: (\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT)\r\n",
                     exchange(server, LAST))
    assert abs(email.utils.parsedate_to_datetime(date[1].decode()).timestamp()
               - time.time()) < PATIENCE


@pytest.mark.parametrize("version, expected", [(b"1.0", [200]), (b"1.1", [100, 200])])
def test_only_http_1_1_is_told_to_continue(server, version, expected):
    request = post(b"Expect: 100-Continue", b"Connection: close",
                   b"Content-Length: %d" % len(BODY), version=version)
    assert statuses(exchange(server, request)) == expected
