"""Replicas on etcd."""

import collections
import itertools
import re
import shutil
import subprocess
import time

import grpc
import pytest

from etcd_cluster import ENVIRONMENT, Cluster, Link, free_ports
from harness import (PATIENCE, ROOT, Load, adding, ask, compile_words, pb, refusal, run_query,
                     start_refusal, store_pb, wait_until)


@pytest.fixture
def make_cluster(tmp_path):
    clusters = []

    def start(*arguments):
        clusters.append(Cluster(tmp_path, *arguments))
        return clusters[-1].start()

    yield start
    for cluster in clusters:
        cluster.kill()


@pytest.fixture
def seed(tmp_path):
    return compile_words(tmp_path / "small.dawg", [b"car\t0"], "--weights")


def following(urls, folder):
    return ["--etcd", ",".join(urls), "--data", folder]


def write_anywhere(writers, request, first=0):
    """As a client behind a balancer would: the same request, until some replica answers."""
    give_up = time.monotonic() + PATIENCE
    for attempt in itertools.count(first):
        try:
            return writers[attempt % len(writers)].Write(request, 2)
        except grpc.RpcError as error:
            assert error.code().name in ["UNAVAILABLE", "DEADLINE_EXCEEDED"], error
            assert time.monotonic() < give_up
            time.sleep(0.02)


def test_any_replica_takes_writes_and_all_see_them(make_cluster, serve, seed, dictionaries):
    etcd = make_cluster()
    replicas = [serve(seed, *following(etcd.urls[n:] + etcd.urls[:n], f"r{n}")) for n in range(3)]
    reader = serve("--etcd", etcd.urls[0])
    lookups = [replica.stub() for replica in [*replicas, reader]]
    writers = [replica.writer() for replica in replicas]
    for number in range(30):
        word = b"%d" % number
        revision = writers[number % 3].Write(adding(word), PATIENCE).revision
        assert revision == number + 2
        for lookup in lookups:
            assert lookup.Contains(pb.ContainsRequest(dictionary="small", words=[word],
                                                      min_revision=revision), PATIENCE).found[0]
    assert refusal(reader.writer().Write, adding(b"x"))[0] == "PERMISSION_DENIED"

    # A dictionary can be written on one replica the moment that another has created it.
    for number in range(10):
        writers[0].Create(store_pb.CreateRequest(dictionary=f"d{number}"), PATIENCE)
        assert writers[1].Write(adding(b"x", dictionary=f"d{number}"), PATIENCE).added == 1
    largest = adding(*(b"%0100d" % number for number in range(10_000)), request_id="largest")
    assert [writer.Write(largest, PATIENCE).repeated for writer in writers] == [False, True, True]
    revision = int(run_query(replicas[1], "create", "large", dictionaries / "large.dawg")[0])
    assert len({replica.facts("large", min_revision=revision).checksum
                for replica in replicas}) == 1
    other = serve(*following(etcd.urls, "other"), "--etcd-prefix", "/minlex2")
    assert other.http("/v1/dictionaries")[1]["dictionaries"] == []


def test_no_write_is_lost_or_repeated_whatever_fails(make_cluster, serve, seed, tmp_path):
    etcd = make_cluster()
    links = [Link(port) for port in etcd.ports]
    urls = [etcd.urls, etcd.urls[::-1], [link.url for link in links]]

    def start(number):
        return serve(seed, *following(urls[number], f"r{number}"), "--max-waiting-bytes", 65_536,
                     "--merge-after-seconds", 0 if number == 0 else 1)

    def restart(number):
        replicas[number].kill()
        load.wait_for_calls(100)
        replicas[number] = start(number)
        writers[number] = replicas[number].writer()

    replicas = [start(number) for number in range(3)]
    writers = [replica.writer() for replica in replicas]
    numbers = itertools.count()
    revisions = {}

    def write():
        number = next(numbers)
        request = adding(b"word %d" % number, request_id=str(number),
                         entries=[{"word": b"count %d" % (number % 50), "add_weight": 1}])
        revisions[number] = write_anywhere(writers, request, number).revision

    with Load(lambda: write, threads=9) as load:
        restart(0)
        leader = etcd.leader()
        etcd.kill(leader)
        load.wait_for_calls(100)
        restart(1)
        etcd.start(leader)

        for link in links:
            link.is_whole.clear()
        wait_until(lambda: replicas[2].metric("etcd_connected") == 0)
        load.wait_for_calls(20)
        assert replicas[2].metric("etcd_lag_seconds") > 2
        assert replicas[2].stub().Contains(ask([b"car"]), PATIENCE).found == [True]
        for link in links:
            link.is_whole.set()
        wait_until(lambda: replicas[2].metric("etcd_connected") == 1)

        etcd.kill(etcd.leader())
        restart(2)
        load.wait_for_calls(200)

    assert sorted(revisions.values()) == list(range(2, len(revisions) + 2))
    counts = collections.Counter(b"count %d" % (number % 50) for number in revisions)
    counts.update(dict.fromkeys([b"car", *(b"word %d" % number for number in revisions)], 0))
    expected = serve(compile_words(tmp_path / "expected.dawg",
                                   [b"%s\t%d" % row for row in counts.items()], "--weights"))
    replicas.append(serve(*following(etcd.urls, "new")))
    wait_until(lambda: {replica.facts().checksum for replica in replicas}
               == {expected.facts("expected").checksum})
    assert replicas[-1].metric("etcd_snapshots_read_total") == 1


def test_old_entries_are_trimmed_and_an_absent_replica_catches_up(make_cluster, serve, seed):
    etcd = make_cluster(1)
    first = serve(seed, *following(etcd.urls, "first"), "--max-waiting-bytes", 65_536)
    serve(*following(etcd.urls, "absent")).stop()
    writer = first.writer()
    count = 0
    while first.metric("etcd_snapshots_written_total") < 4:
        for count in range(count + 1, count + 21):
            writer.Write(adding(b"%d" % count), PATIENCE)
    wait_until(lambda: len(etcd.keys("/minlex/log/")) < 40)
    wait_until(lambda: len({key.split("/")[3] for key in etcd.keys("/minlex/piece/")}) == 1)
    assert etcd.control("get", "--rev=2", "/minlex/head", check=False) is None
    back = serve(*following(etcd.urls, "absent"))
    assert back.words() == first.words() and len(back.words()) == count + 1
    assert back.metric("etcd_snapshots_read_total") == 1


def test_while_etcd_is_away_reads_go_on(make_cluster, serve, seed):
    etcd = make_cluster()
    old = serve(seed, *following(etcd.urls, "old"))
    old.writer().Write(adding(b"before"), PATIENCE)
    assert old.metric("etcd_lag_seconds") < PATIENCE and old.metric("etcd_connected") == 1
    etcd.kill(1, 2)  # The member that is left answers, but has no leader.
    wait_until(lambda: old.metric("etcd_connected") == 0)
    assert refusal(old.writer().Write, adding(b"refused"))[0] == "UNAVAILABLE"
    assert old.metric("etcd_lag_seconds") > 2 and old.http("/healthz")[0] == 200
    etcd.kill()
    old.kill()
    old = serve(seed, *following(etcd.urls, "old"))
    assert old.words() == [b"before", b"car"]
    new = serve(compile_words(seed.with_name("other.dawg"), [b"a"]), *following(etcd.urls, "new"))
    assert refusal(new.stub().Contains, ask([b"car"]))[0] == "UNAVAILABLE"
    assert new.http("/healthz")[0] == 503 and "other.dawg is not used yet" in new.log

    etcd.start()
    wait_until(lambda: new.http("/healthz")[0] == 200)
    revision = write_anywhere([old.writer()], adding(b"after", request_id="after")).revision
    assert new.words(min_revision=revision) == [b"after", b"before", b"car"]
    wait_until(lambda: old.http("/v1/contains?dictionary=other")[0] == 200)


def test_a_full_etcd_refuses_writes_until_it_is_mended(make_cluster, serve, seed):
    etcd = make_cluster(1, ["--quota-backend-bytes", "3000000"])
    replica = serve(seed, *following(etcd.urls, "r"))
    while etcd.control("put", "filler", "x" * 100_000, check=False):
        pass
    status, message = refusal(replica.writer().Write, adding(b"x"))
    assert status == "UNAVAILABLE" and "space exceeded; compact and defragment" in message
    etcd.control("compact", "--physical",
                 re.search(r'"revision":(\d+)', etcd.control("del", "filler", "-wjson"))[1])
    etcd.control("defrag")
    etcd.control("alarm", "disarm")
    write_anywhere([replica.writer()], adding(b"y", request_id="y"))
    assert b"y" in replica.words()


def test_a_folder_never_loses_writes_by_joining(make_cluster, serve, seed, tmp_path):
    for folder in "alone", "stranger":
        single = serve(seed, "--data", folder)
        single.writer().Write(adding(folder.encode()))
        single.stop()
    etcd = make_cluster(1)
    serve(*following(etcd.urls, "alone")).stop()
    assert serve(*following(etcd.urls, "second")).words() == [b"alone", b"car"]
    assert "stranger: it has writes, up to revision 2, that are not in etcd's log" in start_refusal(
        tmp_path, *following(etcd.urls, "stranger"))
    assert "the folder is a replica's" in start_refusal(tmp_path, "--data", "alone")


def test_backup_and_restore(make_cluster, serve, seed, tmp_path):
    etcd = make_cluster(1)
    replica = serve(seed, *following(etcd.urls, "r"))
    replica.writer().Write(adding(b"saved"), PATIENCE)
    etcd.control("snapshot", "save", tmp_path / "backup.db")
    replica.writer().Write(adding(b"since"), PATIENCE)
    link = Link(etcd.ports[0])
    witness = serve(*following([link.url], "witness"))
    link.is_whole.clear()
    replica.stop()
    etcd.kill()
    shutil.rmtree(tmp_path / "etcd0")
    subprocess.run([shutil.which("etcdutl") or "etcdctl", "snapshot", "restore",
                    tmp_path / "backup.db", *etcd.membership(0)],
                   env=ENVIRONMENT, check=True, capture_output=True)
    etcd.start()

    # The restored cluster soon passes the revisions that the old replicas have reached.
    fresh = serve(*following(etcd.urls, "fresh"))
    for word in b"new", b"newer":
        fresh.writer().Write(adding(word), PATIENCE)
    assert fresh.words() == [b"car", b"new", b"newer", b"saved"]
    assert "restored from a backup" in start_refusal(tmp_path, *following(etcd.urls, "r"))
    link.is_whole.set()
    witness.wait_for_log("restored from a backup")
    for _ in range(5):
        fresh.writer().Write(adding(*[b"x" * 60_000] * 15), PATIENCE)
    wait_until(lambda: fresh.metric("etcd_snapshots_written_total") == 1)
    faults = witness.metric("etcd_faults_total")
    wait_until(lambda: witness.metric("etcd_faults_total") > faults)
    assert witness.words() == [b"car", b"saved", b"since"]
    assert "restored from a backup" in start_refusal(tmp_path, *following(etcd.urls, "r"))

    # A replica's folder can start a new cluster, or serve alone.
    elsewhere = [*following(etcd.urls, "r"), "--etcd-prefix", "/again"]
    assert "add --detach once" in start_refusal(tmp_path, *elsewhere)
    for is_needless in False, True:
        again = serve(*elsewhere, "--detach")
        again.writer().Write(adding(b"again"), PATIENCE)
        again.stop()
        assert ("--detach has no effect" in again.log) == is_needless
    assert b"since" in serve("--etcd", etcd.urls[0], "--etcd-prefix", "/again").words()
    assert serve("--data", "r", "--detach").writer().Write(adding(b"alone")).added == 1


def test_a_replica_merges_while_it_catches_up_at_its_start(make_cluster, serve, seed):
    etcd = make_cluster(1)
    first = serve(seed, *following(etcd.urls, "first"))
    for number in range(5):
        first.writer().Write(adding(b"%d" % number * 5000), PATIENCE)
    late = serve(*following(etcd.urls, "late"), "--max-waiting-bytes", 4096)
    assert late.words() == first.words()


def test_a_write_that_reaches_etcd_late_is_not_applied_again(make_cluster, serve, seed):
    etcd = make_cluster(1)
    link = Link(etcd.ports[0])
    link.seconds_a_byte = 1e-4  # So etcd has run the late call before it sees it cancelled.
    replica = serve(seed, *following([link.url, *etcd.urls], "r"), "--max-waiting-bytes", 65_536)
    writer = replica.writer()
    writer.Write(adding(b"first"), PATIENCE)
    link.is_whole.clear()
    debit = adding(entries=[{"word": b"car", "add_weight": -1}])
    assert refusal(writer.Write, debit)[0] == "INVALID_ARGUMENT"
    writer.Write(adding(entries=[{"word": b"car", "weight": 10}]), PATIENCE)
    early = set(etcd.keys("/minlex/log/"))
    while early & set(etcd.keys("/minlex/log/")):
        writer.Write(adding(b"x" * 10_000), PATIENCE)
    link.is_whole.set()
    time.sleep(0.5)
    writer.Write(adding(b"last"), PATIENCE)
    assert run_query(replica, "complete", "small", "car")[0] == "car\t10\n"


def test_the_lag_shows_a_slow_link(make_cluster, serve, seed):
    etcd = make_cluster(1)
    link = Link(etcd.ports[0])
    quick = serve(seed, *following(etcd.urls, "quick"))
    slow = serve("--etcd", link.url)
    link.seconds_a_byte = 2e-5
    for _ in range(30):
        revision = quick.writer().Write(adding(b"x" * 10_000), PATIENCE).revision
    time.sleep(2.5)
    lag = slow.metric("etcd_lag_seconds")
    assert lag > 2.4 or slow.metric("revision") == revision
    link.seconds_a_byte = 0
    wait_until(lambda: slow.metric("etcd_lag_seconds") < 1)
    assert slow.metric("revision") == revision


def test_deleted_keys_are_noticed(make_cluster, serve, seed):
    etcd = make_cluster(1)
    replica = serve(seed, *following(etcd.urls, "r"))
    etcd.control("del", "--prefix", "/minlex/")
    replica.wait_for_log("etcd has none under")
    assert replica.metric("etcd_connected") == 0 and replica.words() == [b"car"]


def test_a_replica_without_a_folder_changes_nothing(make_cluster, serve, seed, tmp_path):
    etcd = make_cluster(1)
    reader = serve(compile_words(tmp_path / "other.dawg", [b"a"]), "--etcd", etcd.urls[0])
    assert "other.dawg is not used: without --data" in reader.log
    assert reader.http("/healthz")[0] == 503 and etcd.keys("/minlex/") == []
    serve(seed, *following(etcd.urls, "r"))
    wait_until(lambda: reader.http("/v1/contains?dictionary=small")[0] == 200)
    reader.reload()
    assert reader.http("/v1/contains?dictionary=other")[0] == 404


def test_a_slow_download_outlasts_compactions(make_cluster, serve, dictionaries, tmp_path):
    etcd = make_cluster(1)
    first = serve(dictionaries / "small.dawg", dictionaries / "large.dawg",
                  *following(etcd.urls, "first"), "--max-waiting-bytes", 65_536)
    stray = "/minlex/piece/7fffffffffffffff-of an attempt that failed"
    etcd.control("put", stray, "x")
    while first.metric("etcd_snapshots_written_total") < 2 or etcd.keys(stray):
        first.writer().Write(adding(b"x" * 60_000), PATIENCE)
    link = Link(etcd.ports[0])
    link.seconds_a_byte = 1 / (dictionaries / "large.dawg").stat().st_size

    def compact():
        etcd.control("compact", re.search(r'"revision":(\d+)',
                                          etcd.control("put", "other", "x", "-wjson"))[1])

    with Load(lambda: compact, threads=1):
        late = serve("--etcd", link.url)
    assert late.facts("large").checksum == first.facts("large").checksum


def test_the_shipped_configuration_with_tls(serve, seed, keys, tmp_path):
    client, peer = free_ports(2)
    text = re.sub(",two=.*", "", (ROOT / "deploy/etcd.yaml").read_text())
    for old, new in {"10.0.1.1:2379": f"127.0.0.1:{client}", "10.0.1.1:2380": f"127.0.0.1:{peer}",
                     "/etc/etcd": keys, "/var/lib/etcd": tmp_path}.items():
        assert old in text
        text = text.replace(old, str(new))
    (tmp_path / "etcd.yaml").write_text(text)
    trusting = ["--etcd", f"https://127.0.0.1:{client}", "--etcd-ca", keys / "ca.pem"]
    with subprocess.Popen(["etcd", "--config-file", tmp_path / "etcd.yaml"], env=ENVIRONMENT,
                          stderr=subprocess.DEVNULL) as etcd:
        try:
            replica = serve(seed, *trusting, "--data", "r", "--etcd-cert", keys / "client.pem",
                            "--etcd-key", keys / "client.key")
            replica.wait_for_log('(?:loaded|serving) "small"')
            assert replica.writer().Write(adding(b"x" * 60_000), PATIENCE).added == 1
            time.sleep(2.5)  # An idle watch outlives the longest silence that is allowed.
            assert replica.log.count("following etcd at") == 1
            for options in [trusting, [*trusting[:3], keys / "stranger.pem"]]:
                refused = serve(*options)
                assert "not following etcd" in refused.log and refused.http("/healthz")[0] == 503
        finally:
            etcd.kill()
