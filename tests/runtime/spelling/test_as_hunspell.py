"""Hunspell's command line, beside the real program."""

import re
import subprocess

import pytest

FILES = {
    "d.aff": "SET UTF-8\nTRY aeiolmptn\nSFX S Y 1\nSFX S 0 s .\n",
    "d.dic": "6\nthe\nlamp/S\nwell\nknown\ncafé/S po:noun\nParis\n",
    "e.aff": "SET UTF-8\n", "e.dic": "1\ntisch\n", "more.dic": "1\nstent/S\n",
    "a.txt": "The lamps, well-known lmap.\nthe cafés\n\nparis tisch stents\nmine\n",
    "b.txt": "zqb the", "mine.txt": "mine\n*the\n",
    "a.html": '<p class="xx">The <b>lmap</b>\n<script>xx</script><!-- xx -->\nthe\n',
    "a.xml": '<xx xx="xx">\nThe lmap</xx>\n',
    "a.tex": "\\section{The lmap} $xx$ \\label{xx} % xx\nthe \\emph{zq}\n",
}


@pytest.fixture(autouse=True)
def files(minlex, monkeypatch):
    for name, text in FILES.items():
        minlex.write(name, text)
    for name, value in [("HOME", str(minlex.folder)), ("LC_ALL", "C.UTF-8"), ("DICTIONARY", "d")]:
        monkeypatch.setenv(name, value)


def both(minlex, arguments, stdin=b""):
    real = subprocess.run(["hunspell", *arguments], input=stdin, cwd=minlex.folder, check=True,
                          capture_output=True)
    return minlex.run(*arguments, stdin=stdin), real


@pytest.mark.parametrize("arguments", [
    "-l", "-l -d d", "-d d,e,more -l a.txt", "-l a.txt b.txt", "-G", "-l -G a.txt b.txt",
    "-L", "-L -G", "-w", "-w -G", "-s", "-s a.txt b.txt", "-l -p mine.txt", "-l -p missing.txt",
    "-l -w a.txt", "-l -H",
    "-l a.html", "-L -H a.html", "-G -X a.xml", "-l a.xml a.tex", "-t -l a.tex"])
def test_it_prints_the_same(minlex, arguments):
    text = FILES["a.html" if "-H" in arguments else "a.txt"]
    ours, real = both(minlex, arguments.split(), text.encode())
    assert (ours.stdout.decode(), ours.stderr) == (real.stdout.decode(), b"") != ("", b"")


def test_analyses(minlex):
    ours, real = both(minlex, ["-m"], "lamps the zq café".encode())
    assert ours.stdout.decode() == real.stdout.decode()


def test_hunspells_own_personal_list_is_read(minlex):
    minlex.write(".hunspell_d", "lmap\nblorp/lamp\n")
    ours, real = both(minlex, ["-l"], b"lmap blorps zq")
    assert ours.stdout == real.stdout == b"zq\n"


def test_a_personal_list_may_be_in_the_home_folder(minlex):
    (minlex.folder / "below").mkdir()
    minlex.folder /= "below"
    ours, real = both(minlex, ["-p", "mine.txt", "-d", "../d", "-l"], b"mine zq")
    assert ours.stdout == real.stdout == b"zq\n"


def test_another_encoding(minlex):
    ours, real = both(minlex, ["-l", "-i", "ISO-8859-1"], b"caf\xe9 zq\n")
    assert ours.stdout == real.stdout == b"zq\n"


def verdicts(done):
    """The lines after the first, with only a word's first suggestion."""
    text = re.sub(r"(?m)^(& \S+) \d+( \d+: [^,\n]*).*", r"\1\2", done.stdout.decode())
    return text.split("\n")[1:]


@pytest.mark.parametrize("options", [[], ["", "-i", "UTF-8"]])
def test_the_pipe_switches_to_tex_and_back(minlex, options):
    line = b"^the \\ref{lmap} <lmap> lamsp\n"
    ours, real = both(minlex, ["-a", *options], b"!\n" + line + b"+\n" + line + b"-\n" + line)
    assert verdicts(ours) == verdicts(real)


def test_without_a_mode_it_answers_but_takes_no_commands(minlex):
    ours, real = both(minlex, ["-d", "d"], b"*the lmap\n")
    assert verdicts(ours) == verdicts(real) == ["*", "& lmap 5: lamp", "", ""]
    assert "-l" in minlex.error("-d", "d", "a.txt")


def test_the_dictionaries_are_listed(minlex):
    ours, real = (done.stderr.decode().split("\n") for done in both(minlex, ["-D"]))
    assert [line for line in ours if line.endswith(":")] == [
        line for line in real if line.endswith(":")]
    assert {"./d", "./e", "/usr/share/hunspell/en_US"} <= set(ours) & set(real)
    assert ours[-3:] == ["d.aff", "d.dic", ""]


def test_the_locale_names_the_default_dictionary(minlex, monkeypatch):
    monkeypatch.delenv("DICTIONARY")
    monkeypatch.setenv("LC_ALL", "e.UTF-8")
    assert minlex.lines("-l", stdin="tisch the") == ["the"]
