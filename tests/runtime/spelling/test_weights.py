"""Tables of words and counts."""

import gzip

import pytest

LARGEST = 2**64 - 1
WEIGHED = [f"the\t{LARGEST}", "new york\t30", "1984\t12", "žena\t12", "a,b\t0"]
ROWS = [("žena", 5), ("new york", 30), ("the", LARGEST), ("a,b", 0), ("1984", 12), ("žena", 7)]


def table(row, header=""):
    return header + "".join(row.format(word=word, count=count) for word, count in ROWS)


def weights(minlex, dictionary="d.dawg"):
    return minlex.lines("complete", dictionary, "", "--limit", "100")


@pytest.mark.parametrize("content", [
    table("{word}\t{count}\n"),
    table("{word} {count}\n"),
    table("{word};{count}\r\n", "\ufeffword;count\r\n"),
    table('"{word}","{count}"\n', '"Word","Frequency"\n'),
    table('"{word}", {count}\n\n', "sep=,\n"),
    table("   {count} {word}\n"),
    table("7\t{word}\tnoun\t{count}\n", "rank\tword\tclass\tcount\n"),
    table("{word}\t{count}\r\n").encode("utf-16"),
    table("{word}\t{count}\n").replace("ž", "z\u030c", 1).rstrip(),
    gzip.compress(table("{word}\t{count}\n").encode(), mtime=0),
], ids=range(10))
def test_tables_as_people_save_them(minlex, content):
    minlex.compile(content, "--weights")
    assert weights(minlex) == WEIGHED


@pytest.mark.parametrize("row", ["dog,5", "dog\t-1", "dog\t1.500", f"dog\t{2**64}", "dog\tmany",
                                 "\t5"])
def test_a_bad_row_is_named(minlex, row):
    minlex.write("t", f"cat\t1\nfox\t2\n{row}\n")
    assert "t:3: " in minlex.error("compile", "--weights", "t", "-o", "d")


@pytest.mark.parametrize("content", [
    "the 1,234\ncat 5,678\n", "1 the 1234\n2 cat 5678\n", "the, 1234\ncat, 5678\n",
    "pos,word,count\nDET,the,1234\nN,cat,5678\n", "word rank n\nthe 2 1234\ncat 1 5678\n"])
def test_the_right_columns_are_found(minlex, content):
    minlex.compile(content, "--weights")
    assert weights(minlex) == ["cat\t5678", "the\t1234"]


@pytest.mark.parametrize("content", [
    "cat\t1x\nfox\t2\n", "cat N/A\nfox 2\n", "the 500 20\nof 300 10\n"])
def test_a_doubtful_table_is_refused(minlex, content):
    assert "t:1: " in minlex.error("compile", "--weights", minlex.write("t", content), "-o", "d")


@pytest.mark.parametrize("count", ["#DIV/0!", "#NAME?", "inf", "-Infinity", "１２０", "<5", "—"])
def test_a_first_row_without_a_count_is_no_header(minlex, count):
    minlex.write("t", f"cat\t{count}\nfox\t2\n")
    assert 't:1: "cat' in minlex.error("compile", "--weights", "t", "-o", "d")


@pytest.mark.parametrize("content", ["word,count\ncat,many\nfox,few\n",
                                     "word,rank,freq\ncat,1,-7.7\nfox,2,-4.5\n"])
def test_the_header_is_not_blamed_for_its_rows(minlex, content):
    minlex.write("t", content)
    assert 't:2: "cat' in minlex.error("compile", "--weights", "t", "-o", "d")


def test_a_sum_does_not_wrap(minlex):
    minlex.write("t", f"cat\t{LARGEST}\ncat\t1\n")
    assert 't:2: the counts of "cat" add up' in minlex.error("compile", "--weights", "t", "-o", "d")


def test_frequencies_add_no_words(minlex):
    minlex.compile("cat\ncar\nParis\n", "--frequencies", minlex.write("f", "car 5\ndog 9\nparis 2"))
    assert weights(minlex) == ["car\t5", "Paris\t2", "cat\t0"]


def test_frequencies_find_their_words_or_warn(minlex):
    minlex.compile("the\ndon't\n", "--frequencies", minlex.write("f", "the 1\nThe 7\nDon’t 2"))
    assert weights(minlex) == ["the\t8", "don't\t2"]
    assert b"f: it counts none" in minlex.run("compile", "-", "--frequencies", "f", "-o", "d",
                                              stdin="žena").stderr


def test_an_infinite_set_has_no_weights(minlex):
    minlex.write("f", "a 1\n")
    assert "weights" in minlex.error("compile", "--regex", "a+", "--frequencies", "f", "-o", "d")


def test_update_keeps_weights_and_adds_to_them(minlex):
    minlex.compile("b 2\nc 3\nd 4\n", "--weights")
    minlex.run("update", "d.dawg", "--add", minlex.write("more", "a\nc\n"),
               "--remove", minlex.write("less", "b\n"))
    assert weights(minlex) == ["d\t4", "c\t3", "a\t0"]
    minlex.run("update", "d.dawg", "--weights", "--add", minlex.write("more", "c 300\ne 1\n"))
    assert minlex.read("d.dawg") == minlex.compile("a 0\nc 303\nd 4\ne 1\n", "--weights")


@pytest.mark.parametrize("operation, expected", [
    ("union", ["b\t22", "a\t1", "c\t0"]), ("intersect", ["b\t22"]), ("subtract", ["a\t1"])])
def test_set_operations_keep_weights(minlex, operation, expected):
    minlex.compile("a 1\nb 2\n", "--weights", output="left")
    minlex.compile("b 20\nc 0\n", "--weights", output="right")
    minlex.run(operation, "left", "right", "-o", "d.dawg")
    assert weights(minlex) == expected
    assert "would be lost" in minlex.error(operation, "left", "right", "-o", "d.dawg", "--no-ids")
