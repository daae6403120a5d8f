"""Who may write."""

import queue

import pytest

from frames import RawClient, framed
from harness import PATIENCE, PROGRAM, adding, ask, refusal, run_query, start_refusal, store_pb

JSON = {"Content-Type": "application/json"}
BODY = {"dictionary": "small", "add": ["new"]}
WRITES = ["/v1/write", "/v1/create", "/v1/replace", "/v1/drop", "/v1/upload"]


def bearer(token):
    return {"authorization": f"Bearer {token}"}


@pytest.fixture
def start(serve, dictionaries, tmp_path):
    (tmp_path / "read").write_text("reader\nreader2\n")
    (tmp_path / "write").write_text("old\r\n\r\nnew\r\n")
    return lambda *options: serve(dictionaries / "small.dawg", "--data", "data", *options)


def test_without_data_nobody(server):
    assert refusal(server.writer().Write, adding(b"new")) == (
        "PERMISSION_DENIED", "this server takes no writes; start it with --data DIR")
    assert {server.http(path, {}, JSON)[0] for path in WRITES} == {403}


def test_a_read_token_never_writes(start, tmp_path):
    server = start("--token-file", "read")
    for token in ["reader", "reader2"]:
        assert server.stub().Contains(ask([b"car"]), metadata=[*bearer(token).items()]).found[0]
        assert refusal(server.writer().Drop, store_pb.DropRequest(dictionary="small"),
                       metadata=[*bearer(token).items()])[0] == "PERMISSION_DENIED"
        assert {server.http(path, {}, JSON | bearer(token))[0] for path in WRITES} == {403}
    assert server.http("/v1/write", BODY, JSON)[0] == 401
    assert "a token is in both" in start_refusal(
        tmp_path, "--data", "other", "--token-file", "read", "--write-token-file", "read")


@pytest.mark.parametrize("reading", [[], ["--token-file", "read"]])
def test_write_tokens_are_rotated(start, tmp_path, reading):
    server = start("--write-token-file", "write", *reading)

    def statuses():
        return [server.http("/v1/write", BODY, {"Host": "words.example"} | bearer(token))[0]
                for token in ["old", "new", "newer", "reader"]]

    refused = 403 if reading else 401
    assert statuses() == [200, 200, 401, refused] and server.http("/v1/write", BODY, JSON)[0] == 401
    assert server.http("/v1/contains?dictionary=small")[0] == (401 if reading else 200)
    (tmp_path / "write").write_text("new\nnewer\n")
    server.reload()
    assert statuses() == [401, 200, 200, refused]
    run_query(server, "add", "small", "mine", "--token-file", tmp_path / "write")
    run_query(server, "contains", "small", "mine", "--token-file", tmp_path / "write")
    (tmp_path / "write").write_text("")
    assert server.reload() == "0 changed, 1 failed" and statuses() == [401, 200, 200, refused]
    assert server.http("/v1/write?dictionary=small&add=get", headers=bearer("new"))[0] == 405


def test_a_stream_ends_when_its_token_is_withdrawn(start, tmp_path):
    server = start("--write-token-file", "write")
    requests = {token: queue.Queue() for token in ["old", "new"]}
    streams = {token: server.writer().WriteStream(iter(waiting.get, None), PATIENCE,
                                                  [*bearer(token).items()])
               for token, waiting in requests.items()}

    def write(token, word):
        requests[token].put(adding(word))
        return next(streams[token]).added

    assert write("old", b"first") == write("new", b"second") == 1
    (tmp_path / "write").write_text("new")
    server.reload()
    assert write("new", b"third") == 1
    assert refusal(lambda timeout: write("old", b"late"))[0] == "UNAUTHENTICATED"
    assert b"late" not in server.words()
    for waiting in requests.values():
        waiting.put(None)


def test_beyond_loopback_a_write_needs_a_token(serve, dictionaries):
    server = serve(dictionaries / "small.dawg", "--data", "data",
                   command=[PROGRAM, "serve", "--listen", "0.0.0.0:0", "--http", ":0"])
    assert "the gRPC port is open to the network, so it takes no writes" in server.log
    status, message = refusal(server.writer().Write, adding(b"new"))
    assert status == "PERMISSION_DENIED" and "--write-token-file" in message
    assert server.http("/v1/write", BODY, JSON)[0] == 200


def test_on_loopback_another_origin_cannot_write(start):
    server = start()
    own = f"127.0.0.1:{server.http_port}"
    for headers in [
            {}, {"Content-Type": "text/plain"}, {"Content-Type": "text/plain; application/json"},
            {"Content-Type": "application/x-www-form-urlencoded"},
            JSON | {"Origin": "http://other.example"}, JSON | {"Origin": "null"},
            JSON | {"Origin": "http://127.0.0.1:1"}, JSON | {"X-Forwarded-For": "192.0.2.1"},
            *(JSON | {"Host": name, "Origin": f"http://{name}"}
              for name in ["rebound.example", "127.0.0.1.example:80", "localhost.example",
                           "0.0.0.0"])]:
        assert server.http("/v1/write", BODY, headers)[0] == 403, headers
    for verb in ["GET", "HEAD", "OPTIONS"]:
        assert server.http("/v1/write?dictionary=small&add=new", None, JSON, verb)[0] == 405
    client = RawClient(server.port)
    call = client.call(body=framed(adding(b"new")),
                       headers={":path": "/minlex.v1.Store/Write", ":authority": "rebound.example"})
    client.socket.close()
    assert call.end == 7 and server.stub().Contains(ask([b"new"]), PATIENCE).found == [False]
    for headers in [{"Origin": f"http://{own}"}, {"Host": "LocalHost:80"}, {"Host": "[::1]:80"},
                    {"Content-Type": "Application/JSON; charset=utf-8"}]:
        assert server.http("/v1/write", BODY, JSON | headers)[0] == 200, headers
