"""Live dictionaries on one server."""

import base64
import itertools
import queue
import random
import resource
import shutil
import time

import grpc
import pytest

from harness import (PATIENCE, Load, adding, ask, compile_words, pb, refusal, start_refusal,
                     store_pb, wait_until)

JSON = {"Content-Type": "application/json"}
NO_MERGES = ["--merge-after-seconds", 3600]


@pytest.fixture
def seed(tmp_path):
    return compile_words(tmp_path / "small.dawg", [b"car\t5", b"carpet\t3", b"cart\t1"],
                         "--weights")


@pytest.fixture
def live(serve, seed):
    return serve(seed, "--data", "data", *NO_MERGES)


def counting(word, dictionary="small", **fields):
    return store_pb.WriteRequest(dictionary=dictionary,
                                 entries=[{"word": word, "add_weight": 1}], **fields)


def weights_of(server, dictionary="small"):
    rows = server.stub().Complete(pb.CompleteRequest(dictionary=dictionary, limit=10_000), PATIENCE)
    return {row.word: row.weight for row in rows.completions}


def test_every_query_answers_as_the_compiled_file_does(serve, tmp_path):
    pick = random.Random(1)

    def some_words(count):
        return {"".join(pick.choices("abcž", k=pick.randint(1, 6))) for _ in range(count)}

    def compiled(name, model):
        rows = [b"w\tn\tv",
                *(f"{word}\t{weight}\t{word}!".encode() for word, weight in model.items())]
        return compile_words(tmp_path / name, rows, "--weight-column=n", "--value-column=v")

    model = {word: pick.randrange(50) for word in sorted(some_words(900))}
    server = serve(compiled("live.dawg", model), "--data", "data", *NO_MERGES)
    changed = {word: pick.randrange(60) for word in sorted(some_words(400))}
    removed = some_words(300)
    assert server.http("/v1/write", {
        "dictionary": "live", "remove": list(removed),
        "entries": [{"word": word, "weight": weight, "value": word + "!"}
                    for word, weight in changed.items()]}, JSON)[0] == 200
    model = {word: weight for word, weight in (model | changed).items() if word not in removed}
    plain = serve(compiled("plain.dawg", model))
    assert server.facts("live").waiting_changes > 200

    for word in sorted(some_words(25)):
        text, words = f"{word} cab {word}a", [word, word + "a"]
        for path, fields in [
                ("contains", {"words": words}), ("get", {"words": words}), ("id", {"words": words}),
                ("word", {"ids": [len(word) * 31]}), ("prefix", {"prefix": word[:2]}),
                ("prefix-count", {"prefix": word[:2]}), ("range", {"start": word}),
                ("prefixes-of", {"text": word}), ("grep", {"pattern": f".*{word[:3]}"}),
                ("fuzzy", {"word": word, "distance": 2}), ("complete", {"prefix": word[:1]}),
                ("complete", {"prefix": word, "distance": 1}), ("check", {"text": text}),
                ("scan", {"text": text, "ids": True, "values": True, "ignore_accents": True}),
                ("suffixes-of", {"texts": words}), ("check-words", {"words": words}),
                ("suggest", {"words": words}), ("why", {"word": word})]:
            answer = server.http(f"/v1/{path}", fields | {"dictionary": "live"})
            assert answer == (200, plain.http(f"/v1/{path}", fields | {"dictionary": "plain"})[1])
    piece = server.http("/v1/download?dictionary=live")[1]
    assert base64.b64decode(piece["data"]["base64"]) == (tmp_path / "plain.dawg").read_bytes()
    assert server.facts("live").checksum == plain.facts("plain").checksum == piece["checksum"]


def test_an_open_stream_sees_each_write(live):
    requests = queue.Queue()
    replies = live.stub().ContainsStream(iter(requests.get, None), PATIENCE)
    writer = live.writer()
    for number in range(50):
        word = b"%d" % number
        assert writer.Write(adding(word, remove=[b"%d" % (number - 1)])).revision == number + 2
        requests.put(ask([word, b"%d" % (number - 1)]))
        assert next(replies).found == [True, False]
    requests.put(None)


def test_a_stream_of_writes_is_applied_in_order_until_one_is_refused(live):
    requests = [adding(b"%d" % number, remove=[b"%d" % (number - 1)]) for number in range(200)]
    replies = live.writer().WriteStream(iter(requests), PATIENCE)
    assert [(reply.revision, reply.removed) for reply in replies] == [
        (number + 2, min(number, 1)) for number in range(200)]
    assert refusal(live.writer().WriteStream,
                   iter([adding(b"before"), adding(b""), adding(b"after")])
                   )[0] == "INVALID_ARGUMENT"
    assert live.words(prefix=b"") == [b"199", b"before", b"car", b"carpet", b"cart"]


def test_a_write_that_needs_a_worker_is_applied_once(live):
    request = counting(b"counted")
    request.add.extend(b"%090d" % number for number in range(9_999))
    assert live.writer().Write(request, PATIENCE).added == 10_000
    assert live.metric("worker_queries_total") == 1
    assert live.http("/v1/write", {"dictionary": "small", "add": ["x" * 60_000],
                                   "entries": [{"word": "counted", "add_weight": 1}]}, JSON) == (
        200, {"revision": 3, "added": 1, "removed": 0, "repeated": False})
    assert live.metric("worker_queries_total") == 2 and weights_of(live)[b"counted"] == 2


def test_refusals_change_nothing(live):
    writer = live.writer()
    first = writer.Write(adding(b"one", request_id="id"))
    assert writer.Write(adding(b"one", request_id="id")) == store_pb.WriteResponse(
        revision=first.revision, added=1, repeated=True)
    create, replace = store_pb.CreateRequest, store_pb.ReplaceRequest
    for call, request, status, text in [
            (writer.Write, adding(b"good", b"b\xffd"), "INVALID_ARGUMENT",
             r'"b\xFFd" is not valid'),
            (writer.Write, adding(b"two", request_id="id"), "INVALID_ARGUMENT", "another request"),
            (writer.Write, adding(*[b"a"] * 10_001), "RESOURCE_EXHAUSTED", "at most 10000 words"),
            (writer.Write, adding(b"a" * 65_536), "RESOURCE_EXHAUSTED", "65535 bytes"),
            (writer.Write, adding(b"a", dictionary="none"), "NOT_FOUND", '"none"'),
            (writer.Write, adding(b"a", if_unchanged_since=1), "ABORTED", "revision 2"),
            (writer.Write, adding(entries=[{"word": b"a", "value": b""}]), "FAILED_PRECONDITION",
             "--values"),
            (writer.Create, create(dictionary="small"), "ALREADY_EXISTS", '"small"'),
            (writer.Create, create(), "INVALID_ARGUMENT", "1 to 255 bytes"),
            (writer.Create, create(dictionary="d", file=b""), "INVALID_ARGUMENT", "the file"),
            (writer.Create, create(dictionary="d", file=b"x", ids=True), "INVALID_ARGUMENT",
             "empty"),
            (writer.Create, create(dictionary="d", upload_id="u"), "FAILED_PRECONDITION", '"u"'),
            (writer.Replace, replace(dictionary="small"), "INVALID_ARGUMENT", "give a file"),
            (writer.Upload, store_pb.UploadRequest(upload_id="u", offset=1), "FAILED_PRECONDITION",
             "in order"),
            (writer.Drop, store_pb.DropRequest(dictionary="none"), "NOT_FOUND", '"none"')]:
        code, message = refusal(call, request)
        assert code == status and text in message
    assert live.metric("revision") == first.revision
    assert live.words() == [b"car", b"carpet", b"cart", b"one"]


def test_a_file_comes_and_goes_in_pieces(serve, dictionaries):
    server = serve("--data", "data", "--max-message-bytes", 40_000, *NO_MERGES)
    assert server.http("/healthz")[0] == 200
    file = (dictionaries / "large.dawg").read_bytes()
    for offset in [0, *range(0, len(file), 25_000)]:
        data = {"base64": base64.b64encode(file[offset:offset + 25_000]).decode()}
        reply = server.http("/v1/upload", {"upload_id": "u", "offset": offset, "data": data}, JSON)
    assert reply == (200, {"bytes": len(file)})
    request = {"dictionary": "d", "upload_id": "u", "request_id": "r"}
    assert [server.http("/v1/create", request, JSON)[1]["repeated"] for _ in "12"] == [False, True]

    lookup = server.stub()
    first = lookup.Download(pb.DownloadRequest(dictionary="d"))
    server.writer().Write(adding(b"later", dictionary="d"))
    assert lookup.Download(pb.DownloadRequest(dictionary="d")).revision == first.revision + 1
    received = first.data
    while len(received) < first.bytes:
        received += lookup.Download(pb.DownloadRequest(dictionary="d", offset=len(received),
                                                       checksum=first.checksum)).data
    assert received == file and len(first.data) < len(file)
    stale = pb.DownloadRequest(dictionary="d", checksum="0")
    assert refusal(lookup.Download, stale)[0] == "ABORTED"
    assert server.http("/v1/drop", {"dictionary": "d"}, JSON)[0] == 200
    assert server.http("/v1/dictionaries") == (200, {"dictionaries": [], "revision": 3})


def test_a_read_waits_for_its_revision(live, server):
    waiting = live.stub().Contains.future(
        pb.ContainsRequest(dictionary="small", words=[b"second"], min_revision=3), PATIENCE)
    live.writer().Write(adding(b"first"))
    time.sleep(0.1)
    assert not waiting.done()
    live.writer().Write(adding(b"second"))
    assert waiting.result().found == [True]
    status, reply = live.http("/v1/prefix?dictionary=small&min_revision=4")
    assert status == 503 and "at revision 3, and has not reached 4" in reply["error"]["message"]
    assert refusal(server.stub().Prefix, pb.PrefixRequest(dictionary="small", min_revision=1)
                   )[0] == "FAILED_PRECONDITION"


def test_a_changed_file_undoes_no_write(serve, seed, tmp_path):
    arguments = [seed, "--data", "data"]
    server = serve(*arguments)
    compile_words(seed, [b"second"])
    assert server.reload() == "1 changed, 0 failed" and server.words() == [b"second"]
    server.writer().Write(adding(b"written"))
    assert server.reload() == "0 changed, 0 failed" and "not used" not in server.log
    compile_words(seed, [b"third"])
    server.reload()
    for _ in range(2):
        assert 'small.dawg is not used: the dictionary "small" has had writes' in server.log
        assert server.words() == [b"second", b"written"]
        server.stop()
        server = serve(*arguments)
    server.writer().Drop(store_pb.DropRequest(dictionary="small"))
    server.kill()
    assert serve(*arguments).http("/v1/contains?dictionary=small")[0] == 404


@pytest.mark.parametrize("is_same", [True, False])
def test_a_file_that_came_after_its_dictionary_undoes_no_drop(serve, seed, tmp_path, is_same):
    (tmp_path / "seeds").mkdir()
    arguments = ["seeds", "--data", "data"]
    server = serve(*arguments)
    server.writer().Create(store_pb.CreateRequest(dictionary="small",
                                                  file=seed.read_bytes() if is_same else None))
    shutil.copy(seed, tmp_path / "seeds")
    assert server.reload().startswith("0 changed")
    assert ("created or replaced by a call" in server.log) != is_same
    server.writer().Drop(store_pb.DropRequest(dictionary="small"))
    assert server.reload().startswith("0 changed")
    server.kill()
    assert serve(*arguments).http("/v1/contains?dictionary=small")[0] == 404


def test_no_acknowledged_write_is_lost_or_repeated_when_it_is_killed(serve, seed):
    arguments = [seed, "--data", "data", "--max-waiting-bytes", 4096]
    numbers = itertools.count()
    acknowledged, in_doubt = [], []

    def write(writer, number):
        writer.Write(counting(b"%d" % (number % 500), add=[b"word %d" % number],
                              request_id=str(number)), PATIENCE)
        acknowledged.append(number)

    def make_check():
        writer = server.writer()

        def check():
            try:
                write(writer, number := next(numbers))
            except grpc.RpcError as error:
                assert error.code() == grpc.StatusCode.UNAVAILABLE
                in_doubt.append(number)
        return check

    server = serve(*arguments)
    for calls in [30, 400, 150, 250]:
        with Load(make_check, threads=6) as load:
            load.wait_for_calls(calls)
            server.kill()
        server = serve(*arguments)
        writer = server.writer()
        while in_doubt:
            write(writer, in_doubt.pop())
    assert {b"word %d" % number for number in acknowledged} == set(server.words(prefix=b"word"))
    assert server.metric("revision") == 1 + len(acknowledged)
    assert sum(weights_of(server).values()) == 9 + len(acknowledged)


def test_reads_go_on_while_the_log_cannot_grow(live):
    writer = live.writer()
    wait_until(lambda: live.metric("snapshots_total"))
    unlimited = resource.prlimit(live.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(live.process.pid, resource.RLIMIT_FSIZE, (4096, unlimited[1]))
    assert refusal(writer.Write, adding(b"x" * 5000)) == (
        "UNAVAILABLE", "the log cannot be written: File too large")
    assert live.words() == [b"car", b"carpet", b"cart"] and live.metric("log_faults_total") == 1
    resource.prlimit(live.process.pid, resource.RLIMIT_FSIZE, unlimited)
    assert writer.Write(adding(b"x" * 5000)).added == 1


def test_a_stopped_servers_folder_is_a_backup(live, serve, tmp_path):
    live.writer().Write(adding(b"kept"))
    assert "data: another server or store has this folder open" in start_refusal(
        tmp_path, "--data", "data")
    live.stop()
    assert "serve it with --data" in start_refusal(tmp_path, "data")
    shutil.copytree(tmp_path / "data", tmp_path / "copy")
    assert b"kept" in serve("--data", "copy").words()
    log = max((tmp_path / "data").glob("log-*"))
    log.write_bytes(log.read_bytes().replace(b"kept", b"kelp"))
    assert f"{log.name}: the log is damaged at byte" in start_refusal(tmp_path, "--data", "data")


@pytest.mark.parametrize("arguments, message", [
    ([], "DICT is required"), (["small.dawg", "--detach"], "need --data"),
    (["small.dawg", "--write-token-file", "t"], "need --data"),
    (["small.dawg", "--merge-after-seconds", "1"], "need --data"),
    (["--data", "d", "--map"], "--map is for"), (["--data", "d", "--watch"], "needs a DICT"),
    (["--data", "d", "--etcd-prefix", "p"], "need --etcd"),
    ([".", "--data", "."], "cannot be a DICT"),
    (["--data", "small.dawg"], "small.dawg: cannot open the folder"),
    (["none.dawg", "--data", "d"], "none.dawg: cannot open"),
    (["--etcd", "127.0.0.1:1"], "not of the form http://HOST:PORT"),
    (["--etcd", "https://127.0.0.1:1,http://127.0.0.1:2"], "all the URLs need https://")])
def test_options_that_cannot_be_honoured(tmp_path, seed, arguments, message):
    assert message in start_refusal(tmp_path, *arguments)
