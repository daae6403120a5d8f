"""How tables are read: dialects, headers, columns and numbers."""

import csv
import io
import json
import random

import pytest


def run(minlex, content, *options):
    """Returns what the command said."""
    return minlex.run("compile", minlex.write("t", content), "-o", "d", *options).stderr.decode()


def refusal(minlex, content, *options):
    return minlex.error("compile", minlex.write("t", content), "-o", "d", *options)


def weights(minlex):
    rows = [row.split("\t") for row in minlex.lines("complete", "d", "", "--limit", "1000000")]
    return {word: int(weight) for word, weight in rows}


def values(minlex):
    return {word: minlex.run("get", "d", "--", word).stdout.decode()[:-1]
            for word in minlex.lines("list", "d")}


def exported(form, titles, rows):
    if form == "jsonl":
        return "".join(json.dumps(dict(zip(titles, row))) + "\n" for row in rows)
    text = io.StringIO()
    csv.writer(text, delimiter=form).writerows([titles, *rows])
    return text.getvalue()


@pytest.mark.parametrize("form", [",", ";", "\t", "jsonl"])
@pytest.mark.parametrize("seed", range(3))
def test_what_python_exports_is_read_back(minlex, form, seed):
    generator = random.Random(seed)

    def text(letters):
        return "".join(generator.choices(letters, k=generator.randint(1, 6))).strip()

    words = {text('až😀 ,;"7#') for _ in range(25)} - {""}
    rows = [(text('x"\n,'), generator.randrange(2**64), word, text('až ,;"\t\n7'))
            for word in sorted(words)]
    run(minlex, exported(form, ["note", "sold", "title", "text"], rows),
        "--word-column", "title", "--weight-column", "2", "--value-column", "Text")
    assert weights(minlex) == {row[2]: row[1] for row in rows}
    assert values(minlex) == {row[2]: row[3] for row in rows}


def test_rows_of_several_lines_cross_every_block(minlex):
    rows = [(f"w{i}", "one\ntwo, 2\n" * 3, i) for i in range(60_000)]
    content = exported(",", ["word", "note", "count"], rows)
    run(minlex, content, "--weights")
    assert weights(minlex) == {word: count for word, _, count in rows}
    assert "t:420002: " in refusal(minlex, content + "last,x,many\n", "--weights")


@pytest.mark.parametrize("content", [
    "word,country_id,count\ncat,1,900\ndog,50,3\n",
    "popularity,name,stock\n900,cat,1\n3,dog,50\n",
    "count,word\n900,cat\n3,dog\n",
    "Word counts, spring\n\nword,count\ncat,9.00E+02\ndog,3\n",
    "Word frequency list\n# made in 2024\nword count\ncat 900\ndog 3\n",
    "#word\tcount\ncat\t900\ndog\t3\n",
    "# a comment\ncat 900\ndog 3\n",
    '"word" "n"\n"2" "cat" 900\n"1" "dog" 3\n',
    "  word  count\n0  cat    900\n1  dog      3\n",
    "id\tword\tcount\n1\t17\tcat\t900\n2\t40\tdog\t3\n",
    "pos\tcount\ncat\tN\t900\ndog\tN\t3\n",
    "word\tcount\ncat\t900\t1\ndog\t3\t7\n",
    "count\tword\n900\tcat\tN\n3\tdog\tN\n",
    "V1,V2\ncat,900\ndog,3\n",
    "cat\t900\t0.99\ndog\t3\t0.01\n",
    "cat,900,,\ndog,3.0,,\n,,,\n",
    "cat\t900\u2028dog\t3\u2028",
    '{"word": "cat", "count": 900}\n{"count": "3", "tags": [1], "word": "d\\u006fg"}\n',
    '["cat", 9e2]\n["dog", 3]\n'])
def test_the_count_is_found(minlex, content):
    run(minlex, content, "--weights")
    assert weights(minlex) == {"cat": 900, "dog": 3}


@pytest.mark.parametrize("content, options, expected", [
    ("101\tthe\t90\n102\tof\t80\n107\tin\t8\n", [], {"the": 90, "of": 80, "in": 8}),
    ("word count\ntea towel 7\ntea pot 2\n", [], {"tea towel": 7, "tea pot": 2}),
    ("9 the DET\n5 of ADP\n", ["--word-column", "2", "--weight-column", "1"], {"the": 9, "of": 5}),
    ('"w" "k"\n"1" "the" 9\n', ["--word-column", "w", "--weight-column", "k"], {"the": 9}),
    ("docs\tcount\nthe\t1\t9\n", ["--weight-column", "3"], {"the": 9})])
def test_ids_phrases_and_named_columns(minlex, content, options, expected):
    run(minlex, content, "--weights", *options)
    assert weights(minlex) == expected


def test_values_after_rs_row_names(minlex):
    run(minlex, '"word"\t"value"\n"1"\t"cat"\t"chat"\n"2"\t"dog"\t"chien"\n', "--values")
    assert values(minlex) == {"cat": "chat", "dog": "chien"}


def test_update_refuses_fractions_whose_scale_it_cannot_match(minlex):
    run(minlex, "cat 900\n", "--weights")
    assert "compile all" in minlex.error("update", "d", "--weights", "--add", "-", stdin="dog 0.5")
    assert weights(minlex) == {"cat": 900}


def test_a_title_outranks_the_look_of_a_column(minlex):
    said = run(minlex, "count,word\n500,90210\n", "--weights")
    assert weights(minlex) == {"90210": 500} and said.count("\n") == 1
    assert 't: words from column 2 "word", weights from column 1 "count", header on line 1' in said


@pytest.mark.parametrize("content, options, remedy", [
    ("a,b,c\n900,lamp,1\n3,desk,50\n", ["--weights"], "--weight-column"),
    ("900,lamp,1\n3,desk,50\n", ["--weights"], "--weight-column"),
    ("word,discount,account\ncat,1,900\ndog,50,3\n", ["--weights"], "--weight-column"),
    ("word,count,frequency\ncat,10,900\ndog,50,3\n", ["--weights"], "--weight-column"),
    ("word,rank\ncat,1\ndog,2\n", ["--weights"], "--weight-column"),
    ("docs\tcount\ncat\t1\t900\ndog\t7\t50\n", ["--weights"], "one title fewer"),
    ("pos,lemma,freq\nDET,the,900\nADP,of,50\n", ["--weights"], "--word-column"),
    ("en\tthe\t900\nen\tof\t50\n", ["--weights"], "--word-column"),
    ('{"the": 900, "word": 7, "count": 2}', ["--weights"], "to_entries"),
    ("sku,name,count\nx-1,lamp,900\n", ["--weights"], "--word-column"),
    ("N\tcat\t9\nN\tdog\t5\nV\trun\t4\nV\tsit\t3\n", ["--weights"], "--word-column"),
    ("".join(f"w{i} DET 5\n" for i in range(9)), ["--weights"], "--word-column"),
    ("cat,l2\ndog,4\nbird,3\n", ["--weights"], "is not a word and its count"),
    ("cat,lO\ndog,4\n", ["--weights"], "is not a word and its count"),
    ("# made in 2024\ncat 900\n", ["--weights"], "--comments"),
    ("cat\ndog\n", ["--weights"], "no row has a count"),
    ("der\t1.234\ndie\t12\n", ["--weights"], "thousands or decimals"),
    ("der;1,234\ndie;0,5\n", ["--weights"], "thousands or decimals"),
    ("lamp,bright,red\ndesk,flat,oak\n", ["--values"], "--value-column"),
    ("sku,price\nlamp,5\ndesk,7\n", ["--values"], "--as-words"),
    ("lamp;1,5\ndesk;2,5\n", ["--values"], "sep=;"),
    ('lamp,"bright\ndesk,flat\n', ["--values"], "quote is not closed"),
    ("word,count\ncat,1\n", ["--weight-column", "sold"], 'no column "sold"; give --weight-column'),
    ("cat,1\n", ["--weight-column", "3"], 'no column "3"'),
    ("cat,1\n", ["--weight-column", "0"], 'no column "0"'),
    ("cat,1\n", ["--weight-column", "2", "--word-column", "2"], "one column"),
    ("a,a,n\nx,y,1\n", ["--word-column", "a"], "--word-column"),
    ('{"word": "cat", "count": 1}\n', ["--weight-column", "sold"], 'no column "sold"'),
    ('[\n{"word": "cat", "count": 1}\n]\n', ["--weights"], "jq -c")])
def test_two_readings_are_refused_with_the_remedy(minlex, content, options, remedy):
    said = refusal(minlex, content, *options)
    assert "t:1: " in said and remedy in said


@pytest.mark.parametrize("rows, remedy", [
    ('{"word": "a", "count": 1}\n{"word": "b", "count": 2', "JSON"),
    ('{"word": "a", "count": 1}\n{"word": "b", "count": 2, "count": 3}', "twice"),
    ('{"word": "a", "count": 1}\n{"word": "b\\nc", "count": 2}', "one line"),
    ("a,x,1\nb,c,x,2\n", "more columns"), ("a 1\nb\u2028c 2\n", "one word")])
def test_a_bad_row_is_named(minlex, rows, remedy):
    said = refusal(minlex, rows, "--weights")
    assert "t:2: " in said and remedy in said


@pytest.mark.parametrize("content, expected, warning", [
    ("word,count\ncat,120\ndog,7\nTotal,127\n", {"cat": 120, "dog": 7}, 't:4: "Total" is the sum'),
    ("cat,120\ndog,7\nTotal,500\n", {"cat": 120, "dog": 7, "Total": 500}, 't:3: "Total" is read'),
    ("tea 40\nteam\nteal 2\n", {"tea": 40, "team": 0, "teal": 2}, 't:2: "team" has no count'),
    ("Wort;Anzahl\nTee;4\n", {"Tee": 4}, 't:1: "Wort;Anzahl" is taken for the header'),
    ("Sales, 2024\n\nword,count\ntea,4\n", {"tea": 4}, 't:1: "Sales, 2024" is above'),
    ("90210,500\n10001,7\n", {"90210": 500, "10001": 7}, "--word-column")])
def test_what_was_inferred_is_said(minlex, content, expected, warning):
    assert warning in run(minlex, content, "--weights")
    assert weights(minlex) == expected


@pytest.mark.parametrize("content, expected", [
    ("cat 1\ndog 2\ntotal 3\nfox 1\n", {"cat": 1, "dog": 2, "total": 3, "fox": 1}),
    ("tea 40 noun\ntea  towel 7 noun\nteal 2 adj\n", {"tea": 40, "tea  towel": 7, "teal": 2}),
    ("1 tea towel 40\n2 teal 2\n", {"tea towel": 40, "teal": 2}),
    ('"\t9\n"tis\t5\nso"\t4\n#\t3\n', {'"': 9, '"tis': 5, 'so"': 4, "#": 3}),
    ("a\t1.234.567\nb\t1 234\nc\t1,234.00\n", {"a": 1234567, "b": 1234, "c": 1234})])
def test_words_that_look_like_something_else(minlex, content, expected):
    assert "warning" not in run(minlex, content, "--weights")
    assert weights(minlex) == expected


@pytest.mark.parametrize("content, power, expected", [
    ("tea 0.031\nteal 1.5e-06\nteat 1e-30\n", 12, {"tea": 31 * 10**9, "teal": 1500000, "teat": 1}),
    ("tea 0,031\nteal 0,5\n", 12, {"tea": 31 * 10**9, "teal": 5 * 10**11}),
    ("tea;3,1%\n", 12, {"tea": 31 * 10**9}),
    ("tea\t7.731\nteal\t2.500\n", 12, {"tea": 7731 * 10**9, "teal": 25 * 10**11}),
    ("tea 1\n" * 200_000 + "teal 0.5\n", 10, {"tea": 2 * 10**15, "teal": 5 * 10**9})],
    ids=range(5))
def test_fractions_are_scaled_and_it_is_said(minlex, content, power, expected):
    assert f"multiplied by 10^{power}" in run(minlex, content, "--weights")
    assert weights(minlex) == expected


@pytest.mark.parametrize("content", [
    "name\tpayload\nlamp\tbright\n", "lamp,bright\n", 'Products\nname;colour\n"lamp";"bright"\n',
    "value\tid\tword\nbright\t1\tlamp\n", '{"key": "lamp", "value": "bright"}\n'])
def test_the_value_is_found(minlex, content):
    run(minlex, content, "--values")
    assert values(minlex) == {"lamp": "bright"}


def test_a_pair_that_may_be_a_header_is_kept_with_a_warning(minlex):
    assert "t:1: " in run(minlex, "word\tslovo\ncat\tkočka\n", "--values")
    assert values(minlex) == {"word": "slovo", "cat": "kočka"}
    run(minlex, "word\tslovo\ncat\tkočka\n", "--value-column", "slovo")
    assert values(minlex) == {"cat": "kočka"}


@pytest.mark.parametrize("first", ['{"word": "a", "count": NaN}', "// exported today"])
def test_a_bad_first_line_of_json_is_the_one_named(minlex, first):
    minlex.write("t", first + '\n{"word": "b", "count": 2}\n')
    assert "t:1: write one JSON object" in minlex.error("compile", "--weights", "t", "-o", "d")


def test_json_values_keep_their_text(minlex):
    run(minlex, '{"word": "a", "value": 1.50}\n{"word": "b", "value": {"x": [1, null]} }\n'
        '{"word": "c", "value": null}\n', "--values")
    assert values(minlex) == {"a": "1.50", "b": '{"x": [1, null]}', "c": ""}


def test_weights_and_values_from_one_file_and_its_update(minlex):
    run(minlex, "word,count,value\ncat,2,pet\n", "--weights", "--values")
    minlex.run("update", "d", "--add", minlex.write("more", "x,y,z\n3,cat,tame\n1,fox,wild\n"),
               "--word-column", "y", "--weight-column", "x", "--value-column", "z")
    assert weights(minlex) == {"cat": 5, "fox": 1}
    assert values(minlex) == {"cat": "tame", "fox": "wild"}


def test_a_word_column_alone_gives_a_plain_list(minlex):
    run(minlex, 'id,name\n1,"a, b"\n2,c\n3,c\n', "--word-column", "name")
    assert minlex.read("d") == minlex.compile("a, b\nc\n")


def test_the_columns_of_frequencies(minlex):
    minlex.write("f", "x,y,z\n7,cat,9\n")
    run(minlex, "cat\ndog\n", "--frequencies", "f", "--word-column", "y", "--weight-column", "z")
    assert weights(minlex) == {"cat": 9, "dog": 0}
    run(minlex, "a,b\npet,cat\n", "--frequencies", "f", "--word-column", "b", "--values",
        "--weight-column", "x")
    assert (weights(minlex), values(minlex)) == ({"cat": 7}, {"cat": "pet"})


@pytest.mark.parametrize("row, options", [
    ("{}", []), ("{}", ["--raw"]), ("{} 1", ["--weights"]), ("{}\tx", ["--values"]),
    ("{}\tx", ["--values", "--raw"])])
def test_comments(minlex, row, options):
    lines = ["// a, 1", "// b, 2", row.format("cat"), "//\t3", row.format("a//b")]
    run(minlex, "\n".join(lines), "--comments", "//", *options)
    assert minlex.lines("list", "d") == ["a//b", "cat"]


@pytest.mark.parametrize("option", ["--comments", "--word-column", "--weight-column"])
def test_an_option_with_nothing_to_apply_to_is_refused(minlex, option):
    assert "none is named" in minlex.error("compile", "--regex", "a", option, "x", "-o", "d")
