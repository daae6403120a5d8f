"""The metrics of dictionaries and of writes, the JSON log, and slow queries."""

import json

from harness import PATIENCE, adding, ask, pb, refusal, start_refusal, store_pb, wait_until

NAME = 'a "quoted"\\\nname'


def test_metrics_by_dictionary(serve):
    server = serve("--data", "data", "--merge-after-seconds", 3600)
    writer = server.writer()
    writer.Create(store_pb.CreateRequest(dictionary=NAME))
    writer.Write(adding(b"a", b"b", b"c", dictionary=NAME))
    writer.Write(adding(remove=[b"a", b"x"], dictionary=NAME))
    server.stub().Contains(ask([b"b"], NAME))
    server.http("/v1/id", {"dictionary": NAME})
    refusal(server.stub().Contains, ask([b"b"], "unknown"))
    wait_until(lambda: server.metric("calls_total", protocol="grpc") == 5)
    assert {(sample.labels["dictionary"], sample.labels["method"].split("/")[1],
             sample.labels["status"], sample.value) for sample in server.samples()
            if sample.name == "minlex_dictionary_calls_total"} == {
        (NAME, "Create", "OK", 1), (NAME, "Write", "OK", 2), (NAME, "Contains", "OK", 1),
        (NAME, "Id", "FAILED_PRECONDITION", 1)}

    def values(*names):
        return [server.metric(name, dictionary=NAME) for name in names]

    assert values("writes_total", "added_words_total", "removed_words_total", "dictionary_words",
                  "dictionary_revision", "waiting_changes", "merges_total") == [2, 3, 1, 2, 3, 3, 0]
    server.stub().Download(pb.DownloadRequest(dictionary=NAME))
    assert values("waiting_changes", "waiting_bytes", "merges_total") == [0, 0, 1]
    assert min(values("merge_seconds_total", "dictionary_call_seconds_total")) > 0
    assert server.metric("log_groups_total") == 3
    assert 0.5 < server.metric("process_resident_memory_bytes") / 1e6 / server.megabytes() < 2


def test_slow_queries_in_a_json_log(serve, dictionaries):
    server = serve(dictionaries, "--data", "data", "--log-format", "json", "--slow-query-ms", 200)
    server.stub().Contains(ask([b"quick"]), PATIENCE)
    request = pb.GrepRequest(dictionary="small", pattern='ž"\n'.encode(), min_revision=99)
    refusal(server.stub().Grep, request, timeout=0.4)
    server.wait_for_log("slow query")
    server.stop()
    lines = [json.loads(line) for line in server.log.splitlines()]
    assert all(line.keys() >= {"time", "level", "message"} for line in lines)
    [slow] = [line for line in lines if line["message"] == "slow query"]
    assert (slow["level"], slow["method"]) == ("warning", "Grep")
    assert json.loads(slow["request"])["pattern"] == 'ž"\n'
    assert 200 <= slow["milliseconds"] < 1000 * PATIENCE


def test_a_failed_start_in_a_json_log(tmp_path):
    line = json.loads(start_refusal(tmp_path, "none.dawg", "--log-format", "json"))
    assert line["level"] == "error" and line["message"].startswith("none.dawg: cannot open")


def test_slow_queries_in_a_text_log(serve, dictionaries):
    server = serve(dictionaries, "--slow-query-ms", 1)
    query = "dictionary=large&word=abcdabcd&distance=7"
    assert server.http(f"/v1/fuzzy?{query}")[0] == 200
    server.wait_for_log(r'warning: slow query method="Fuzzy" dictionary="large" milliseconds=\d+ '
                        f'status="OK" request="{query}"\n')
