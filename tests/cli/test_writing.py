import fcntl
import os
import pty
import random
import resource
import stat
import subprocess

import pytest


def many_words(count):
    pick = random.Random(count)
    return "\n".join(f"{pick.getrandbits(40):x}" for _ in range(count))


def test_the_summary_is_one_line_on_standard_error(minlex):
    done = minlex.run("compile", "-", "-o", "d", stdin="tap\ntop\n")
    assert done.stdout == b"" and done.stderr.count(b"\n") == 1
    assert done.stderr.startswith(b"d: 2 words, 4 states, 4 transitions, ")


def test_a_terminal_gets_a_progress_bar(minlex):
    ours, theirs = pty.openpty()
    with minlex.start("compile", minlex.write("list", "a\n"), "-o", "d", stderr=theirs,
                      env={"TERM": "xterm"}):
        shown = b""
        os.close(theirs)
        while not shown.endswith(b"\n"):
            shown += os.read(ours, 4096)
    os.close(ours)
    assert b"reading  [" + b"#" * 30 + b"] 100%" in shown
    assert shown.split(b"\r\x1b[K")[-1].startswith(b"d: 1 word,")


@pytest.mark.parametrize("options", [[], ["--ids"], ["--raw"]])
def test_update_gives_the_bytes_of_a_fresh_compile(minlex, options):
    minlex.compile("abd\nbad\ngone\n", *options, output="d")
    done = minlex.run("update", "d", "--add", "-", "--add", minlex.write("more", "both\nabd"),
                      "--remove", minlex.write("less", "gone\nboth\nnever"),
                      stdin="bae\nz\u030c \n")
    assert b"(3 added, 2 removed)" in done.stderr
    assert minlex.read("d") == minlex.compile("abd\nbad\nbae\nz\u030c \n", *options)


def test_update_to_another_file(minlex):
    old = minlex.compile("a", output="d")
    minlex.run("update", "d", "--remove", "list.txt", "-o", "e")
    assert minlex.read("d") == old and minlex.read("e") == minlex.compile("")


def test_a_failed_update_changes_nothing(minlex):
    old = minlex.compile("a", output="d")
    assert ":2: " in minlex.error("update", "d", "--add", "-", stdin=b"b\n\xff\n")
    assert minlex.read("d") == old


def test_concurrent_updates_lose_no_word(minlex):
    minlex.compile(many_words(3000), output="d")
    os.symlink("d", minlex.folder / "link")
    words = [f"new-{i}" for i in range(12)]
    runs = [minlex.start("update", ["d", "link"][i % 2], "--add", minlex.write(word, word))
            for i, word in enumerate(words)]
    assert [run.wait() for run in runs] == [0] * len(words)
    assert minlex.lines("prefix", "d", "new-") == sorted(words)


def test_a_waiting_update_builds_on_the_file_that_replaced_its_own(minlex):
    minlex.compile("first", output="d")
    minlex.compile("second", output="next")
    with open(minlex.folder / "d") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        run = minlex.start("update", "d", "--add", minlex.write("more", "third"))
        with pytest.raises(subprocess.TimeoutExpired):
            run.wait(0.3)
        os.rename(minlex.folder / "next", minlex.folder / "d")
    assert run.wait() == 0
    assert minlex.lines("list", "d") == ["second", "third"]


def test_running_out_of_room_leaves_the_old_file(minlex):
    old = minlex.compile("old", output="d")
    minlex.write("list.txt", many_words(3000))
    message = minlex.error(
        "compile", "list.txt", "-o", "d",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8192, 8192)))
    assert "d: cannot write" in message
    assert minlex.read("d") == old and sorted(os.listdir(minlex.folder)) == ["d", "list.txt"]


def test_a_word_list_is_never_the_output(minlex):
    minlex.compile("precious")
    assert "would replace" in minlex.error("compile", "list.txt", "-o", "./list.txt")
    assert "would replace" in minlex.error("update", "d.dawg", "--add", "list.txt", "-o",
                                           "list.txt")
    assert minlex.read("list.txt") == b"precious"


def test_a_pipe_is_written_to_and_not_replaced(minlex):
    expected = minlex.compile("a")
    os.mkfifo(minlex.folder / "pipe")
    with minlex.start("compile", "list.txt", "-o", "pipe"):
        assert minlex.read("pipe") == expected
    assert stat.S_ISFIFO(os.stat(minlex.folder / "pipe").st_mode)


@pytest.mark.parametrize("own_acl", [["-m", "u:12345:rw,g::-"], ["-b"]])
def test_replacing_a_file_keeps_its_acl(minlex, own_acl):
    def acl():
        return subprocess.check_output(["getfacl", "-n", "d.dawg"], cwd=minlex.folder)

    minlex.compile("a\n")
    if subprocess.run(["setfacl", "-d", "-m", "u:54321:r", minlex.folder]).returncode != 0:
        pytest.skip("this file system has no ACLs")
    subprocess.run(["setfacl", *own_acl, minlex.folder / "d.dawg"], check=True)
    before = acl()
    minlex.run("update", "d.dawg", "--add", "-", stdin="b\n")
    assert acl() == before
