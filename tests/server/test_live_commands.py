"""The subcommands of `minlex query` that write, which also try the C++ client."""

import pytest

from harness import compile_words, run_query


@pytest.fixture
def live(serve):
    return serve("--data", "data", "--max-message-bytes", 200_000, "--merge-after-seconds", 3600)


def test_words_weights_and_values(live):
    assert run_query(live, "create", "d", "--weights", "--values") == ("1\n", "")
    assert run_query(live, "add", "d", "a", "b", "--weight", 7, "--value", "v") == (
        "2\n", "d: 2 added\n")
    for _ in range(2):
        output, messages = run_query(live, "add", "d", "b", "--add-weight=-2", "--request-id", "r")
    assert output == "3\n" and "applied before" in messages
    assert run_query(live, "complete", "d", "", "--min-revision", 3)[0] == "a\t7\nb\t5\n"
    assert run_query(live, "remove", "d", "a", "c") == ("4\n", "d: 1 removed\n")
    assert run_query(live, "get", "d", "b")[0] == "v\n"
    assert "\nrevision\t4\nwaiting_changes\t2\n" in run_query(live, "info", "d")[0]
    for arguments, message in [(["add", "d", "x", " y"], '" y" starts or ends with white space'),
                               (["add", "d", "x", "--weight", "1.5"], "--weight: \"1.5\" is not"),
                               (["add", "d", "x", "--encoding", "latin2"], "standard input"),
                               (["drop", "d", "--if-unchanged-since", 3], "at revision 4"),
                               (["create", "e", "d.dawg", "--ids"], "an empty dictionary")]:
        assert message in run_query(live, *arguments, status=2)[1]
    assert live.words("d") == [b"b"]
    assert run_query(live, "drop", "d")[0] == "5\n"
    run_query(live, "dictionaries", status=1)


def test_standard_input_is_read_as_compile_reads_it(live, tmp_path):
    lines = [b"word %d" % number for number in range(25_000)]
    listed = "\ufeff z\u030cena \r\n\r\n".encode() + b"\r\n".join(lines)
    run_query(live, "create", "d")
    assert "(standard input):25003: " in run_query(
        live, "add", "d", stdin=listed + b"\n\xff", status=2)[1]
    assert live.words("d") == []
    for _ in range(2):
        output, messages = run_query(live, "add", "d", "--request-id=r", "--if-unchanged-since=1",
                                     stdin=listed)
        assert output == "4\n" and "25001 added" in messages
    assert run_query(live, "download", "d", "-o", tmp_path / "live.dawg")[0] == "4\n"
    assert (tmp_path / "live.dawg").read_bytes() == compile_words(
        tmp_path / "d.dawg", [listed]).read_bytes()


def test_a_table_gives_the_bytes_of_compile(live, tmp_path):
    table = ('word;count;note\r\n"b;c";2;\u017e\r\n'.encode()
             + b"".join(b"w%d;%d;v%d\r\n" % (n % 900, n, n % 900) for n in range(1000)))
    run_query(live, "create", "d", "--weights", "--values")
    assert "--weights" in run_query(live, "add", "d", stdin=table, status=2)[1]
    for _ in range(2):
        run_query(live, "add", "d", "--weights", "--values", "--weight", 0, stdin=table)
        run_query(live, "download", "d", "-o", tmp_path / "live.dawg")
        assert (tmp_path / "live.dawg").read_bytes() == compile_words(
            tmp_path / "d.dawg", [table], "--weights", "--values").read_bytes()
    for options, rows, message in [(["--weights"], b"a\t0.5\n", "fractions"),
                                   (["--weights"], b"a\t%d\n" % 2**63, "2^63"),
                                   (["--values"], b"a\tx\na\ty\n", "--repeats"),
                                   (["--values", "--value", "v"], b"", "leave that option out")]:
        assert message in run_query(live, "add", "d", *options, stdin=rows, status=2)[1]
    assert "901 removed" in run_query(live, "remove", "d", "--word-column", "word", stdin=table)[1]
    run_query(live, "add", "d", "--as-words", "--comments", "#", stdin=b"# no\n" + table)
    assert b"word;count;note" in live.words("d") and b"# no" not in live.words("d")


def test_lists_that_share_an_id_and_a_batch_are_both_applied_whole(live):
    run_query(live, "create", "d", "--weights")
    for count in [10_001, 10_002, 10_002]:
        run_query(live, "add", "d", "--add-weight", 1, "--request-id", "r" * 256,
                  stdin=b"".join(b"%05d\n" % number for number in range(count)))
    assert run_query(live, "complete", "d", "00000")[0] == "00000\t2\n"
    assert run_query(live, "complete", "d", "1")[0] == "10000\t2\n10001\t1\n"


def test_files_larger_than_a_message(live, server, dictionaries, tmp_path):
    large, copy = dictionaries / "large.dawg", tmp_path / "copy.dawg"
    assert large.stat().st_size > 200_000
    run_query(live, "create", "d", dictionaries / "small.dawg")
    revision = run_query(live, "add", "d", "written")[0].strip()
    assert "--discard-writes" in run_query(live, "replace", "d", large, status=2)[1]
    run_query(live, "replace", "d", large, "--if-unchanged-since", revision)
    for source, name, output in [(live, "d", "3\n"), (server, "large", "")]:
        assert run_query(source, "download", name, "-o", copy)[0] == output
        assert copy.read_bytes() == large.read_bytes()
        copy.unlink()
    run_query(live, "remove", "d", "a")
    run_query(live, "replace", "d", dictionaries / "raw.dawg", "--discard-writes")
    run_query(live, "add", "d", stdin=b" \xfe \n")
    assert b" \xfe " in live.words("d")
