"""Starting, reloading and stopping."""

import os
import queue
import random
import socket
import subprocess
from pathlib import Path

import pytest

from frames import RawClient, framed
from harness import (IS_SANITIZED, PATIENCE, PROGRAM, Load, ask, compile_words, pb, refusal,
                     wait_until)
from health.v1 import health_pb2, health_pb2_grpc

PROBE = ask([b"both", b"old", b"new"], "words")
OLD, NEW = [True, True, False], [True, False, True]


@pytest.fixture
def versions(tmp_path, words):
    """The bytes of two dictionaries. The old one is in place as served/words.dawg."""
    (tmp_path / "served").mkdir()
    new, old = (compile_words(tmp_path / "served/words.dawg", listed).read_bytes() for listed in
                [[b"both", b"new"], [b"both", b"old", *words["large"][::10]]])
    return old, new


@pytest.fixture
def path(tmp_path, versions):
    return tmp_path / "served/words.dawg"


def probing(server):
    def make_check():
        lookup = server.stub()

        def check():
            assert lookup.Contains(PROBE, PATIENCE).found in (OLD, NEW)
        return check
    return Load(make_check)


def replace(path, content):
    path.with_suffix(".new").write_bytes(content)
    path.with_suffix(".new").rename(path)


def names(lookup):
    return [d.name for d in lookup.ListDictionaries(pb.ListDictionariesRequest()).dictionaries]


def test_a_bad_start_is_a_clear_error(tmp_path, path, versions):
    for name, content in [("cut.dawg", versions[0][:500]), ("list.txt", b"word\n"),
                          ("words.bin", versions[1]), ("\udcff.dawg", versions[1])]:
        (tmp_path / name).write_bytes(content)
    (tmp_path / "empty").mkdir()
    os.mkfifo(tmp_path / "pipe")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = f"127.0.0.1:{taken.getsockname()[1]}"
        for arguments, expected in [
                ([path, "--listen", busy], f"{busy}: Address already in use; stop the program"),
                ([path, "--listen", ":0", "--http", busy], "give --http another address"),
                ([path, "--listen", "localhost"], "give HOST:PORT"),
                ([path, "--listen", ":65536"], "give HOST:PORT"),
                ([path, "--max-batch", "0"], "--max-batch"),
                ([path, "--token-file", ""], "--token-file: the value is empty"),
                ([path, "--tls-client-ca", "ca.pem"], "need --tls-cert"),
                ([path, "words.bin"], "rename one of them"),
                (["missing.dawg"], "missing.dawg: cannot open"),
                (["cut.dawg"], "cut.dawg: the dictionary is damaged"),
                (["list.txt"], "list.txt: not a minlex dictionary"),
                (["\udcff.dawg"], "not UTF-8"), (["pipe"], "not a regular file"),
                (["empty"], "no *.dawg file")]:
            done = subprocess.run([PROGRAM, "serve", *arguments], cwd=tmp_path, timeout=PATIENCE,
                                  capture_output=True, text=True)
            assert done.returncode == 2 and expected in done.stderr, done.stderr


def test_it_listens_on_loopback_unless_told_otherwise(serve, path):
    assert "(default: 127.0.0.1:50051)" in subprocess.getoutput(f"{PROGRAM} serve --help")
    assert serve(path).log.count(" on 127.0.0.1:") == 2


def test_no_call_fails_through_a_hundred_reloads(serve, path, versions):
    server = serve(path)
    lookup = server.stub()
    with probing(server):
        for count in range(1, 101):
            path.write_bytes(versions[count % 2])
            assert server.reload() == "1 changed, 0 failed"
            assert lookup.Contains(PROBE).found == [OLD, NEW][count % 2]
            if count == 10:
                before = server.megabytes()
    assert IS_SANITIZED or server.megabytes() < before + 2


def test_writing_into_a_served_file_changes_nothing_until_it_is_sound(serve, path, versions):
    server = serve(path, "--watch")
    lookup = server.stub()
    flipped = versions[0][:900] + bytes([versions[0][900] ^ 1]) + versions[0][901:]
    with probing(server):
        for content in [b"", versions[1][:200], flipped, None]:
            faults = server.metric("reload_faults_total")
            path.unlink() if content is None else path.write_bytes(content)
            assert server.reload() == "0 changed, 1 failed"
            assert server.metric("reload_faults_total") > faults
            assert lookup.Contains(PROBE).found == OLD
        assert f"error: not reloaded: {path}: the dictionary is damaged" in server.log
        path.write_bytes(versions[1])
        wait_until(lambda: lookup.Contains(PROBE).found == NEW)


def test_watching_follows_a_folder_and_its_links(serve, path, versions, tmp_path):
    server = serve(path.parent, "--watch")
    lookup = server.stub()
    (tmp_path / "elsewhere").write_bytes(versions[1])
    for name in [".hidden.dawg", "notes.txt", "broken.dawg"]:
        (path.parent / name).write_bytes(b"not a dictionary")
    (path.parent / "other.dawg").symlink_to(tmp_path / "elsewhere")
    wait_until(lambda: names(lookup) == ["other", "words"])
    (path.parent / "other.dawg").rename(path)
    wait_until(lambda: lookup.Contains(PROBE).found == NEW and names(lookup) == ["words"])
    assert server.log.count("broken.dawg: not a minlex dictionary") == 1
    assert "hidden" not in server.log and "notes" not in server.log


def test_running_calls_finish_on_the_old_version(serve, path, versions):
    server = serve(path)
    lookup = server.stub()
    requests = queue.Queue()
    responses = lookup.ContainsStream(iter(requests.get, None))
    responses.initial_metadata()
    path.write_bytes(versions[1])
    server.reload()
    requests.put(PROBE)
    requests.put(None)
    assert [response.found for response in responses] == [OLD]
    assert lookup.Contains(PROBE).found == NEW


@pytest.mark.parametrize("options", [[], ["--map"]])
def test_an_unchanged_file_is_compared_and_not_verified_again(serve, path, versions, options):
    server = serve(path, *options)
    for content, changed, verified in [(versions[0], 0, 1), (versions[1], 1, 2), (None, 0, 2)]:
        if content:
            replace(path, content)
        assert server.reload() == f"{changed} changed, 0 failed"
        assert server.metric("verified_files_total") == verified
    assert server.stub().Contains(PROBE).found == NEW
    assert (str(path) in Path(f"/proc/{server.process.pid}/maps").read_text()) == bool(options)


def test_a_mapped_file_is_kept_if_replaced_badly_and_dropped_if_overwritten(serve, path, versions):
    server = serve(path, "--map")
    replace(path, versions[1][:200])
    assert server.reload() == "0 changed, 1 failed"
    assert server.stub().Contains(PROBE).found == OLD
    replace(path, versions[1])
    server.reload()
    path.write_bytes(b"")
    assert server.reload() == "1 changed, 1 failed" and "replace it by renaming" in server.log
    assert refusal(server.stub().Contains, PROBE)[0] == "NOT_FOUND"


def test_the_checksum_is_the_same_everywhere(serve, path, versions):
    server = serve(path)
    for content in versions:
        replace(path, content)
        server.reload()
        checksum = content[:-9:-1].hex()
        facts = server.stub().ListDictionaries(pb.ListDictionariesRequest()).dictionaries[0]
        assert facts.checksum == checksum and f"words, checksum {checksum}" in server.log
        assert server.metric("dictionary_info", dictionary="words", checksum=checksum) == 1


def test_streams_pin_only_so_many_replaced_dictionaries(serve, path, versions):
    size = len(versions[0])
    server = serve(path, "--max-buffer-bytes", 4 * (2 * size + 1000))
    client, streams = RawClient(server.port), []
    for count in range(8):
        streams.append(client.start("ContainsStream", framed(PROBE), end=False))
        client.read_until(lambda: client.calls[streams[-1]].data)
        for content in reversed(versions):
            path.write_bytes(content)
            server.reload()
        # The newest is free, and the limit has room for two more.
        assert server.metric("pinned_bytes") == min(count + 1, 3) * size
    for stream in streams[-3:]:
        client.send(stream, b"")
    assert [client.result(stream).end for stream in streams] == [8] * 5 + [0] * 3
    assert "--max-buffer-bytes" in client.calls[streams[0]].headers["grpc-message"]
    assert server.metric("pinned_bytes") == 0
    client.socket.close()


def test_a_page_token_outlives_its_version_and_its_server(serve, path):
    compile_words(path, [b"a", b"c", b"e"])
    server = serve(path)
    request = pb.PrefixRequest(dictionary="words", limit=2)
    request.page_token = server.stub().Prefix(request).next_page_token
    compile_words(path, [b"b", b"ca", b"d"])
    server.reload()
    for replica in [server, serve(path)]:
        assert replica.stub().Prefix(request).words == [b"ca", b"d"]


def test_sigterm_sends_goaway_and_lets_calls_finish(serve, path):
    server = serve(path, "--drain-seconds", PATIENCE)
    client = RawClient(server.port)
    assert client.call(body=framed(PROBE)).end == 0
    running = client.start(body=framed(PROBE)[:8], end=False)
    client.flush()
    server.process.terminate()
    client.read_until(lambda: len(client.goaways) == 2)
    assert client.goaways == [(2**31 - 1, 0), (running, 0)]
    with pytest.raises(ConnectionRefusedError):
        RawClient(server.port)
    client.send(running, framed(PROBE)[8:])
    assert client.result(running).data == framed(pb.ContainsResponse(found=OLD))
    client.wait_for_close()
    assert server.process.wait(PATIENCE) == 0 and "ending the calls" not in server.log


def test_a_call_that_outlasts_the_drain_is_unavailable(serve, path):
    server = serve(path, "--drain-seconds", 1)
    requests = queue.Queue()
    responses = server.stub().ContainsStream(iter(requests.get, None))
    responses.initial_metadata()
    server.process.terminate()
    assert refusal(lambda timeout: responses) == ("UNAVAILABLE", "the server is stopping")
    requests.put(None)
    assert server.process.wait(PATIENCE) == 0


def test_health_fails_first_while_calls_still_succeed(serve, path):
    server = serve(path, "--drain-delay-seconds", PATIENCE)
    health = health_pb2_grpc.HealthStub(server.channel())
    request, Response = health_pb2.HealthCheckRequest(), health_pb2.HealthCheckResponse
    watch = health.Watch(request)
    assert next(watch).status == Response.SERVING
    server.process.terminate()
    assert next(watch).status == health.Check(request).status == Response.NOT_SERVING
    wait_until(lambda: server.http("/healthz") == (503, "NOT_SERVING\n"))
    assert server.stub().Contains(PROBE).found == OLD
    server.process.terminate()
    assert refusal(lambda timeout: watch)[0] == "UNAVAILABLE"
    assert server.process.wait(PATIENCE) == 0


def test_an_unread_stream_that_outlasts_the_drain_is_unavailable(serve, tmp_path):
    long_words = [b"%d%s" % (number, b"x" * 60_000) for number in range(400)]
    server = serve(compile_words(tmp_path / "long.dawg", long_words), "--drain-seconds", 0)
    pages = server.stub().PrefixStream(pb.PrefixRequest(dictionary="long"))
    next(pages)
    server.process.terminate()
    assert server.process.wait(PATIENCE) == 0
    assert refusal(lambda timeout: pages)[0] == "UNAVAILABLE"


def test_health_waits_for_a_dictionary_and_a_watch_pins_none(serve, tmp_path, dictionaries):
    (tmp_path / "folder").mkdir()
    server = serve("folder", "--watch")
    health = health_pb2_grpc.HealthStub(server.channel())
    watches = [health.Watch(health_pb2.HealthCheckRequest())]
    assert next(watches[0]).status == 2 and server.http("/healthz")[0] == 503
    versions = [compile_words(tmp_path / "made", [b"%d" % hash((seed, number)) for number in
                                                  range(15_000)]).read_bytes() for seed in (1, 2)]
    for count in range(12):
        (tmp_path / "folder/words.dawg").write_bytes(versions[count % 2])
        server.reload()
        watches.append(health.Watch(health_pb2.HealthCheckRequest()))
        assert next(watches[-1]).status == 1
        if count == 1:
            before = server.megabytes()
    assert next(watches[0]).status == 1
    assert IS_SANITIZED or server.megabytes() < before + 5 * len(versions[0]) / 1e6


@pytest.mark.skipif(IS_SANITIZED, reason="sanitizers take memory")
@pytest.mark.parametrize("layout", ["fast", "compact"])
def test_long_keys_load_in_four_times_their_file(serve, tmp_path, layout):
    generator = random.Random(1)
    keys = [b"https://a.example/%x" % generator.getrandbits(256) for _ in range(30_000)]
    path = compile_words(tmp_path / "urls.dawg", keys, "--layout", layout)
    server = serve(path)
    compile_words(path, keys[1:], "--layout", layout)
    assert server.reload().startswith("1 changed")
    assert server.peak_megabytes() < 4 * path.stat().st_size / 1e6 + 32
