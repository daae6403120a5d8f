"""The files in deploy/ and the service's examples in docs/, with only their addresses changed."""

import configparser
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import types

import grpc
import pytest

from frames import framed
from harness import (BUILD, PATIENCE, PROGRAM, ROOT, Load, ask, compile_words, lookup_pb2_grpc,
                     run_query, wait_until)


def replace_all(text, replacements):
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, str(new))
    return text


@pytest.fixture
def balance(tmp_path):
    """Starts HAProxy before two replicas, with more rules if given, and returns its address."""
    processes = []

    def start(replicas, rules=""):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            (tmp_path / "haproxy.cfg").write_text(replace_all(
                (ROOT / "deploy/haproxy.cfg").read_text(),
                {"127.0.0.1:50050": f"fd@{listener.fileno()}",
                 "default_backend": rules + "default_backend",
                 **{f"10.0.0.{number}:50051 port 8080": f"{each.address} port {each.http_port}"
                    for number, each in enumerate(replicas, 1)}}))
            program = shutil.which("haproxy", path=os.environ["PATH"] + ":/usr/sbin")
            processes.append(subprocess.Popen([program, "-db", "-f", tmp_path / "haproxy.cfg"],
                                              pass_fds=[listener.fileno()]))
            return f"127.0.0.1:{listener.getsockname()[1]}"

    yield start
    for process in processes:
        process.kill()
        process.wait()


@pytest.mark.parametrize("status, name", [
    (400, "INTERNAL"), (401, "UNAUTHENTICATED"), (403, "PERMISSION_DENIED"), (404, "UNIMPLEMENTED"),
    (429, "UNAVAILABLE"), (503, "UNAVAILABLE"), (500, "UNKNOWN"), (200, "UNKNOWN")])
def test_the_client_maps_a_proxys_status(server, balance, status, name):
    address = balance([server] * 2, f"http-request return status {status}\n    ")
    done = subprocess.run([PROGRAM, "query", address, "dictionaries"], capture_output=True,
                          text=True, timeout=PATIENCE)
    assert done.returncode == 2 and f"HTTP status {status} ({name})" in done.stderr


def test_a_replica_drains_behind_haproxy_and_no_call_fails(serve, balance, dictionaries, tmp_path):
    replicas = [serve(dictionaries, "--drain-delay-seconds", delay) for delay in (3, 0)]
    address = balance(replicas)

    def make_check():
        lookup = lookup_pb2_grpc.LookupStub(grpc.insecure_channel(
            address, [("grpc.enable_retries", 0), ("grpc.use_local_subchannel_pool", 1)]))

        def check():
            assert lookup.Contains(ask([b"car", b"q"]), PATIENCE).found == [True, False]
            stream = lookup.ContainsStream(iter([ask([b"car"])] * 3), PATIENCE)
            assert [response.found for response in stream] == [[True]] * 3
        return check

    (tmp_path / "request").write_bytes(framed(ask([b"car"])))
    with Load(make_check), subprocess.Popen(
            ["h2load", "-c4", "-m16", "-D6", "-d", tmp_path / "request", "-Hte: trailers",
             "-Hcontent-type: application/grpc", f"http://{address}/minlex.v1.Lookup/Contains"],
            stdout=subprocess.PIPE, text=True) as h2load:
        wait_until(lambda: all(replica.metric("calls_total", protocol="grpc") > 500
                               for replica in replicas))
        replicas[0].process.terminate()
        assert replicas[0].process.wait(PATIENCE) == 0
        report = h2load.communicate(timeout=PATIENCE)[0]
    assert " 0 failed, 0 errored" in report and " 0 4xx, 0 5xx" in report
    assert "ending the calls" not in replicas[0].log


def test_the_systemd_unit_starts_reloads_and_stops(serve, dictionaries):
    unit = configparser.ConfigParser(interpolation=None)
    unit.read(ROOT / "deploy/minlex.service")
    service = unit["Service"]
    options = shlex.split(service["Environment"])[0].removeprefix("MINLEX_OPTIONS=")
    command = replace_all(service["ExecStart"], {
        "$MINLEX_OPTIONS": options + " --listen :0", ":8080": ":0", "/srv/minlex": dictionaries,
        "minlex serve": f"{PROGRAM} serve"})
    server = serve(command=shlex.split(command))
    assert server.stub().Contains(ask([b"car"])).found == [True]
    subprocess.run(replace_all(service["ExecReload"], {"$MAINPID": server.process.pid}), shell=True)
    server.wait_for_log("reload done")


def test_writes_and_files_pass_through_haproxy(serve, balance, dictionaries, tmp_path):
    (tmp_path / "token").write_text("secret\n")
    options = ["--write-token-file", "token", "--max-message-bytes", 100_000]
    guarded = [serve("--data", folder, *options) for folder in "ab"]
    proxy = types.SimpleNamespace(address=balance(guarded))
    # The replicas share nothing, so the file arrives only if all its pieces go to one of them.
    large = dictionaries / "large.dawg"
    assert large.stat().st_size > 200_000
    run_query(proxy, "create", "d", large, "--token-file", tmp_path / "token")
    run_query(proxy, "download", "d", "-o", tmp_path / "back.dawg")
    assert (tmp_path / "back.dawg").read_bytes() == large.read_bytes()

    proxy.address = balance([serve("--data", "unguarded")] * 2)
    assert "needs a token" in run_query(proxy, "create", "d", status=2)[1]


@pytest.mark.parametrize("page, options, programs", [
    ("service.md", [], {"minlex", "curl", "protoc", "python3"}),
    ("live.md", ["--data", "live"], {"minlex", "curl"})])
def test_the_examples_in_the_docs(serve, tmp_path, page, options, programs):
    listed = [b"automat", b"automata", b"automate", b"automaton"]
    server = serve(compile_words(tmp_path / "words.dawg", listed), *options)
    text = replace_all((ROOT / "docs" / page).read_text(), {
        "127.0.0.1:50051": server.address, "127.0.0.1:8080": f"127.0.0.1:{server.http_port}"})
    (tmp_path / "proto").symlink_to(ROOT / "proto")
    (tmp_path / "client.py").write_text(re.search("```python\n(.*?)```", text, re.S)[1])
    path = os.pathsep.join([str(BUILD), os.path.dirname(sys.executable), os.environ["PATH"]])
    examples = [example for block in re.findall("```console\n(.*?)```", text, re.S)
                for example in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:[^$].*\n)*)", block, re.M)]
    assert {line.split()[0] for line, _ in examples} == programs
    for command, output in examples:
        done = subprocess.run(command, shell=True, cwd=tmp_path, env=os.environ | {"PATH": path},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                              timeout=PATIENCE)
        assert done.stdout == output, command
