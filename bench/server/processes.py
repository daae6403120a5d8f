"""Servers pinned to one core, and load generators pinned to another."""

import json
import os
import re
import signal
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Self

BUILD = Path(__file__).resolve().parents[2] / "build"
CORES = sorted(os.sched_getaffinity(0))
# These lie below the ports that the system hands out, so no connection takes one before its server.
PORTS = iter(range(20_000, 32_000))


def pinned(core: int, *command: object) -> list[str]:
    return ["taskset", "-c", str(core), *map(str, command)]


def free_port() -> int:
    for port in PORTS:
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port
    raise SystemExit("no port is free")


class Server:
    """Runs a command, in which {port} is a free port, for the length of a `with`."""

    def __init__(self, dialect: str, *command: object, is_pinned: bool = True) -> None:
        self.port = free_port()
        self.dialect = dialect
        parts = [str(part).replace("{port}", str(self.port)) for part in command]
        self.started = time.monotonic()
        self.process = subprocess.Popen(pinned(CORES[0], *parts) if is_pinned else parts,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                                        text=True, process_group=0)

    def __enter__(self) -> Self:
        for _ in range(20_000):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            time.sleep(0.001)
        self.process.kill()
        raise SystemExit(f"{self.process.args!r} did not start: {self.process.communicate()[1]}")

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None,
                 trace: TracebackType | None) -> None:
        # A child that Redis has forked to rewrite its log would go on using the next server's core.
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def megabytes(self) -> float:
        pages = int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")")[-1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def wait_for_log(self, text: str) -> None:
        if not any(text in line for line in self.process.stderr or []):
            raise SystemExit(f"the server ended before it logged {text!r}")

    def start_load(self, questions: Path, batch: int, connections: int, depth: int,
                   seconds: float) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            pinned(CORES[-1], BUILD / "bench/server/minlex-load", self.dialect, self.port,
                   questions, batch, connections, depth, seconds), stdout=subprocess.PIPE)

    def h2load(self, body: Path, reply_bytes: int, seconds: int) -> int:
        """Returns the number of calls. h2load sees no status, so the replies' size is checked."""
        report = subprocess.check_output(pinned(
            CORES[-1], "h2load", "-c8", "-m32", f"-D{seconds}", "-d", body, "-H", "te: trailers",
            "-H", "content-type: application/grpc",
            f"http://127.0.0.1:{self.port}/minlex.v1.Lookup/Contains"), text=True)
        found = re.search(r"(\d+) succeeded, 0 failed, 0 errored.*\((\d+)\) data", report, re.S)
        if not found or int(found[2]) < int(found[1]) * reply_bytes:
            raise SystemExit(f"calls failed:\n{report}")
        return int(found[1])


def result_of(load: "subprocess.Popen[bytes]") -> dict[str, float]:
    output = load.communicate()[0]
    result: dict[str, float] = json.loads(output) if load.returncode == 0 else {"failed": 1}
    if result["failed"]:
        raise SystemExit(f"{load.args!r} had failed calls or wrong answers: {output!r}")
    return result
