"""`minlex query`, and so the client library, against the same subcommand on the file."""

import random
import shlex
import signal
import socket
import subprocess

import pytest

from harness import PATIENCE, PROGRAM, Server, compile_words

COMMANDS = """
contains small žena z\u030cenami q ''
contains small --missing car q list
contains small -- -x -
contains large < large
contains small --missing < mixed
contains raw < raw
prefix small z\u030ce
prefix small q
prefix small a --limit 0
prefix large a --limit 2500
prefix large ž --count
list large
list raw
list small --from ca --to z\u030c --limit 40
list small --to ''
prefixes-of small carpets
prefixes-of small carpets --longest
prefixes-of small q --longest
prefixes-of raw q
grep large '.*a.{3}'
grep small 'z\u030cen(a+ami)' --textbook --limit 1
grep small q
id small < mixed
get small < mixed
get small --with-words < small
word small 0 7 100000
word raw 3 3 3 3 0
contains small -i --ignore-accents ZENA q
prefix large AZ -i --ignore-accents --limit 2500
prefix large AZ -i --count
fuzzy large abcdabcd --distance 4
fuzzy small zena --no-transpositions --limit 1
complete large a --limit 2500
complete small zen --distance 1
scan small --values --ids < large
scan small --overlapping --whole-words -i --ignore-accents < large
scan large --overlapping --count < large
scan small < mixed
scan raw < raw
scan small
suffixes-of small --at c --longest < large
suffixes-of small -i --ignore-accents AZENA q
check small < large
check small --words < large
suggest small Carpte car z\u030cna --limit 2
suggest small < mixed
info raw --json
""".strip().split("\n")


@pytest.fixture(scope="module")
def strict_server(tmp_path_factory, dictionaries):
    """Its limits are below what the commands ask, so that the client must split and page."""
    running = Server(tmp_path_factory.mktemp("server"), [
        dictionaries, "--max-batch", 700, "--max-results", 1000, "--max-message-bytes", 100_000])
    yield running
    running.stop()


def run(*arguments, stdin=b""):
    done = subprocess.run([PROGRAM, *arguments], input=stdin, capture_output=True, timeout=PATIENCE)
    return done.returncode, done.stdout, done.stderr.decode()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_same_output_and_status(strict_server, dictionaries, words, command):
    command, _, source = command.partition(" < ")
    stdin = b"\n".join(words.get(source, []))
    if source == "mixed":
        stdin = "\ufeffz\u030cena\r\n\r\n q \r\ncar".encode("utf-16-le")
    subcommand, name, *rest = shlex.split(command)
    local = run(subcommand, dictionaries / f"{name}.dawg", *rest, stdin=stdin)
    assert local[0] in (0, 1)
    assert run("query", strict_server.address, subcommand, name, *rest, stdin=stdin) == local


def assert_same(server, path, subcommand, *rest, stdin=b""):
    local = run(subcommand, path, *rest, stdin=stdin)
    assert local[0] in (0, 1) and local[1]
    assert run("query", server.address, subcommand, path.stem, *rest, stdin=stdin) == local


def test_searches_go_on_where_the_work_ran_out(serve, dictionaries):
    server = serve(dictionaries, "--max-work", 5000)
    large = dictionaries / "large.dawg"
    assert_same(server, large, "fuzzy", "abcdžéabcd", "--distance", "3")
    assert_same(server, large, "grep", ".*žéžéž.*")


def test_completion_goes_on_to_any_depth(serve, tmp_path, words):
    rows = [b"%s\t%d" % (word, number * 7919 % 500) for number, word in enumerate(words["large"])]
    server = serve(compile_words(tmp_path / "ranked.dawg", rows, "--weights"),
                   compile_words(tmp_path / "plain.dawg", words["large"]), "--max-results", 2000,
                   "--max-work", 300_000)
    for name in ["ranked", "plain"]:
        assert_same(server, tmp_path / f"{name}.dawg", "complete", "", "--limit", "300000")


def test_a_part_that_is_refused_midway_is_not_reported_twice(serve, dictionaries):
    server = serve(dictionaries, "--max-message-bytes", 1000)
    for size in range(5, 14):
        text = b"".join(b"q%s car\n" % (b"x" * (number % size)) for number in range(140))
        assert_same(server, dictionaries / "small.dawg", "check", stdin=text)


def test_text_without_spaces(serve, dictionaries):
    server = serve(dictionaries, "--max-message-bytes", 8000)
    generator = random.Random(3)
    parts = ["中文", "词", "car", "žena", "q", "。", "，", ",", ",", "-", "'", "7", "http://a.b/c,d。"]
    text = "".join(generator.choices(parts, k=30_000)) + "。" + "。".join([
        "中文字" * 50_000, "中" * 9000 + "qq" + "文" * 9000,
        "car-" + "ก" * 9000 + "-q", "1" + "x" * 9000, "www." + "a" * 9000])
    assert_same(server, dictionaries / "small.dawg", "check", stdin=text.encode())


def test_many_personal_words(server, dictionaries, tmp_path):
    (tmp_path / "own").write_text("".join(f"ownword{number}x\n" for number in range(150_000)))
    for subcommand in ["check", "suggest"]:
        assert_same(server, dictionaries / "small.dawg", subcommand, "--personal", tmp_path / "own",
                    stdin=b"ownword149999x\nownword77777y\n")


def test_dictionaries(server, words):
    lines = "".join(f"{name}\t{len(words[name])}\n" for name in sorted(words))
    assert run("query", server.address, "dictionaries") == (0, lines.encode(), "")


def test_errors(server):
    with socket.socket() as closed, socket.create_server(("127.0.0.1", 0)) as mute:
        closed.bind(("127.0.0.1", 0))
        for arguments, expected in [
                ([server.address, "info", "none"], 'no dictionary is named "none"'),
                ([server.address, "info", ""], 'no dictionary can be named ""'),
                ([server.address, "id", "large", "a"], "compile it with --ids"),
                ([server.address, "verify", "small"], 'unknown subcommand "verify"'),
                ([server.address], "name a subcommand"),
                (["nowhere", "info", "small"], "give HOST:PORT"),
                ([f":{server.http_port}", "info", "small"], "gRPC port"),
                ([f":{closed.getsockname()[1]}", "info", "small"], "`minlex serve` is running"),
                ([f":{mute.getsockname()[1]}", "info", "small", "--timeout-seconds", "1"],
                 "in time")]:
            status, output, message = run("query", *arguments)
            assert (status, output) == (2, b"") and expected in message, message


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_a_filter_answers_each_line_and_outlives_its_server(serve, dictionaries, tmp_path, ending):
    first = Server(tmp_path, [dictionaries])
    with subprocess.Popen([PROGRAM, "query", first.address, "contains", "small"], bufsize=0,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
        client.stdin.write(b"car\n")
        assert client.stdout.readline() == b"car\n"
        first.process.send_signal(ending)
        first.process.wait(PATIENCE)
        serve(dictionaries, command=[PROGRAM, "serve", "--listen", first.address, "--http", ":0"])
        assert client.communicate(b"carpet\n", PATIENCE)[0] == b"carpet\n"
        assert client.returncode == 0
