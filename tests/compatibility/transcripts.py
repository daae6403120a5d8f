"""Asks a build the questions of a transcript, to record its answers or to compare them.

A transcript is both the script and the record. Its lines start with a mark:

    #   A comment.
    $   A question: a shell command, an HTTP request or a line of Python.
    >   A line of standard output, of a reply's body, or of a result.
    !   A line of standard error, or the classes of an exception.
    ?   An exit status other than 0, or a reply's status and type.

In an answer, a backslash is doubled, and \\xNN is a control character or a byte that is not UTF-8.
A last line that has no line end finishes with \\c. TIME stands for how long a command took.
"""

import difflib
import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import quote

from releases import HERE

# This is only so that a broken program fails a test instead of hanging it.
PATIENCE = 60
SERVED = ["words", "compact", "weights", "values", "raw", "rules", "v1-infinite"]


def marked(mark, output):
    text = output.replace(b"\\", b"\\\\").decode(errors="backslashreplace")
    text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f]|[ \t](?=\n)", lambda m: f"\\x{ord(m[0]):02x}", text)
    if text and not text.endswith("\n"):
        text += "\\c\n"
    return "".join(f"{mark} {line}\n" if line else f"{mark}\n" for line in text.split("\n")[:-1])


@contextmanager
def shell(build, folder, **variables):
    assert (build / "minlex").exists(), f"{build} has no minlex"
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith("MINLEX_")}
    environment |= {"PATH": f"{build}:{os.environ['PATH']}", "HOME": str(folder), "LC_ALL": "C"}

    def ask(command):
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, input=b"",
                              env=environment | variables, capture_output=True, timeout=PATIENCE)
        status = f"? {done.returncode}\n" if done.returncode else ""
        messages = re.sub(rb", in \d+\.\d+ s\b", b", in TIME", done.stderr)
        return marked(">", done.stdout) + marked("!", messages) + status

    yield ask


@contextmanager
def serving(build, folder):
    """Gives the ports for gRPC and HTTP. The limits are low so that short questions reach them."""
    log = folder / "server.log"
    with log.open("wb") as stderr:
        server = subprocess.Popen(
            [build / "minlex", "serve", *(f"{name}.dawg" for name in SERVED), "--listen",
             "127.0.0.1:0", "--http", "127.0.0.1:0", "--max-results", "6", "--max-batch", "5"],
            cwd=folder, stderr=stderr)
    try:
        give_up = time.monotonic() + PATIENCE
        while len(ports := dict(re.findall(r"(gRPC|HTTP) on \S+:(\d+)\s", log.read_text()))) < 2:
            assert server.poll() is None and time.monotonic() < give_up, log.read_text()
            time.sleep(0.01)
        yield int(ports["gRPC"]), int(ports["HTTP"])
        server.terminate()
        assert server.wait(PATIENCE) == 0, log.read_text()
    finally:
        server.kill()
        server.wait()


@contextmanager
def shell_with_server(build, folder):
    with serving(build, folder) as (port, _):
        with shell(build, folder, SERVER=f"127.0.0.1:{port}") as ask:
            yield lambda command: ask(command).replace(f"127.0.0.1:{port}", "$SERVER")


@contextmanager
def http_client(build, folder):
    """A question is a verb, a target and perhaps a body. TOKEN is the last page token given."""
    token = ""

    def ask(request):
        nonlocal token
        verb, target, *body = request.replace("TOKEN", token).split(" ", 2)
        connection = http.client.HTTPConnection("127.0.0.1", port, PATIENCE)
        connection.request(verb, quote(target, safe="/?&=%+*"), body[0].encode() if body else None)
        reply = connection.getresponse()
        content = reply.read()
        connection.close()
        if found := re.search(rb'"next_page_token":"([^"]+)"', content):
            token = found[1].decode()
        return marked(">", content) + f"? {reply.status} {reply.headers['Content-Type']}\n"

    with serving(build, folder) as (_, port):
        yield ask


@contextmanager
def python(build, folder):
    """The package is loaded in a process of its own, so that it is surely that of the build."""
    def ask(line):
        print(json.dumps(line), file=process.stdin, flush=True)
        reply = process.stdout.readline()
        assert reply, f"Python ended at: {line}"
        mark, text = json.loads(reply)
        return marked(mark, text.encode())

    with subprocess.Popen([sys.executable, "-B", HERE / "evaluate.py", build / "python"], text=True,
                          cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield ask
    assert process.returncode == 0


# The first writes the dictionaries that the others read.
ASKERS = {"dictionaries": shell, "writing": shell, "queries": shell, "automata": shell,
          "query": shell_with_server, "http": http_client, "python": python}


def parse(text):
    """Each question, with the comments and blank lines before it and the answer after it."""
    entries = re.findall(r"((?:#.*\n|\n)*)\$ (.*)\n((?:[>!?].*\n)*)", text)
    assert entries and unparse(entries) == text, "a line of the transcript is out of place"
    return entries


def unparse(entries):
    return "".join(f"{before}$ {question}\n{answer}" for before, question, answer in entries)


def replay(release, name, build, folder):
    """Returns the transcript's entries as recorded, and as the build answers in an empty folder."""
    files = list((release.folder / "inputs").iterdir())
    if name != "dictionaries":
        files += [*(release.folder / "dictionaries").iterdir(),
                  *(HERE.parent / "golden").glob("*.dawg")]
    for path in files:
        shutil.copyfile(path, folder / path.name)
    recorded = parse(release.transcript(name).read_text(encoding="utf-8"))
    with ASKERS[name](build.resolve(), folder) as ask:
        return recorded, [(before, question, ask(question)) for before, question, _ in recorded]


def compare(recorded, answered, added, changed):
    """Describes each difference that is not listed, and each listed one that is not there."""
    faults, used = [], []
    for (_, question, expected), (_, _, answer) in zip(recorded, answered, strict=True):
        change = next((entry for entry in changed if entry["question"] == question), None)
        if change and answer != expected:
            used.append(change)
            expected = change["answer"]
        else:
            for entry in added:
                if re.search(entry["questions"], question) and re.search(entry["text"], answer):
                    used.append(entry)
                    answer = re.sub(entry["text"], "", answer)
        if answer != expected:
            lines = difflib.ndiff(expected.split("\n")[:-1], answer.split("\n")[:-1])
            faults.append("\n".join([f"$ {question}", *(x for x in lines if x[0] != "?")]))
    return faults + [f"This is listed, but does not differ: {entry}"
                     for entry in added + changed if entry not in used]


def check(release, name, build, folder):
    faults = compare(*replay(release, name, build, folder),
                     release.listed("added", name), release.listed("changed", name))
    assert not faults, "\n\n".join(
        [f"{name}.txt: - is expected by {release} and its differences.toml, + is today's", *faults])
