"""`minlex -a`, by hand and under Emacs."""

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


def test_a_dictionary_must_be_named(minlex, monkeypatch):
    monkeypatch.delenv("MINLEX_DICTIONARY", raising=False)
    assert "MINLEX_DICTIONARY" in minlex.error("-a")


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
