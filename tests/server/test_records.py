"""Search, values in replies and public dictionaries, by gRPC, JSON and `minlex query`."""

import json
import shlex
import subprocess
import urllib.request

from harness import PATIENCE, PROGRAM, adding, ask, pb, refusal, run_query, start_refusal

COMMANDS = ["search places york", "search places cnetral --limit 25 --where country=C1",
            "search places '' --where country=a=b", "search places zzz", "info places",
            "info places --json", "contains places york", "around small žen",
            "complete small cart --distance auto --nearest-first --values --limit 30",
            "fuzzy small žena --distance 2 --values", "prefix small a --values"]


def test_query_gives_the_same_output_and_status(serve, places, dictionaries):
    server = serve(places, dictionaries, "--max-results", 3)
    files = {"places": places, "small": dictionaries / "small.dawg"}
    for subcommand, name, *rest in map(shlex.split, COMMANDS):
        local = subprocess.run([PROGRAM, subcommand, files[name], *rest], capture_output=True)
        assert local.returncode in (0, 1)
        assert run_query(server, subcommand, name, *rest, status=local.returncode) == (
            local.stdout.decode(), local.stderr.decode())


def test_a_hit_in_json_is_the_command_lines(serve, places):
    server = serve(places, "--max-results", 3)
    lines = run_query(server, "search", "places", "yrok")[0].splitlines()
    url = f"http://127.0.0.1:{server.http_port}/v1/search?dictionary=places&query=yrok"
    url += "&distance=auto"
    text = urllib.request.urlopen(url, timeout=PATIENCE).read().decode()
    assert text == f'{{"hits":[{",".join(lines)}],"truncated":false}}\n'
    assert len(lines) == 2 and "12345678901234567890.10" in lines[0]

    page = server.stub().Search(pb.SearchRequest(dictionary="places", query=b"c", offset=1,
                                                 where=[b"country=C0"]), PATIENCE)
    assert [json.loads(hit.record)["n"] for hit in page.hits] == [36, 33, 30] and page.truncated
    for fields in [{"where": "n=1"}, {"where": "C0"}, {"distance": 3}]:
        assert server.http("/v1/search", {"dictionary": "places", **fields})[0] == 400


def test_completions_carry_distances_and_values(server):
    path = "/v1/complete?dictionary=small&prefix=carp&nearest_first=true&values=true&limit=2"
    assert server.http(path + "&distance=auto")[1] == {
        "completions": [{"word": "carpet", "weight": 0, "distance": 0, "value": "CARPET"},
                        {"word": "car", "weight": 0, "distance": 1, "value": "CAR"}],
        "truncated": False, "next_page_token": "", "allowed_distance": 1}
    assert server.http(path + "&distance=1&auto_distance=true")[0] == 400
    for call in ["complete?values=true&", "prefix?values=true&", "search?"]:
        status, reply = server.http(f"/v1/{call}dictionary=large")
        assert status == 400 and '"large" has no ' in reply["error"]["message"]


def test_a_live_server_serves_records_and_refuses_to_write_them(serve, places, dictionaries):
    server = serve(places, dictionaries / "small.dawg", "--data", "live")
    code, message = refusal(server.writer().Write, adding(b"x", dictionary="places"))
    assert code == "FAILED_PRECONDITION" and "holds records" in message
    assert len(run_query(server, "search", "places", "york")[0].splitlines()) == 2
    server.writer().Write(adding(entries=[{"word": b"carpo", "value": b"new"}]), PATIENCE)
    assert run_query(server, "complete", "small", "carpo", "--distance=1", "--nearest-first",
                     "--values")[0] == "carpo\t0\t0\tnew\ncarpet\t0\t1\tCARPET\n"
    assert "\to\tpath final" in run_query(server, "around", "small", "carpo")[0]


def test_a_public_dictionary_answers_two_calls_to_anyone(serve, places, dictionaries, tmp_path):
    (tmp_path / "token").write_text("secret\n")
    server = serve(places, dictionaries, "--token-file", "token", "--public", "places",
                   "--public", "small", "--public", "later")
    assert '--public names "later"' in server.log
    lookup = server.stub()
    assert server.http("/v1/search?dictionary=places&query=york")[1]["hits"]
    assert lookup.Complete(pb.CompleteRequest(dictionary="small"), PATIENCE).completions
    assert run_query(server, "search", "places", "york")[0]
    assert run_query(server, "complete", "small", "car")[0] == "car\t0\ncarpet\t0\n"

    for path in ["/v1/complete?dictionary=large", "/v1/search?dictionary=unknown", "/metrics",
                 "/v1/contains?dictionary=small", "/v1/dictionaries?dictionary=places",
                 "/v1/download?dictionary=places", "/v1/around?dictionary=small",
                 "/v1/complete?dictionary=small&min_revision=9"]:
        status, reply = server.http(path)
        assert status == 401 and "raw" not in reply["error"]["message"]
    assert server.http("/v1/search?dictionary=later") == (404, {"error": {
        "status": "NOT_FOUND", "message": 'no dictionary is named "later"'}})
    assert refusal(lookup.Contains, ask([b"car"]))[0] == "UNAUTHENTICATED"
    slow = pb.CompleteRequest(dictionary="large", prefix=b"a" * 100_000)  # It goes to a worker.
    assert refusal(lookup.Complete, slow)[0] == "UNAUTHENTICATED"
    for command in ["complete large a", "contains small car", "info places"]:
        assert "token" in run_query(server, *command.split(), status=2)[1]
    assert run_query(server, "complete", "large", "a", "--token-file", tmp_path / "token")[0]
    assert "needs --token-file" in start_refusal(tmp_path, places, "--public", "places")
