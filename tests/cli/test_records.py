"""Compiling tables of records, searching them, and completing nearest first."""

import csv
import gzip
import io
import json

import pytest

PLACES = [{"name": "New York", "alias": "NYC", "people": "8400000", "country": "US"},
          {"name": "York", "alias": "", "people": "200000", "country": "GB"},
          {"name": "Île-de-France", "alias": 'a "b",\nc\\', "people": "12000000", "country": "FR"},
          *({"name": "Central", "alias": "", "people": str(n), "country": f"C{n}"}
            for n in range(9))]
COLUMNS = ["--search-column", "name", "--search-column", "alias", "--weight-column", "people",
           "--filter-column", "country"]


def exported(rows=PLACES, **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), **dialect)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def compile_table(minlex, content, *options):
    """Returns what the command said."""
    return minlex.run("compile", "--records", minlex.write("t", content), "-o", "d",
                      *options).stderr.decode()


def search(minlex, *arguments, status=0):
    return [json.loads(line) for line in minlex.lines("search", "d", *arguments, status=status)]


def rows(minlex, *arguments):
    return [hit["record"] for hit in search(minlex, *arguments, "--limit", "1000")]


FORMS = {"tsv": exported(delimiter="\t"), "semicolons": exported(delimiter=";"),
         "pipes": exported(delimiter="|"), "quoted": exported(quoting=csv.QUOTE_ALL),
         "declared": "sep=;\r\n" + exported(delimiter=";"), "bom": "\ufeff" + exported(),
         "utf-16": exported().encode("utf-16"), "gzip": gzip.compress(exported().encode()),
         "padded": exported(lineterminator=",,\n") + ",,,\n\n",
         "ended": exported(lineterminator=",\n").replace("country,", "country"),
         "json": "".join(json.dumps(row) + "\n" for row in PLACES)}


@pytest.mark.parametrize("form", FORMS)
def test_each_export_gives_the_same_file(minlex, form):
    assert "12 records" in compile_table(minlex, exported(), *COLUMNS)
    clean = minlex.read("d")
    assert "warning" not in compile_table(minlex, FORMS[form], *COLUMNS)
    assert minlex.read("d") == clean


def test_hits_have_whole_rows_and_highlights(minlex):
    compile_table(minlex, exported(), *COLUMNS)
    assert search(minlex, "york") == [
        {"record": PLACES[row], "distance": 0, "field": "name", "name": PLACES[row]["name"],
         "highlights": [{"start": start, "end": start + 4}]} for row, start in [(1, 0), (0, 4)]]
    assert search(minlex, "ile de fr")[0]["highlights"] == [{"start": 0, "end": 10}]
    [hit] = search(minlex, "c b")
    assert (hit["field"], hit["name"]) == ("alias", PLACES[2]["alias"])
    assert rows(minlex, "central") == PLACES[:2:-1]
    assert search(minlex, "zzz", status=1) == search(minlex, "york", "--limit", "0") == []
    assert search(minlex, "yrok", "--distance", "0", status=1) == []
    assert search(minlex, "yrok", "--distance", "auto")[0]["distance"] == 1


def test_conditions_filter_before_the_limit(minlex):
    compile_table(minlex, exported(), *COLUMNS, "--filter-column", "alias")
    assert search(minlex, "c", "--where", "country=C1", "--limit", "1")[0]["record"] == PLACES[4]
    assert rows(minlex, "", "--where", "country=US", "--where", "country=GB") == PLACES[:2]
    assert rows(minlex, "", "--where=country=US", "--where=country=GB", "--where=alias=") == [
        PLACES[1]]
    assert search(minlex, "", "--where", "country=C", status=1) == []
    assert 'only by "country", "alias"; name it with --filter-column' in minlex.error(
        "search", "d", "york", "--where", "people=1")
    assert "FIELD=VALUE" in minlex.error("search", "d", "york", "--where", "US")


def test_json_values_keep_their_types_and_digits(minlex):
    lines = ['{"name":"a","n":12345678901234567890.10,"tags":["x",7,null],"o":{"k": [true]}}',
             *(f'{{"name":{number},"n":0.5}}' for number in range(300)),
             '{"late":["B\\u00e9","c"],"name":null,"n":"1,234,567"}']
    compile_table(minlex, "\n".join(lines), "--search-column=name", "--search-column=late",
                  "--weight-column=n", "--filter-column=tags")
    assert minlex.lines("search", "d", "", "--where", "tags=7")[0].startswith(
        '{"record":' + lines[0])
    assert rows(minlex, "299") == [{"name": 299, "n": 0.5}]
    assert search(minlex, "", "--limit=2")[1]["name"] == "Bé"


def test_what_is_inferred_is_said(minlex):
    assert 'names from "Title", no weights' in compile_table(minlex, "Title,id\nDune,1\n")
    said = compile_table(minlex, "Dune,5\nEmma,7\n", "--search-column=1", "--weight-column=2")
    assert 'names from "1"' in said and rows(minlex, "")[1] == {"1": "Dune", "2": "5"}
    assert "t:1: \"Dune,SF\" is taken for the header" in compile_table(
        minlex, "Dune,SF\nEmma,novel\n", "--search-column=1")
    said = compile_table(minlex, "Books\n\nname,n\n!!!,\nname,n\nTotal,1\n", "--weight-column=n")
    for warning in ['1: "Books" is above', "4: the name has no letter", "5: this repeats",
                    "4: the row has no weight", "6: the last row is kept"]:
        assert f"t:{warning}" in said
    assert len(rows(minlex, "")) == 2
    assert "t:2: it has 1 cell" in compile_table(minlex, "name\tnote\nDune\n")
    said = compile_table(minlex, "name,alias,count\nBath,NA,NA\nNice,NA,2\n", *COLUMNS[:4])
    assert 't:3: "NA" is searched as a name' in said and 'not ranked by "count"' in said
    compile_table(minlex, minlex.read("t"), "--weight-column=count", "--filter-column=ALIAS")
    assert [row["name"] for row in rows(minlex, "", "--where", "ALIAS=NA")] == ["Nice", "Bath"]
    compile_table(minlex, "name,3,2020\nYork,9,4\n", "--search-column=1", "--weight-column=2")
    assert rows(minlex, "") == [{"name": "York", "3": "9", "2020": "4"}]
    assert "3 is the number of one column and the title of another" in minlex.error(
        "compile", "--records", "t", "-o", "d", "--weight-column=3")
    assert "0 records" in compile_table(minlex, "name\n") and not search(minlex, "", status=1)


def test_aliases_in_one_cell_and_several_tables(minlex):
    compile_table(minlex, "name\nNew York | Big Apple\n", minlex.write("u", '{"name":"Apple"}'),
                  "--alias-separator", "|")
    assert [hit["name"] for hit in search(minlex, "apple")] == ["Apple", "Big Apple"]
    assert search(minlex, "york big", status=1) == []
    assert "u:1: this table has names from" in minlex.error(
        "compile", "--records", "t", minlex.write("u", "title\nx\n"), "-o", "d")


@pytest.mark.parametrize("content, message", [
    ("name,n\na,1\nb,2,3\n", "t:3: \"b,2,3\" is not a valid row; it has 3 cells and the header 2"),
    ("name,n,note\na,1,\nb,2\n", "t:3: \"b,2\" is not a valid row; it has 2 cells"),
    ("name\tn\na\t1\nb\n", "t:3: \"b\" is not a valid row; it has 1 cell"),
    ("name,n\n\"a\nb\",1\nc,-4\n", "t:4: \"c,-4\" is not a valid row; its weight is \"-4\""),
    ("name,n\na,1\n,2\n", "t:3: the row has no name"),
    ("name,n\na,1\n\"b,2\nc,3\n", "t:3: \"\"b,2\" is not a valid row; its quote is not closed"),
    (b"name,n\ncaf\xe9,1\n", "t:2: "),
    ("name,n\n" + "a " * 2100 + ",1\n", "has over 4096 bytes"),
    ("name,n\na,1.234\nb,\"2,5\"\n", "t:2: the count's mark"),
    ("n,name,note\n1,Washington, D.C.,\n", "t:2: \"1,Washington, D.C.,\" is not a valid row"),
    ('["York",3]\n["Bath",4]\n', "t:1: the rows need titles"),
    ("name,n,name\n", "t:1: two columns have the title"),
    ("name,m\n", 'no column has the title "n", among "name", "m"; give --weight-column'),
    ("a,n\n", "name it with --search-column"),
    ("", "there is no table"),
    ('{"name":"a","n":1}\n{"name":"b",\n', "t:2: "),
    ('{"name":"a","n":1}\n["b",2]\n', "t:2: "),
    ('{"name":"a","n":1,"n":2}\n', "t:1: "),
    ('{"name":{"en":"a"},"n":1}\n', "t:1: "),
    ('{"name":"a"}\n', 'no row has the key "n"'),
    ('[{"name":"a","n":1}]\n', "this is one JSON document"),
    ('name,n,note\na,1,"' + '\\' * 600_000 + '"\n', "over 1 MiB as JSON"),
], ids=lambda value: repr(value)[:30])
def test_a_bad_row_is_refused_with_its_line(minlex, content, message):
    minlex.write("d", "old")
    assert message in minlex.error("compile", "--records", minlex.write("t", content), "-o", "d",
                                   "--weight-column", "n")
    assert minlex.read("d") == b"old"


@pytest.mark.parametrize("option", [
    "--values", "--weights", "--analyses", "--linked", "--raw", "--as-words", "--word-column=1",
    "--value-column=1", "--repeats=last", "--algorithm=sorted", "--regex=a", "--frequencies=t",
    "--memory=1"])
def test_no_option_is_ignored(minlex, option):
    minlex.error("compile", "--records", minlex.write("t", exported()), "-o", "d", option)
    assert "pass --records" in minlex.error("compile", "t", "-o", "d", "--filter-column=name")


def test_other_commands_work_or_refuse(minlex):
    compile_table(minlex, exported(), *COLUMNS, "--about", "licence=MIT")
    minlex.compile("york\n", output="w")
    for command in ["update d --add list.txt", "union d w -o x", "intersect w d -o x",
                    "subtract w d -o x", "diff w d"]:
        assert "d holds records" in minlex.error(*command.split())
    assert "no records; compile a table with --records" in minlex.error("search", "w", "york")
    done = minlex.run("contains", "d", "york")
    assert done.stdout == b"york\n" and b"`search` finds the rows" in done.stderr
    assert minlex.lines("around", "d", "the ÎLE")[3].endswith("\te\tpath final")
    info = json.loads(minlex.lines("info", "d", "--json")[0])
    assert (info["records"], info["search_columns"], info["filter_columns"], info["about"]) == (
        12, ["name", "alias"], ["country"], {"licence": "MIT"})

    minlex.run("convert", "d", "-o", "c", "--layout", "compact")
    minlex.run("verify", "c")
    compile_table(minlex, exported(), *COLUMNS, "--about", "licence=MIT", "--layout", "compact")
    assert minlex.read("c") == minlex.read("d")


def test_completion_can_rank_the_nearest_first(minlex):
    minlex.compile("word,count,value\nqueue-microtask,900,q\nvue,5,v\nvue-router,7,r\n",
                   "--weights", "--values")
    complete = ["complete", "d.dawg", "vue", "--distance"]
    assert minlex.lines(*complete, "1", "--limit", "1") == ["queue-microtask\t900"]
    assert minlex.lines(*complete, "1", "--nearest-first", "--values") == [
        "vue-router\t7\t0\tr", "vue\t5\t0\tv", "queue-microtask\t900\t1\tq"]
    assert minlex.lines(*complete, "auto") == ["vue-router\t7", "vue\t5"]
    assert minlex.lines("complete", "d.dawg", "veu-", "--distance=auto") == ["vue-router\t7"]
    assert minlex.lines("fuzzy", "d.dawg", "veu-ruoter", "--distance=auto", "--values") == [
        "vue-router\t2\tr"]
    assert "or auto" in minlex.error(*complete, "8")


@pytest.mark.parametrize("command", ["prefix a", "list", "grep a.*", "prefixes-of abc"])
def test_listings_can_carry_values(minlex, command):
    subcommand, *rest = command.split()
    minlex.compile("a\t1\nab\t\n", "--values")
    assert minlex.lines(subcommand, "d.dawg", *rest, "--values") == ["a\t1", "ab\t"]
    minlex.compile("a\n")
    assert "has no values" in minlex.error(subcommand, "d.dawg", *rest, "--values")


def test_around_shows_shared_states_and_cycles(minlex):
    minlex.compile("tap\ntaps\ntop\ntops\nž\n")
    assert minlex.lines("around", "d.dawg", "tax", "--depth", "1") == [
        "0\t0\t\tpath", "0\t1\tt\tpath", "1\t2\ta\tpath", "0\t3\tž\tfinal", "1\t2\to\t",
        "2\t4\tp\tfinal more"]
    minlex.run("compile", "--regex", "a+", "-o", "d.dawg")
    assert minlex.lines("around", "d.dawg", "aa")[1:] == ["0\t1\ta\tpath final",
                                                          "1\t1\ta\tpath final"]
