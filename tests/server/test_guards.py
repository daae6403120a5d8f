"""TLS, client certificates and the token, on both ports."""

import shutil
import socket
import ssl
import subprocess

import grpc
import pytest

from harness import PATIENCE, PROGRAM, ask, pb, refusal
from health.v1 import health_pb2, health_pb2_grpc

CAR = ask([b"car"])
URL = "/v1/contains?dictionary=small&words=car"


def identity(keys, name):
    return ["--tls-cert", keys / f"{name}.pem", "--tls-key", keys / f"{name}.key"]


def credentials(keys, name=None, authority="ca"):
    files = [f"{authority}.pem", *([f"{name}.key", f"{name}.pem"] if name else [])]
    return grpc.ssl_channel_credentials(*((keys / file).read_bytes() for file in files))


def context(keys, name=None):
    made = ssl.create_default_context(cafile=keys / "ca.pem")
    if name:
        made.load_cert_chain(keys / f"{name}.pem", keys / f"{name}.key")
    return made


def query(address, *options):
    done = subprocess.run([PROGRAM, "query", address, *options, "contains", "small", "car"],
                          capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == (0 if done.stdout else 2)
    return done.stdout + done.stderr


def test_tls(serve, dictionaries, keys, words):
    server = serve(dictionaries, *identity(keys, "server"))
    lookup = server.stub(credentials(keys))
    assert all(lookup.Contains(ask(words["large"], "large")).found)
    pages = lookup.PrefixStream(pb.PrefixRequest(dictionary="large"))
    assert [word for page in pages for word in page.words] == words["large"]
    assert server.http(URL, context=context(keys)) == (200, {"found": [True]})
    assert refusal(server.stub().Contains, CAR)[0] == "UNAVAILABLE"
    with pytest.raises(Exception, match="closed|reset|x15"):
        server.http(URL)

    assert query(server.address, "--tls-ca", keys / "ca.pem") == "car\n"
    assert "certificate verify failed" in query(server.address, "--tls")
    assert "hostname mismatch" in query(f"localhost:{server.port}", "--tls-ca", keys / "ca.pem")
    assert "both ends use TLS" in query(server.address)
    assert "--tls-ca: the value is empty" in query(server.address, "--tls-ca", "")
    assert "both ends use TLS" in query(serve(dictionaries).address, "--tls")


def test_each_port_agrees_only_to_its_protocol(serve, dictionaries, keys):
    server = serve(dictionaries, *identity(keys, "server"))

    def negotiate(port, offer):
        offering = context(keys)
        offering.set_alpn_protocols(offer)
        with offering.wrap_socket(socket.create_connection(("127.0.0.1", port)),
                                  server_hostname="127.0.0.1") as connection:
            return connection.selected_alpn_protocol()

    assert negotiate(server.port, ["http/1.1", "h2"]) == "h2"
    assert negotiate(server.http_port, ["h2", "http/1.1"]) == "http/1.1"
    with pytest.raises(ssl.SSLError):
        negotiate(server.port, ["http/1.1"])


def test_a_stalled_handshake_is_dropped(serve, dictionaries, keys):
    server = serve(dictionaries, *identity(keys, "server"), "--max-idle-seconds", 1)
    stalled = [socket.create_connection(("127.0.0.1", port), PATIENCE)
               for port in [server.port, server.http_port]]
    for connection in stalled:
        connection.sendall(b"\x16\x03\x01")
    assert [connection.recv(1) for connection in stalled] == [b"", b""]


def test_client_certificates(serve, dictionaries, keys):
    server = serve(dictionaries, *identity(keys, "server"), "--tls-client-ca", keys / "ca.pem")
    assert server.stub(credentials(keys, "client")).Contains(CAR).found == [True]
    assert server.http(URL, context=context(keys, "client"))[0] == 200
    trust = ["--tls-ca", keys / "ca.pem"]
    assert query(server.address, *trust, *identity(keys, "client")) == "car\n"
    assert "certificate required" in query(server.address, *trust)
    for name in [None, "stranger"]:
        assert refusal(server.stub(credentials(keys, name)).Contains, CAR)[0] == "UNAVAILABLE"
        with pytest.raises(OSError):
            server.http("/healthz", context=context(keys, name))


def test_the_token_guards_everything_but_health_and_the_page(serve, dictionaries, tmp_path):
    (tmp_path / "token").write_text("s3cret\n")
    server = serve(dictionaries, "--token-file", "token")
    lookup = server.stub()
    for value in ["Bearer s3cret", "bearer  s3cret"]:
        assert lookup.Contains(CAR, metadata=[("authorization", value)]).found == [True]
        assert server.http(URL, headers={"Authorization": value})[0] == 200
    for value in [None, "s3cret", "Bearer", "Bearer s3cre", "Bearer s3crets", "Basic s3cret"]:
        headers = {"authorization": value} if value else {}
        assert refusal(lookup.Contains, CAR, metadata=list(headers.items()))[0] == "UNAUTHENTICATED"
        for path in [URL, "/v1/dictionaries", "/metrics", "/other"]:
            assert server.http(path, headers=headers)[0] == 401
    reflect = server.channel().stream_stream(
        "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo")
    assert refusal(reflect, iter([b"\x3a\x00"]))[0] == "UNAUTHENTICATED"
    health = health_pb2_grpc.HealthStub(server.channel())
    assert health.Check(health_pb2.HealthCheckRequest()).status == 1
    assert (server.http("/healthz")[0], server.http("/")[0]) == (200, 200)
    assert "token is missing" in query(server.address)
    for saved in [b"s3cret", b"\xef\xbb\xbf s3cret \r\n\r\n", "s3cret\r\n".encode("utf-16")]:
        (tmp_path / "mine").write_bytes(saved)
        assert query(server.address, "--token-file", tmp_path / "mine") == "car\n"


def test_sighup_renews_the_token_and_certificate_unless_they_are_bad(serve, dictionaries, keys,
                                                                     tmp_path):
    def install(name, token):
        shutil.copy(keys / f"{name}.pem", tmp_path / "now.pem")
        shutil.copy(keys / f"{name}.key", tmp_path / "now.key")
        (tmp_path / "token").write_text(token)

    def call(authority, token):
        return server.stub(credentials(keys, authority=authority)).Contains(
            CAR, metadata=[("authorization", f"Bearer {token}")]).found

    install("server", "first")
    server = serve(dictionaries, *identity(tmp_path, "now"), "--token-file", "token")
    install("stranger", "second")
    server.reload()
    assert call("stranger", "second") == [True]
    assert refusal(lambda timeout: call("stranger", "first"))[0] == "UNAUTHENTICATED"
    (tmp_path / "token").write_text("")
    (tmp_path / "now.key").write_text("")
    assert server.reload() == "0 changed, 2 failed"
    assert call("stranger", "second") == [True]


def test_bad_files_stop_the_start_and_show_no_secret(dictionaries, keys, tmp_path):
    for name, content in [("empty", "\n"), ("two", "s3cret\n\ns3 cret\n"), ("spaced", "s3cret x"),
                          ("latin", "s3cret\xe9")]:
        (tmp_path / name).write_text(content, "latin-1")
    for options, expected in [
            (["--token-file", "empty"], "empty:1: "), (["--token-file", "two"], "two:3: "),
            (["--token-file", "spaced"], "spaced:1: "), (["--token-file", "latin"], "latin:1: "),
            (["--token-file", "none"], "none: cannot open"),
            (["--tls-cert", "none"], "none: cannot use it (No such file"),
            (["--tls-cert", keys / "server.pem", "--tls-key", keys / "client.key"], "client.key: "),
            ([*identity(keys, "server"), "--tls-client-ca", "empty"], "empty: cannot use it")]:
        done = subprocess.run([PROGRAM, "serve", dictionaries, "--listen", ":0", *options],
                              cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
        assert done.returncode == 2 and expected in done.stderr and "s3cret" not in done.stderr
