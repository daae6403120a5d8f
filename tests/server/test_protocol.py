"""gRPC's rules for HTTP/2, frame by frame."""

import gzip
import random
import socket
import time

import pytest

from frames import RawClient, framed
from harness import ask, pb

CAR = ask([b"car"]).SerializeToString()
FOUND = framed(pb.ContainsResponse(found=[True]))
GZIP = {"grpc-encoding": "gzip"}


@pytest.fixture
def client(server):
    raw = RawClient(server.port)
    yield raw
    raw.socket.close()


@pytest.mark.parametrize("body, headers", [
    (framed(CAR), {"content-type": "application/grpc+proto"}),
    (framed(CAR), {"grpc-timeout": "99999999H"}),
    (framed(CAR), GZIP),
    (framed(gzip.compress(CAR[:4]) + gzip.compress(CAR[4:]), 1), GZIP),
    (framed(b"\x12\x03car\x78\x01\x0a\x01x\x0a\x05small\x7a\x01x"), {}),
], ids=["subtype", "far deadline", "not compressed", "two members", "odd fields"])
def test_accepted(client, body, headers):
    call = client.call(body=body, headers=headers)
    assert (call.end, call.data, call.headers["content-type"]) == (0, FOUND, "application/grpc")


REFUSED = {
    "no message": (b"", {}, 13),
    "half a prefix": (b"\0\0", {}, 13),
    "half a message": (framed(CAR)[:-1], {}, 13),
    "two messages": (framed(CAR) * 2, {}, 13),
    "a field cut short": (framed(CAR[:-1]), {}, 13),
    "a zero tag": (framed(CAR + b"\0"), {}, 13),
    "a huge field": (framed(b"\x12\xff\xff\xff\xff\x0f"), {}, 13),
    "no grpc-encoding": (framed(gzip.compress(CAR), 1), {}, 13),
    "an unknown flag": (framed(CAR, 2), GZIP, 13),
    "broken gzip": (framed(gzip.compress(CAR)[:-3], 1), GZIP, 13),
    "an unknown encoding": (framed(CAR, 1), {"grpc-encoding": "snappy"}, 12),
    "an unknown method": (framed(CAR), {":path": "/minlex.v1.Lookup/None"}, 12),
    "a bad timeout": (framed(CAR), {"grpc-timeout": "5s"}, 13),
    "a past deadline": (framed(CAR), {"grpc-timeout": "0n"}, 4),
    "large headers": (framed(CAR), {"padding": "x" * 17_000}, 8),
    "4 GiB announced": (b"\0\xff\xff\xff\xff", {}, 8),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refused_and_the_connection_goes_on(client, case):
    body, headers, status = REFUSED[case]
    call = client.call(body=body, headers=headers)
    assert (call.end, call.data, call.headers[":status"]) == (status, b"", "200")
    assert call.headers["grpc-message"] and "gzip" in call.headers["grpc-accept-encoding"]
    assert client.call(body=framed(CAR)).data == FOUND


def test_what_is_not_grpc_gets_an_http_error(client, server):
    assert client.call(headers={"content-type": "application/json"}).headers[":status"] == "415"
    assert client.call(headers={":method": "GET"}).headers[":status"] == "405"
    with socket.create_connection(("127.0.0.1", server.port)) as plain:
        plain.sendall(b"GET / HTTP/1.1\r\n\r\n")
        assert b"--http" in plain.makefile("rb").read()


def test_a_request_may_arrive_a_byte_at_a_time(client):
    stream = client.start("ContainsStream", end=False)
    for byte in framed(CAR) * 2:
        client.h2.send_data(stream, bytes([byte]), pad_length=3)
        client.flush()
    client.h2.end_stream(stream)
    assert client.result(stream).data == FOUND * 2


@pytest.mark.parametrize("method, body", [("Contains", b"\0\0"), ("ContainsStream", framed(CAR))])
def test_the_server_itself_ends_a_call_at_its_deadline(client, method, body):
    assert client.call(method, body, end=False, headers={"grpc-timeout": "200m"}).end == 4


def test_a_deadline_ends_a_stream_that_is_not_being_read(client):
    request = framed(pb.PrefixRequest(dictionary="large"))
    call = client.call("PrefixStream", request, headers={"grpc-timeout": "900m"})
    assert call.end in ("CANCEL", 4)


def test_a_stalled_stream_holds_up_no_other_and_resumes(client, server, words):
    stream = client.start("PrefixStream", framed(pb.PrefixRequest(dictionary="large")))
    client.read_until(lambda: len(client.calls[stream].data) == 65_535)
    assert client.call(body=framed(CAR)).data == FOUND
    assert 0 < server.metric("buffered_bytes") < 100_000
    client.h2.increment_flow_control_window(1 << 24, stream)
    data, found = client.result(stream).data, []
    while data:
        size = 5 + int.from_bytes(data[1:5], "big")
        found += pb.WordPage.FromString(data[5:size]).words
        data = data[size:]
    assert found == words["large"]


def test_a_client_that_reads_no_replies_is_asked_for_no_more_requests(server):
    client = RawClient(server.port, window=0)
    stream = client.start("ContainsStream", end=False)
    request, sent = framed(ask([b""] * 2000)), 0
    while client.h2.local_flow_control_window(stream) >= len(request):
        client.send(stream, request, end=False)
        client.call(body=b"")  # A round trip, after which any new window has arrived.
        client.call(body=b"")
        sent += len(request)
        assert sent < 200_000
    client.socket.close()


def test_damaged_bytes_harm_only_their_connection(server, lookup):
    recorder = RawClient(server.port)
    recorder.start(body=framed(CAR))
    recorder.start("Prefix", framed(gzip.compress(b"\x0a\x05small\x22\x04AAAA"), 1), headers=GZIP)
    recorder.start("ContainsStream", framed(CAR) * 3, headers={"grpc-timeout": "5S"})
    recorder.socket.close()
    conversations = {server.port: recorder.h2.data_to_send(),
                     server.http_port: b"POST /v1/contains?words=%61 HTTP/1.1\r\nHost: x\r\n"
                     b'Transfer-Encoding: chunked\r\n\r\n'
                     b'16\r\n{"dictionary":"small"}\r\n0\r\n\r\n' * 2}
    generator = random.Random(5)
    for port, original in conversations.items():
        for _ in range(400):
            damaged = bytearray(original)
            for _ in range(generator.randint(1, 4)):
                damaged[generator.randrange(len(damaged))] = generator.randrange(256)
            with socket.create_connection(("127.0.0.1", port)) as connection:
                connection.sendall(damaged)
                connection.shutdown(socket.SHUT_WR)
                connection.makefile("rb").read()
    assert lookup.Contains(ask([b"car"])).found == [True]


def test_a_word_that_looks_like_http_1_is_a_word(client):
    assert client.call(body=framed(ask([b"GET / HTTP/1.1"]))).end == 0


@pytest.mark.parametrize("piece", [1, 5, 1000])
def test_the_reset_of_a_stream_that_was_never_opened_is_passed_over(client, piece):
    running = client.start(end=False)
    reset = bytes([0, 0, 4, 3, 0]) + (running + 2).to_bytes(4, "big") + (8).to_bytes(4, "big")
    sent = client.h2.data_to_send() + reset * 2
    client.send(running, framed(CAR))
    sent += client.h2.data_to_send() + reset
    for start in range(0, len(sent), piece):
        client.socket.sendall(sent[start:start + piece])
        time.sleep(0.001)
    assert client.result(running).data == FOUND and not client.goaways


def test_a_successful_call_also_says_which_encodings_are_accepted(client):
    assert "gzip" in client.call(body=framed(CAR)).headers["grpc-accept-encoding"]
