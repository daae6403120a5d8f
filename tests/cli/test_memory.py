"""--memory, spilling, and shards."""

import os
import random
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def lines():
    """Several megabytes, with repeats and some long words, whose automaton is small."""
    generator = random.Random(1)
    stems = ["".join(generator.choices("abcž", k=generator.randint(1, 9))) for _ in range(500)]
    words = [f"{stem}-{other}\n" for stem in stems for other in stems] * 2
    words += [f"{'x' * size}\n" for size in (254, 255, 256, 40_000)] * 3
    generator.shuffle(words)
    return words


@pytest.fixture(scope="module")
def unshared():
    generator = random.Random(2)
    return "".join(f"{generator.getrandbits(48):x}\n" for _ in range(150_000))


@pytest.mark.parametrize("options", [["--memory", "2M"], ["--memory", "17M", "--threads", "2"]])
@pytest.mark.parametrize("order", [list, sorted])
def test_spilling_changes_no_byte(minlex, lines, options, order):
    text = "".join(order(lines))
    assert minlex.compile(text, *options, "--temp-dir", ".") == minlex.compile(text)
    assert sorted(os.listdir(minlex.folder)) == ["d.dawg", "list.txt"]
    assert "missing: no such folder" in minlex.error(
        "compile", "list.txt", "-o", "d.dawg", *options, "--temp-dir", "missing")


@pytest.mark.parametrize("options", [[], ["--layout", "compact"], ["--algorithm", "sorted"],
                                     ["--algorithm", "unsorted"]])
def test_a_refusal_says_what_would_do(minlex, unshared, options):
    text = "".join(sorted(unshared.splitlines(True)))
    whole = minlex.compile(text, *options)
    message = minlex.error("compile", "list.txt", "-o", "d.dawg", "--memory", "8M", *options)
    needed = re.search(r"budget of 8M; it needs about (\d+M), .*so raise --memory", message)[1]
    assert minlex.read("d.dawg") == whole
    assert minlex.compile(text, "--memory", needed, *options) == whole


def test_the_other_writers_have_a_budget_too(minlex, unshared):
    minlex.compile(unshared)
    for command in [["update", "d.dawg"], ["convert", "d.dawg", "--layout", "compact"],
                    ["union", "d.dawg", "d.dawg"], ["compile", "--values", "t"]]:
        minlex.write("t", unshared.replace("\n", "\tv\n"))
        assert "raise --memory" in minlex.error(*command, "-o", "new", "--memory", "4M")


@pytest.mark.skipif(bool(os.environ.get("MINLEX_SANITIZERS")), reason="sanitizers take memory")
@pytest.mark.parametrize("command", [
    "compile --values table", "compile --weights table", "compile list.txt --regex x+",
    "convert valued --layout compact", "convert compact --layout fast", "union valued valued",
    "union d.dawg endless", "update valued", "update d.dawg --add more",
    "update endless --add list.txt"])
def test_following_the_advice_gives_a_job_that_keeps_its_budget(minlex, unshared, command):
    minlex.compile("".join(f"{word}\t{number}\n" for number, word in enumerate(unshared.split())),
                   "--values", output="valued")
    minlex.write("table", minlex.read("list.txt"))
    minlex.compile("", "--regex", "x+", output="endless")
    minlex.compile(unshared, "--layout", "compact", output="compact")
    minlex.compile(unshared)
    minlex.write("more", unshared[::-1])
    budget = 4
    for _ in range(4):
        result, kilobytes = minlex.measure(*command.split(), "-o", "new", "--memory", f"{budget}M")
        if result.returncode == 0:
            break
        budget = int(re.search(r"needs? (?:about|well over) (\d+)M", result.stderr)[1])
    assert result.returncode == 0 and budget > 4
    # Besides the budget come the program and the mapped inputs.
    inputs = sum(len(minlex.read(name)) for name in command.split()
                 if name in ("valued", "compact", "d.dawg"))
    assert kilobytes << 10 < ((budget + 10) << 20) + inputs


@pytest.mark.skipif(bool(os.environ.get("MINLEX_SANITIZERS")), reason="sanitizers take memory")
@pytest.mark.parametrize("directive", ["", "COMPLEXPREFIXES", "COMPOUNDFLAG 1", "FORBIDDENWORD 61"])
def test_hunspell_files_keep_the_budget_whether_they_fit_or_not(minlex, directive):
    generator = random.Random(3)

    def text(length):
        return "".join(generator.choices("abcdefghijklmnop", k=length))

    minlex.write("d.aff", f"SET UTF-8\nFLAG num\n{directive}\n" + "".join(
        f"SFX {flag} Y 60\n" + "".join(f"SFX {flag} 0 {text(4)} .\n" for _ in range(60))
        for flag in range(1, 61)))
    minlex.write("d.dic", "8000\n" + "".join(
        f"{text(6)}/{','.join(map(str, generator.sample(range(1, 62), 20)))}\n"
        for _ in range(8000)))
    # The program's own size depends on which libraries are shared.
    _, at_rest = minlex.measure("--version")
    for budget in (24, 48, 96):
        result, kilobytes = minlex.measure("compile", "d.dic", "-o", "new",
                                           "--memory", f"{budget}M")
        assert result.returncode == 0 or "raise --memory" in result.stderr
        assert kilobytes - at_rest < (budget + 5) << 10, result.stderr


def test_a_full_disk_is_named(minlex, lines):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    message = minlex.error("compile", "-", "-o", "d", "--memory", "2M", "--temp-dir", ".",
                           stdin="".join(lines), preexec_fn=limit_files)
    assert "cannot write a temporary file" in message and "--temp-dir" in message
    assert os.listdir(minlex.folder) == []


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_nothing(minlex, lines, ending):
    def has_spilled():
        return any(os.readlink(link).startswith(f"{minlex.folder}/")
                   for link in Path(f"/proc/{process.pid}/fd").iterdir())

    with minlex.start("compile", "-", "-o", "d", "--memory", "2M", stdin=subprocess.PIPE,
                      env=os.environ | {"TMPDIR": str(minlex.folder)},
                      preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        process.stdin.write("".join(lines).encode())
        process.stdin.flush()
        while not has_spilled():
            time.sleep(0.01)
        process.send_signal(ending)
        assert process.wait() == -ending
    assert os.listdir(minlex.folder) == []


@pytest.mark.parametrize("options", [[], ["--layout", "compact", "--ids"]])
def test_shards_merge_into_the_same_bytes(minlex, unshared, options):
    words = unshared.splitlines(True)[:30_000]
    for shard in range(5):
        minlex.compile("".join(words[shard::5] + words[:100]), *options, output=str(shard))
    minlex.run("union", *"01234", "-o", "all", "--max-states", "10")
    assert minlex.read("all") == minlex.compile("".join(words), *options)
