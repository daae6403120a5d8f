"""`check` on folders: what it walks, its settings and its formats."""

import json
import random
import subprocess
import urllib.parse

import pytest


@pytest.fixture(autouse=True)
def dictionary(minlex):
    minlex.compile("the\nword\nwords\nward\ncafé\n")


def make(minlex, files):
    for name, content in files.items():
        (minlex.folder / name).parent.mkdir(parents=True, exist_ok=True)
        minlex.write(name, content)


def words(minlex, *arguments, status=1, **options):
    lines = minlex.lines("check", *arguments, status=status, **options)
    return [line.split("\t")[1] for line in lines]


def test_a_folder_is_read_by_file_type_and_in_order(minlex):
    make(minlex, {"d/b.md": "`xx` zqb", "d/a/x.html": "<xx>zqa", "d/c.py": "xx # zqc",
                  "d/NOTES": "`zqn`", "d/.github/e.md": "zqh", "d/.git/HEAD": "xx",
                  "d/u.txt": "zqu".encode("utf-16"),
                  "d/v.txt": "zqv the’\nword\n".encode("utf-16-le"),
                  "d/empty": "", "d/p.png": b"\x89PNG\r\n\x1a\n\0\0\0\rxx",
                  "d/q.pdf": "%PDF-1.4 xx"})
    (minlex.folder / "d/loop").symlink_to(".")
    assert minlex.lines("check", "d.dawg", "d/", status=1) == [
        "d/.github/e.md:1:1\tzqh", "d/NOTES:1:2\tzqn", "d/a/x.html:1:5\tzqa", "d/b.md:1:6\tzqb",
        "d/c.py:1:6\tzqc", "d/u.txt:1:1\tzqu", "d/v.txt:1:1\tzqv"]
    assert words(minlex, "d.dawg", "d/a", "--markup", "text") == ["xx", "zqa"]


def test_a_document_that_looks_binary_is_named(minlex):
    make(minlex, {"d/a.md": "zq\0", "d/b.bin": "zq\0"})
    assert minlex.run("check", "d.dawg", "d").stderr.decode().split()[:2] == ["warning:", "d/a.md"]


def test_any_number_of_threads_prints_the_same(minlex):
    make(minlex, {f"d/{n:03}.md": f"zq{'a' * n} " * (1 + n * 37 % 200) for n in range(60)})
    one = minlex.lines("check", "d.dawg", "d", "--threads", "1", "--suggest", status=1)
    assert minlex.lines("check", "d.dawg", "d", "--threads", "7", "--suggest", status=1) == one
    assert len({line.split(":")[0] for line in one}) == 60


def test_it_goes_on_after_a_file_that_cannot_be_read(minlex):
    make(minlex, {"d/a.md": "zqa", "d/b.txt": b"the\ncaf\xe9", "d/z.md": "zqz", "bin": "a\0"})
    (minlex.folder / "d/c.md").symlink_to("nowhere")
    done = minlex.run("check", "d.dawg", "missing", "bin", "d", status=2)
    assert done.stdout == b"d/a.md:1:1\tzqa\nd/z.md:1:1\tzqz\n"
    errors = done.stderr.decode().splitlines()
    assert [line.split(": ")[1] for line in errors] == ["missing", "bin:1", "d/b.txt:2", "d/c.md"]
    assert "--encoding" in errors[2]


@pytest.mark.parametrize("seed", range(25))
def test_gitignore_is_read_as_git_reads_it(minlex, seed):
    rng = random.Random(seed)
    folders = ["", "a/", "b/", "a/a/", "a/b/", "a/b/a/"]
    files = {f"r/{folder}{name}": "zq"
             for folder in folders for name in ["x.md", "y.txt", "#z", "ab"]}

    def patterns():
        parts = ["a", "b", "*", "**", "*.md", "?.txt", "[xy].*", "[!x]*", "\\#z", "#z", "a*"]
        return "".join(rng.choice(["", "", "!", "/", "!/"])
                       + "/".join(rng.choices(parts, k=rng.choice([1, 1, 2, 3])))
                       + rng.choice(["", "", "", "/", " "]) + rng.choice(["\n", "\r\n"])
                       for _ in range(rng.randrange(4)))

    subprocess.run(["git", "init", "-q", minlex.folder / "r"], check=True)
    make(minlex, files | {f"r/{folder}.gitignore": patterns() for folder in folders[:4]}
         | {"r/.git/info/exclude": patterns()})
    listed = subprocess.run(["git", "-c", "core.excludesFile=/dev/null", "ls-files", "--others",
                             "--exclude-standard"], cwd=minlex.folder / "r", check=True, text=True,
                            capture_output=True).stdout.split()
    kept = {f"r/{name}" for name in listed} & set(files)
    for start in ["r/", "r/a/"]:
        expected = {name for name in kept if name.startswith(start)}
        if expected:
            found = minlex.lines("check", "d.dawg", start, status=1)
            assert {line.split(":")[0] for line in found} == expected


SETTINGS = """
dictionaries = ["../d.dawg"]
word-lists = ["lists/words.txt"]
words = ["xxinline", "*ward"]
exclude = ["vendor/", "/top.md", "*.gen.md"]
ignore-patterns = ['TICKET-\\w+', '(?s)BEGIN.*?END', '^Signed.*$', 'q*']
min-word-length = 3
skip-words-with-digits = true
doubled-words = true
[file-types]
"*.txt" = "text"
"docs/*.txt" = "rst"
"""


def test_settings(minlex):
    make(minlex, {
        "p/minlex.toml": SETTINGS, "p/lists/words.txt": "xxlisted\n*words\n",
        "p/vendor/a.md": "xxx", "p/top.md": "xxx",
        "p/docs/a.gen.md": "xxx", "p/docs/b.txt": "``xxx`` zzb",
        "p/docs/top.md": "xxlisted xxinline xx xxx2 TICKET-xxx zza BEGIN xxx\nxxx END ward words\n"
                         "Signed xxx\nthe the `zzcode`"})
    expected = ["zzb", "zza", "ward", "words", "the the"]
    assert words(minlex, "p") == words(minlex, "d.dawg", "p/docs") == expected
    assert words(minlex, "p/docs/top.md") == expected[1:] + ["zzcode"]
    assert words(minlex, "p/top.md") == ["xxx"]
    assert words(minlex, "d.dawg", "p/docs/b.txt", "--no-config") == ["xxx", "zzb"]
    assert words(minlex, "-", "--config", "p/minlex.toml", stdin="xxlisted zzz") == ["zzz"]
    minlex.folder /= "p/docs"
    assert minlex.lines("check", status=1)[0] == "b.txt:1:9\tzzb"


def test_settings_apply_outside_their_folder_and_to_any_line_ends(minlex):
    make(minlex, {"cfg/my.toml": "exclude = ['../d/a.md']\nignore-patterns = ['^SKIP.*x$']\n"
                                 "file-types = {'../d/e/' = 'markdown'}",
                  "d/a.md": "zqa", "d/e/b": "\r\n" * 9 + "SKIP x\r\nzqb `xx`\r\nSKIP x\r\n"})
    assert words(minlex, "d.dawg", "d", "--config", "cfg/my.toml") == ["zqb"]


def test_the_nearest_settings_apply(minlex):
    minlex.compile("zzz\n", output="other.dawg")
    make(minlex, {"minlex.toml": 'dictionaries = ["d"]\nmarkup = "auto"\nexclude = ["list.txt"]',
                  "a.md": "the `xxx` zzz", "minlex-words.txt": "own", "b/b.md": "the zzz own",
                  "b/minlex.toml": 'dictionaries = ["../other"]'})
    assert minlex.lines("check", status=1) == [
        "a.md:1:11\tzzz", "b/b.md:1:1\tthe", "b/b.md:1:9\town"]
    assert words(minlex, "a.md") == ["zzz"]
    assert words(minlex, "other", "a.md") == ["the"]


@pytest.mark.parametrize("line, message", [
    ("dictionary = ['a']", 'no key "dictionary"; the keys are dictionaries, '),
    ("dictionaries = 'a'", "dictionaries takes a list"), ("words = [1]", "words takes a list"),
    ("min-word-length = -1", "whole number"), ("doubled-words = 'yes'", "true or false"),
    ("markup = 'md'", "one of text, auto, markdown"), ("ignore-patterns = ['(']", "not a pattern"),
    ("exclude = [oops]", "correct the TOML"), ("file-types = 3", "a table"),
])
def test_bad_settings_name_their_line(minlex, line, message):
    minlex.write("minlex.toml", f"# Mine\n{line}\n")
    error = minlex.error("check", "d.dawg", stdin="the")
    assert "minlex.toml:2: " in error and message in error


def test_what_is_missing_is_said(minlex):
    assert "DICT is required" in minlex.error("check")
    make(minlex, {"minlex.toml": 'word-lists = ["gone.txt"]', "d/.gitignore": "*"})
    assert "minlex.toml has a line" in minlex.error("check")
    warnings = minlex.run("check", "d.dawg", "d").stderr.decode()
    assert "gone.txt is not there" in warnings and "no file to check" in warnings


@pytest.mark.parametrize("options", [
    ["--unique", "--suggest"], ["--unique", "--format", "json"], ["--words", "--markup", "html"],
    ["--words", "--doubled-words"], ["--config", "a", "--no-config"]])
def test_no_option_is_ignored(minlex, options):
    assert options[0] in minlex.error("check", "d.dawg", *options)


def test_the_unique_words_seed_a_list(minlex):
    make(minlex, {"d/a.md": "zqb zqa zqb zqe\u0301", "d/b.html": "zqa zq&eacute;"})
    seed = minlex.run("check", "d.dawg", "d", "--unique", status=1).stdout
    assert seed.decode() == "zqa\nzqb\nzqé\n"
    minlex.run("check", "d.dawg", "d", "-p", minlex.write("seed", seed))


ODD_NAME = 'a, "b": 100%0A\n::error::{é}.txt'


def report(minlex, form, status=1):
    return minlex.run("check", "d.dawg", minlex.write(ODD_NAME, "😀 wordd\nthe the"), "--suggest",
                      "--doubled-words", "--format", form, *["missing"][:status - 1],
                      status=status).stdout.decode()


def test_text_and_gcc(minlex):
    name = ODD_NAME.replace("\n", "\\x0A")
    assert report(minlex, "text") == f"{name}:1:3\twordd\tword\twords\n{name}:2:5\tthe the\n"
    assert report(minlex, "gcc") == (
        f'{name}:1:3: error: Unknown word "wordd". Did you mean "word" or "words"?\n'
        f'{name}:2:5: error: Doubled word "the".\n')


def test_json(minlex):
    assert json.loads(report(minlex, "json").split("\n")[0]) == {
        "file": ODD_NAME, "line": 1, "column": 3, "end_line": 1, "end_column": 8, "word": "wordd",
        "kind": "unknown-word", "suggestions": ["word", "words"]}
    make(minlex, {"d/\udcff.md": "zq"})
    [line] = minlex.lines("check", "d.dawg", "d", "--format", "json", status=1)
    assert json.loads(line)["file"] == "d/\\xFF.md"


def test_github(minlex):
    assert report(minlex, "github", status=2).split("\n")[1:] == [
        '::error file=a%2C "b"%3A 100%250A%0A%3A%3Aerror%3A%3A{é}.txt,line=2,col=5,endLine=2,'
        'endColumn=8,title=minlex::Doubled word "the".',
        "::error title=minlex::missing: cannot open: No such file or directory", ""]


def test_sarif(minlex):
    [run] = json.loads(report(minlex, "sarif", status=2))["runs"]
    assert [one["ruleId"] for one in run["results"]] == [
        rule["id"] for rule in run["tool"]["driver"]["rules"]]
    place = run["results"][0]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == urllib.parse.quote(ODD_NAME)
    assert place["region"] == {"startLine": 1, "startColumn": 3, "endLine": 1, "endColumn": 8}
    assert run["columnKind"] == "unicodeCodePoints"
    assert run["invocations"][0]["executionSuccessful"] is False
    [clean] = json.loads(minlex.run("check", "d.dawg", "--format", "sarif").stdout)["runs"]
    assert clean["results"] == [] and clean["invocations"][0]["executionSuccessful"] is True
