"""A running server, and stock clients for it."""

import http.client
import json
import os
import re
import resource
import signal
import subprocess
import threading
import time
from pathlib import Path

import grpc
import pytest
from prometheus_client.parser import text_string_to_metric_families

from minlex.v1 import lookup_pb2 as pb, lookup_pb2_grpc, store_pb2 as store_pb, store_pb2_grpc

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MINLEX_BUILD", ROOT / "build"))
PROGRAM = str(BUILD / "minlex")
IS_SANITIZED = bool(os.environ.get("MINLEX_SANITIZERS"))
# Only so that a broken server fails a test instead of hanging it.
PATIENCE = 60


def wait_until(condition):
    give_up = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < give_up, "it never happened"
        time.sleep(0.01)
    return result


def compile_words(path, words, *options):
    subprocess.run([PROGRAM, "compile", "-", "-o", path, *options], check=True,
                   input=b"".join(word + b"\n" for word in words), stderr=subprocess.DEVNULL)
    return path


def refusal(call, *arguments, **options):
    """The status and message of a call that must fail. A stream is read to its end."""
    with pytest.raises(grpc.RpcError) as caught:
        list(call(*arguments, **({"timeout": PATIENCE} | options)))
    return caught.value.code().name, caught.value.details()


def ask(words, dictionary="small"):
    return pb.ContainsRequest(dictionary=dictionary, words=words)


def adding(*words, dictionary="small", **fields):
    return store_pb.WriteRequest(dictionary=dictionary, add=words, **fields)


def run_query(server, *arguments, stdin=b"", status=0):
    """Runs `minlex query`, and returns its output and its messages."""
    done = subprocess.run([PROGRAM, "query", server.address, *map(str, arguments)], input=stdin,
                          capture_output=True, timeout=PATIENCE)
    assert done.returncode == status, done.stderr
    return done.stdout.decode(), done.stderr.decode()


def start_refusal(folder, *arguments):
    """The message of a server that must not start."""
    done = subprocess.run([PROGRAM, "serve", "--listen", ":0", *arguments], cwd=folder,
                          capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 2, done.stderr
    return done.stderr


class Server:
    def __init__(self, folder, arguments, command=None, **options):
        self.log_path = folder / f"server-{time.monotonic_ns()}.log"
        self.channels = []
        self.is_killed = False
        command = command or [PROGRAM, "serve", "--listen", ":0", "--http", ":0"]
        with self.log_path.open("wb") as log:
            self.process = subprocess.Popen([*command, *map(str, arguments)], stderr=log,
                                            cwd=folder, **options)
        if not IS_SANITIZED:  # The caps that docs/limits.md states.
            for kind, most in [(resource.RLIMIT_DATA, 1 << 30), (resource.RLIMIT_CPU, 30)]:
                resource.prlimit(self.process.pid, kind, (most, most))
        self.port = int(self.wait_for_log(r"gRPC on \S+:(\d+)"))
        self.http_port = int(self.wait_for_log(r"HTTP on \S+:(\d+)"))
        self.address = f"127.0.0.1:{self.port}"
        self.wait_for_sleep()

    def wait_for_sleep(self):
        """TSan holds back a signal that comes just before the main thread waits for events."""
        folder = Path(f"/proc/{self.process.pid}")
        wait_until(lambda: not re.search(r"State:\t[RD]", (folder / "status").read_text())
                   and "futex" not in (folder / "wchan").read_text())

    @property
    def log(self):
        return self.log_path.read_text()

    def wait_for_log(self, pattern, count=1):
        def matches():
            has_ended = self.process.poll() is not None
            found = re.findall(pattern, self.log)
            assert len(found) >= count or not has_ended, self.log
            return found[count - 1:]
        return wait_until(matches)[0]

    def reload(self):
        done = self.log.count("reload done")
        self.wait_for_sleep()
        self.process.send_signal(signal.SIGHUP)
        return self.wait_for_log("reload done: (.*)", done + 1)

    def channel(self, credentials=None):
        """Each is a connection of its own."""
        options = [("grpc.use_local_subchannel_pool", 1), ("grpc.enable_http_proxy", 0)]
        self.channels.append(grpc.secure_channel(self.address, credentials, options) if credentials
                             else grpc.insecure_channel(self.address, options))
        return self.channels[-1]

    def stub(self, credentials=None):
        return lookup_pb2_grpc.LookupStub(self.channel(credentials))

    def writer(self):
        return store_pb2_grpc.StoreStub(self.channel())

    def facts(self, dictionary="small", **fields):
        request = pb.ListDictionariesRequest(dictionary=dictionary, **fields)
        return self.stub().ListDictionaries(request, PATIENCE).dictionaries[0]

    def words(self, dictionary="small", **fields):
        pages = self.stub().PrefixStream(pb.PrefixRequest(dictionary=dictionary, **fields),
                                         PATIENCE)
        return [word for page in pages for word in page.words]

    def http(self, path, body=None, headers={}, verb=None, context=None):
        """Returns the status, and the body as JSON if it is that."""
        connection = (http.client.HTTPSConnection("127.0.0.1", self.http_port, timeout=PATIENCE,
                                                  context=context) if context
                      else http.client.HTTPConnection("127.0.0.1", self.http_port, PATIENCE))
        if isinstance(body, dict):
            body = json.dumps(body)
        connection.request(verb or ("GET" if body is None else "POST"), path, body, headers)
        with connection.getresponse() as response:
            content = response.read()
            connection.close()
            is_json = content and response.headers["Content-Type"] == "application/json"
            return response.status, json.loads(content) if is_json else content.decode()

    def samples(self):
        status, text = self.http("/metrics")
        assert status == 200, text
        return [sample for family in text_string_to_metric_families(text)
                for sample in family.samples]

    def metric(self, name, **labels):
        return sum(sample.value for sample in self.samples()
                   if sample.name == f"minlex_{name}" and labels.items() <= sample.labels.items())

    def megabytes(self):
        pages = int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6

    def peak_megabytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) * 1024 / 1e6

    def kill(self):
        self.process.kill()
        assert self.process.wait() == -signal.SIGKILL and "Sanitizer" not in self.log, self.log
        self.is_killed = True

    def stop(self):
        """A sanitizer's finding shows in the exit status."""
        for channel in self.channels:
            channel.close()
        self.process.terminate()
        try:
            assert self.process.wait(PATIENCE) == 0 or self.is_killed, self.log
        finally:
            self.process.kill()
        assert "dropped a connection" not in self.log


class Load:
    """Calls `check` over and over on some threads for the length of a `with`. None may fail."""

    def __init__(self, make_check, threads=3):
        self.calls = 0
        self.failures = []
        self.is_over = False
        checks = [make_check() for _ in range(threads)]
        for check in checks:
            check()  # grpcio can fail with ENOENT if several threads connect at once.
        self.threads = [threading.Thread(target=self.run, args=[check]) for check in checks]

    def run(self, check):
        while not self.is_over and not self.failures:
            try:
                check()
                self.calls += 1
            except Exception as error:
                self.failures.append(error)

    def wait_for_calls(self, count=50):
        goal = self.calls + count
        wait_until(lambda: self.calls >= goal or self.failures)

    def __enter__(self):
        for thread in self.threads:
            thread.start()
        self.wait_for_calls()
        return self

    def __exit__(self, *error):
        self.wait_for_calls()
        self.is_over = True
        for thread in self.threads:
            thread.join()
        assert not self.failures
