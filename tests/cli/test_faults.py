"""Whatever fails while a dictionary is written, the old file or the new one is whole."""

import itertools
import os
import random
import re
import signal
import subprocess
import time

import pytest

JOBS = {
    "compile": ["compile", "list", "-o", "d", "--ids"],
    "spill": ["compile", "list", "-o", "d", "--memory", "10M", "--temp-dir", ".", "--threads", "1"],
    "update": ["update", "d", "--add", "more"],
}
# A name with a question mark is left out where the processor has no such call.
CALLS = {"write": "write", "sync": "fsync", "link": "linkat",
         "rename": "?rename,?renameat,renameat2"}


class Job:
    def __init__(self, minlex, name):
        pick = random.Random(1)
        repeats = 20 if name == "spill" else 1
        lines = "".join(f"{pick.getrandbits(48):x}\n" for _ in range(25_000))
        minlex.write("list", lines * repeats)
        minlex.write("more", "one more")
        minlex.run("compile", "list", "-o", "d", "--raw", "--ids")
        self.minlex, self.arguments, self.old = minlex, JOBS[name], minlex.read("d")
        start = time.monotonic()
        minlex.run(*self.arguments)
        self.seconds, self.new = time.monotonic() - start, minlex.read("d")
        assert self.old != self.new

    def with_each_call(self, calls, fault):
        """Gives the run whose first such call meets the fault, then the second, and so on."""
        for number in itertools.count(1):
            self.minlex.write("d", self.old)
            done = subprocess.run(
                ["strace", "-f", "-o", "trace", f"--trace={calls}",
                 f"--inject={calls}:{fault}:when={number}", self.minlex.program, *self.arguments],
                cwd=self.minlex.folder, capture_output=True, timeout=120)
            trace = self.minlex.read("trace")
            if b"INJECTED" not in trace and b"killed by" not in trace:
                assert number > 1 and done.returncode == 0, done.stderr
                return
            yield done


@pytest.fixture(params=JOBS)
def job(minlex, request):
    return Job(minlex, request.param)


@pytest.mark.parametrize("call", CALLS)
def test_each_call_fails_in_turn(minlex, job, call):
    for done in job.with_each_call(CALLS[call], "error=EIO"):
        if done.returncode != 0:
            assert done.returncode == 2 and b"Input/output error" in done.stderr
        is_written = done.returncode == 0 or b"sync its folder" in done.stderr
        assert minlex.read("d") == (job.new if is_written else job.old)
        assert sorted(os.listdir(minlex.folder)) == ["d", "list", "more", "trace"]


@pytest.mark.parametrize("call", CALLS)
def test_a_kill_at_each_call_in_turn(minlex, job, call):
    for _ in job.with_each_call(CALLS[call], "signal=KILL"):
        assert minlex.read("d") in (job.old, job.new)


def output_bytes_in(trace):
    """How much of the new dictionary a traced run had written. Its first write has the magic."""
    writes = re.findall(r'write\((\d+), "(.{10}).* = (\d+)$', trace.decode(), re.M)
    first = next((i for i, write in enumerate(writes) if write[1] == r"\211MINLEX"), len(writes))
    return sum(int(size) for file, _, size in writes[first:] if file == writes[first][0])


@pytest.mark.parametrize("job", ["compile", "update"], indirect=True)  # Theirs are over a piece.
def test_a_kill_in_the_middle_of_the_output(minlex, job):
    landed = 0
    for _ in job.with_each_call("write", "signal=KILL"):
        if 0 < output_bytes_in(minlex.read("trace")) < len(job.new):
            landed += 1
            assert minlex.read("d") == job.old
            assert sorted(os.listdir(minlex.folder)) == ["d", "list", "more", "trace"]
    assert landed, "no kill came between two pieces of the output"


def test_a_kill_at_any_moment(minlex, job):
    pick = random.Random(2)
    statuses = []
    for _ in range(25):
        minlex.write("d", job.old)
        with minlex.start(*job.arguments, stderr=subprocess.DEVNULL) as run:
            time.sleep(pick.uniform(0, 1.2 * job.seconds))
            run.kill()
        statuses.append(run.returncode)
        assert minlex.read("d") in ([job.new] if run.returncode == 0 else [job.old, job.new])
    assert -signal.SIGKILL in statuses and set(statuses) <= {0, -signal.SIGKILL}
