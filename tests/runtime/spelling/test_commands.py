import pytest


@pytest.fixture(autouse=True)
def dictionary(minlex):
    minlex.compile("the 900\nthen 50\ntea 70\nČajka 3\nreceive 20\nParis 9\n", "--weights",
                   output="d")


def test_check_gives_file_line_and_column(minlex):
    minlex.write("a.txt", "The tea\r\nČajka teh paris\n".encode("utf-16"))
    assert minlex.lines("check", "d", "a.txt", "-", stdin="\n thn", status=1) == [
        "a.txt:2:7\tteh", "a.txt:2:11\tparis", "(standard input):2:2\tthn"]
    assert minlex.lines("check", "d", stdin="\ufeffTHE TEA") == []


def test_check_names_a_text_in_another_encoding(minlex):
    minlex.write("a.txt", "tea\nČajka\n".encode("cp1250"))
    assert "a.txt:2: " in minlex.error("check", "d", "a.txt")
    minlex.run("check", "d", "a.txt", "--encoding", "cp1250")


def test_personal_lists_add_and_forbid(minlex):
    lists = ["-p", minlex.write("mine", "\ufeffminlex\r\n*tea\r\n"), "-p",
             minlex.write("ours", "personal_ws-1.1 en 1\ndawg\n")]
    assert minlex.lines("check", "d", "--words", *lists, stdin="Minlex\nTea\ndawg\nthe",
                        status=1) == ["Tea"]
    assert minlex.lines("suggest", "d", "dwag", *lists, status=1) == ["dwag\tdawg"]


def test_suggest(minlex):
    assert minlex.lines("suggest", "d", "Thea", "the", "xxxxxxxx", "--limit", "2", status=1) == [
        "Thea\tThe\tTea", "the", "xxxxxxxx"]
    assert minlex.lines("suggest", "d", stdin="the\n") == ["the"]


def test_costs(minlex):
    minlex.write("costs", "h$ a 5\n")
    assert minlex.lines("suggest", "d", "teh", "--costs", "costs", "--limit", "1", status=1) == [
        "teh\ttea"]
    minlex.write("costs", "swap 10\nswop 10\n")
    assert 'costs:2: no cost is named "swop"' in minlex.error("suggest", "d", "teh", "--costs",
                                                              "costs")


def test_fuzzy(minlex):
    assert minlex.lines("fuzzy", "d", "teh") == ["tea\t1", "the\t1"]
    assert minlex.lines("fuzzy", "d", "teh", "--no-transpositions", "--distance", "2") == [
        "tea\t1", "the\t2", "then\t2"]
    assert minlex.lines("fuzzy", "d", "teh", "--distance", "0", status=1) == []
    assert "7" in minlex.error("fuzzy", "d", "teh", "--distance", "8")


def test_lookups_that_ignore_case_and_accents(minlex):
    assert minlex.lines("prefix", "d", "caj", "-i", "--ignore-accents") == ["Čajka"]
    assert minlex.lines("prefix", "d", "caj", "-i", status=1) == []
    assert minlex.lines("prefix", "d", "TH", "-i", "--count") == ["2"]
    assert minlex.lines("contains", "d", "-i", stdin="PARIS\nčajka\n") == ["Paris", "Čajka"]


def test_complete(minlex):
    assert minlex.lines("complete", "d", "t", "--limit", "2") == ["the\t900", "tea\t70"]
    assert minlex.lines("complete", "d", "recie", "--distance", "1") == ["receive\t20"]
    assert minlex.lines("complete", "d", "recie", status=1) == []
