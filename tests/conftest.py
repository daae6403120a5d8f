import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("MINLEX_BUILD", ROOT / "build"))
# The compilers that made the libraries, if the environment named them.
CC, CXX = ([os.environ.get(name, default), *os.environ.get("LDFLAGS", "").split()]
           for name, default in [("CC", "cc"), ("CXX", "c++")])


class Minlex:
    """Runs the built program in a folder of its own."""

    program = str(BUILD / "minlex")

    def __init__(self, folder):
        self.folder = folder

    def run(self, *arguments, stdin=b"", status=0, **options):
        stdin = stdin.encode() if isinstance(stdin, str) else stdin
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([self.program, *arguments], input=stdin, stderr=subprocess.PIPE,
                              cwd=self.folder, timeout=120, **options)
        assert done.returncode == status, done.stderr
        return done

    def measure(self, *arguments):
        """Returns the finished process, whatever its status, and its peak memory in kilobytes."""
        done = subprocess.run(["/usr/bin/time", "-f%M", self.program, *arguments], cwd=self.folder,
                              capture_output=True, text=True)
        return done, int(done.stderr.split()[-1])

    def start(self, *arguments, **options):
        return subprocess.Popen([self.program, *arguments], cwd=self.folder, **options)

    def lines(self, *arguments, **options):
        return self.run(*arguments, **options).stdout.decode().split("\n")[:-1]

    def error(self, *arguments, **options):
        message = self.run(*arguments, status=2, **options).stderr.decode()
        assert message.startswith("minlex: ") and message.count("\n") == 1, message
        return message

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def compile(self, content, *options, output="d.dawg"):
        """Returns the dictionary's bytes."""
        self.run("compile", self.write("list.txt", content), "-o", output, *options)
        return self.read(output)


@pytest.fixture
def minlex(tmp_path):
    return Minlex(tmp_path)


@pytest.fixture
def corpus():
    if "MINLEX_CORPUS" not in os.environ:
        pytest.skip("MINLEX_CORPUS is not set")
    return Path(os.environ["MINLEX_CORPUS"])
