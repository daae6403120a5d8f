"""`minlex -a`, by hand and under Emacs."""

import gzip
import json
import os
import subprocess

import pytest


@pytest.fixture(autouse=True)
def dictionary(minlex, monkeypatch):
    minlex.compile("the\nreceive\nžena\ncafé\n", output="en.dawg")
    monkeypatch.setenv("HOME", str(minlex.folder))


def talk(minlex, lines, *options):
    version, *answers = minlex.lines("-a", "-d", "en", *options, stdin=lines)
    assert version.startswith("@(#) International Ispell Version 3.")
    return answers


def test_each_line_gets_an_answer_for_each_word(minlex):
    assert talk(minlex, "^žena recieve qqqqqqqq\n\n!\nthe Teh\r\n%\n+\nthe") == [
        "*", "& recieve 1 6: receive", "# qqqqqqqq 14", "", "", "& Teh 1 4: The", "", "*", ""]


def test_only_saved_words_outlast_the_process(minlex):
    assert talk(minlex, "*minlex\n&DAWG\n@qqqqq\n#\n*wwwww\nminlex dawg qqqqq\n") == [
        "*", "*", "*", ""]
    assert minlex.read(".minlex_en") == b"minlex\ndawg\n"
    assert minlex.lines("-l", "-d", "en", stdin="minlex qqqqq dawg wwwww") == ["qqqqq", "wwwww"]


def test_saving_keeps_what_the_list_held(minlex):
    talk(minlex, "*new\n#\n", "-p", minlex.write("mine", "old"))
    assert minlex.read("mine") == b"old\nnew\n"


def test_another_encoding(minlex):
    output = minlex.run("-a", "-d", "en", "-i", "latin1", stdin=b"caf\xe9 caff\xe9\n").stdout
    assert output.endswith(b"\n*\n& caff\xe9 1 5: caf\xe9\n\n")


def test_a_suggestion_that_the_encoding_lacks_is_left_out(minlex):
    assert talk(minlex, "zena\n", "-i", "latin1") == ["# zena 0", ""]


def test_the_environment_may_name_the_dictionary(minlex, monkeypatch):
    monkeypatch.setenv("MINLEX_DICTIONARY", "en")
    assert minlex.lines("-l", minlex.write("text", "the teh")) == ["teh"]
    monkeypatch.setenv("MINLEX_DICTIONARY", "xx_XX")
    assert "xx_XX" in minlex.error("-a")


def test_files_are_listed(minlex):
    files = [minlex.write("one", "the recieve\n"), "-", minlex.write("two", "café wierd")]
    for naming in (["-d", "en"], ["en"]):
        assert minlex.lines("-l", *naming, *files, stdin="teh") == ["recieve", "teh", "wierd"]
    assert "missing" in minlex.error("-l", "-d", "en", "missing")
    assert talk(minlex, "", "one") == ["*", "& recieve 1 4: receive", ""]


def test_standard_input_is_read_as_a_file_is(minlex):
    for text in ["recieve\n".encode("utf-16"), gzip.compress(b"recieve\n")]:
        assert minlex.lines("-l", "-d", "en", stdin=text) == ["recieve"]
    assert "--encoding" in minlex.error("-l", "-d", "en", stdin=b"Gr\xf6\xdfe\n")


def test_a_lone_cr_does_not_shift_the_offsets(minlex):
    assert talk(minlex, "!\n^žena\rqqqqqqqq\rwwwwwwww\n") == ["# qqqqqqqq 6", "# wwwwwwww 15", ""]


@pytest.mark.parametrize("header, charset, word, saved", [
    ("en 2 ", "latin1", "Gödel", "latin1"), ("en 2 ", "latin1", "žena", "utf-8"),
    ("en 2 ", "utf-8", "Gödel", "utf-8"), ("en 2 utf-8", "utf-8", "don't", "utf-8"),
    ("en 2 iso8859-1", "latin1", "Gödel", "latin1"), ("en 2 ", "latin1", "œuvre", "utf-8")])
def test_aspell_still_reads_its_list_after_a_save(minlex, header, charset, word, saved):
    minlex.write("mine.pws", f"personal_ws-1.1 {header}\nzzcafé\nzzlamp\n".encode(charset))
    done = minlex.run("-a", "-d", "en", "-p", "mine.pws",
                      stdin=f"*{word}\n*utf8\n*Łódź\n*мир\n#\n")
    assert b'"utf8" is not saved' in done.stderr and done.stderr.count(b"not saved") == 3
    assert minlex.read("mine.pws").decode(saved).split("\n")[1:] == ["zzcafé", "zzlamp", word, ""]
    text = f"zzcafé {word} qqqq"
    assert minlex.lines("-l", "-d", "en", "-p", "mine.pws", stdin=text) == ["qqqq"]
    judged = subprocess.run(
        ["aspell", "-l", "en", "--encoding=utf-8", "-p", minlex.folder / "mine.pws", "list"],
        input=text.encode(), capture_output=True, check=True)
    assert judged.stdout == b"qqqq\n"


def start(minlex, *arguments):
    return minlex.start(*arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)


def test_first_saves_at_once_lose_no_word(minlex):
    for name in ("a", "b", "c"):
        editors = [start(minlex, "-a", "-d", "en", "-p", name) for _ in range(8)]
        for editor in editors:
            editor.stdout.readline()
        for number, editor in enumerate(editors):
            editor.stdin.write(f"*w{number}\n#\n".encode())
        for editor in editors:
            editor.communicate()
        assert sorted(minlex.read(name).decode().split()) == [f"w{number}" for number in range(8)]


@pytest.mark.parametrize("arguments, answer", [
    (["-a", "-d", "en"], b"*\n\n"), (["contains", "en.dawg"], b"the\n")])
def test_the_dictionary_may_be_overwritten_meanwhile(minlex, arguments, answer):
    process = start(minlex, *arguments)
    if "-a" not in arguments:
        process.stdin.write(b"the\n")
    process.stdout.readline()
    minlex.write("en.dawg", "")
    assert (process.communicate(b"the\n")[0], process.returncode) == (answer, 0)


def test_losing_a_mapped_dictionary_is_an_error_and_no_crash(minlex):
    process = start(minlex, "contains", "en.dawg", "--no-checksum")
    process.stdin.write(b"the\n")
    process.stdout.readline()
    minlex.write("en.dawg", "")
    assert (process.communicate(b"the\n")[0], process.returncode) == (b"", 2)


EMACS = """
(progn
  (require 'flyspell)
  (setq ispell-program-name %s
        ispell-local-dictionary-alist
        '(("en" "[[:alpha:]]" "[^[:alpha:]]" "['’]" nil ("-d" "en.dawg") nil utf-8))
        ispell-dictionary "en")
  (insert "The žena recieve teh café")
  (dolist (flyspell-large-region '(nil 1))
    (flyspell-buffer)
    (princ (mapcar (lambda (mark) (buffer-substring (overlay-start mark) (overlay-end mark)))
                   (sort (overlays-in 1 (point-max))
                         (lambda (a b) (< (overlay-start a) (overlay-start b))))))
    (flyspell-delete-all-overlays))
  (advice-add 'ispell-command-loop :override (lambda (guesses &rest _) (car guesses)))
  (ispell-buffer)
  (princ (buffer-string)))
"""


def test_emacs_marks_and_corrects_a_buffer(minlex):
    done = subprocess.run(["emacs", "-Q", "--batch", "--eval", EMACS % json.dumps(minlex.program)],
                          cwd=minlex.folder, env=os.environ | {"LC_ALL": "C.UTF-8"}, timeout=60,
                          stdin=subprocess.DEVNULL, capture_output=True)
    assert done.stdout.decode() == "(recieve teh)" * 2 + "The žena receive the café", done.stderr
