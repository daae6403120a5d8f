"""`minlex lsp`, by hand and under Neovim."""

import json
import os
import random
import re
import subprocess

import pytest

from conftest import BUILD, ROOT


class Editor:
    def __init__(self, minlex, *arguments):
        self.folder = minlex.folder
        self.server = minlex.start("lsp", *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.diagnostics = {}
        self.shown = []

    def send_bytes(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def notify(self, method, **params):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def reply(self):
        while True:
            size = int(self.server.stdout.readline().split(b":")[1])
            self.server.stdout.readline()
            message = json.loads(self.server.stdout.read(size))
            if "id" in message:
                return message
            if message["method"] == "window/showMessage":
                self.shown.append(message["params"]["message"])
            else:
                self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]

    def ask(self, method, **params):
        self.send_bytes(json.dumps({"id": "q", "method": method, "params": params}).encode())
        return self.reply()

    def open(self, name, text, language="plaintext"):
        uri = name if ":" in name else (self.folder / name).as_uri()
        self.notify("textDocument/didOpen", textDocument={"uri": uri, "languageId": language,
                                                          "version": 1, "text": text})
        return uri

    def found(self, uri):
        """The server publishes before it answers any request."""
        self.ask("$/nothing")
        return [(one["range"]["start"]["line"], one["range"]["start"]["character"],
                 one["range"]["end"]["character"]) for one in self.diagnostics[uri]]

    def actions(self, uri, line, character):
        at = {"line": line, "character": character}
        return self.ask("textDocument/codeAction", textDocument={"uri": uri},
                        range={"start": at, "end": at}, context={"diagnostics": []})["result"]


@pytest.fixture
def start(minlex, monkeypatch):
    minlex.compile("the\nword\ncafé\n")
    minlex.write("minlex.toml", 'dictionaries = ["d"]\nword-lists = ["words.txt"]\n'
                                'exclude = ["vendor/"]\ndoubled-words = true\n')
    monkeypatch.setenv("HOME", str(minlex.folder))
    editors = []

    def start_editor(*arguments, initializes=True):
        editors.append(Editor(minlex, *arguments))
        if initializes:
            assert editors[-1].ask("initialize", capabilities={})["result"]["capabilities"]
        return editors[-1]
    yield start_editor
    for editor in editors:
        editor.server.communicate(timeout=60)


def units(text):
    return len(text.encode("utf-16-le")) // 2


def test_edits_keep_positions_in_utf16(start):
    editor = start()
    rng = random.Random(16)
    parts = ["😀", "𝒳 ", " café, ", " zq ", "\n", "\r\n", "\r ", "中"]
    text = []
    uri = editor.open("a b é.txt", "")

    def position(index):
        lines = re.split("\r\n|\r|\n", "".join(text[:index]))
        return {"line": len(lines) - 1, "character": units(lines[-1])}

    for version in range(2, 120):
        first = rng.randint(0, len(text))
        last = min(len(text), first + rng.randrange(3))
        added = rng.choices(parts, k=rng.randrange(5))
        change = {"range": {"start": position(first), "end": position(last)},
                  "text": "".join(added)}
        text[first:last] = added
        editor.notify("textDocument/didChange", textDocument={"uri": uri, "version": version},
                      contentChanges=[change if version % 20 else {"text": "".join(text)}])
        places = [position(index) for index, part in enumerate(text) if part == " zq "]
        assert editor.found(uri) == [
            (at["line"], at["character"] + 1, at["character"] + 3) for at in places]


def test_quick_fixes(start, minlex):
    editor = start()
    uri = editor.open("a.html", "<p>😀 Caff&eacute; the the w<b>rod</b>")
    other = editor.open("b.md", "Caffé")
    change, add = editor.actions(uri, 0, 8)
    assert change["edit"]["changes"][uri] == [{"newText": "Café", "range": {
        "start": {"line": 0, "character": 6}, "end": {"line": 0, "character": 18}}}]
    [remove] = editor.actions(uri, 0, 24)
    assert remove["edit"]["changes"][uri][0]["range"] == {
        "start": {"line": 0, "character": 23}, "end": {"line": 0, "character": 27}}
    assert [one["title"] for one in editor.actions(uri, 0, 28)] == ['Add "wrod" to words.txt']
    assert editor.actions(uri, 0, 1) == []

    assert editor.ask("workspace/executeCommand", **add["command"])["result"] is None
    assert minlex.read("words.txt").decode() == "Caffé\n"
    assert len(editor.found(uri)) == 2 and editor.found(other) == []
    minlex.run("check", "-", stdin="Caffé")


def test_no_fix_breaks_the_file(start, minlex):
    minlex.compile("the\nget\ndon't\na\nlot\n")
    minlex.write("words.txt", "*zq\n")
    editor = start()
    code = editor.open("a.py", "# dont\nx = 'dont'  # get_alot\n# \ud83d zq")
    prose = editor.open("a.md", "the *the*")

    def edits(uri, line, character):
        return [one["title"] for one in editor.actions(uri, line, character) if "edit" in one]
    assert edits(code, 0, 3) == ['Change to "don\'t"']
    assert edits(code, 1, 6) == edits(prose, 0, 6) == []
    assert edits(code, 1, 20) == ['Change to "lot"']
    refusal = editor.ask("workspace/executeCommand", **editor.actions(code, 2, 4)[-1]["command"])
    assert "forbidden" in refusal["error"]["message"] and minlex.read("words.txt") == b"*zq\n"


def test_the_settings_are_those_of_check(start, minlex):
    editor = start()
    assert editor.found(editor.open("vendor/deep/a.md", "zq")) == []
    assert editor.found(editor.open("untitled:1", "`xx` zq", "markdown")) == [(0, 5, 7)]
    uri = editor.open("script", "xx # zq", "python")
    assert editor.found(uri) == [(0, 5, 7)]

    minlex.write("minlex.toml", 'dictionaries = ["d"]\nwords = "zq"')
    assert editor.found(uri) == []
    [message] = editor.shown
    assert "minlex.toml:2: words takes a list" in message
    minlex.write("minlex.toml", 'dictionaries = ["d"]\nmarkup = "text"\nwords = ["zq"]')
    assert editor.found(uri) == [(0, 0, 2)]
    editor.notify("textDocument/didClose", textDocument={"uri": uri})
    assert editor.found(uri) == []


def test_without_settings_it_says_what_it_guessed(start, minlex, monkeypatch):
    monkeypatch.setenv("DICTIONARY", "d")
    editor = start("--no-config")
    uri = editor.open("a.txt", "the zq")
    editor.ask("workspace/executeCommand", **editor.actions(uri, 0, 4)[-1]["command"])
    assert editor.found(uri) == [] and minlex.read(".minlex_d") == b"zq\n"
    assert len(editor.shown) == 1 and "checking with d;" in editor.shown[0]


def test_faulty_messages_get_the_protocols_errors(start):
    editor = start(initializes=False)
    assert editor.ask("shutdown")["error"]["code"] == -32002
    editor.ask("initialize")
    for body, code in [(b"{", -32700), (b"[]", -32600), (b'{"id":1,"method":3}', -32602)]:
        editor.send_bytes(body)
        assert editor.reply()["error"]["code"] == code
    assert editor.ask("textDocument/hover")["error"]["code"] == -32601
    assert editor.ask("textDocument/codeAction")["error"]["code"] == -32602
    assert "not a word" in editor.ask("workspace/executeCommand", command="minlex.addWord",
                                      arguments=["a\nb", "untitled:1"])["error"]["message"]
    assert editor.ask("shutdown") == {"jsonrpc": "2.0", "id": "q", "result": None}
    editor.notify("exit")
    assert editor.server.wait(60) == 0


def test_an_end_without_a_shutdown(start, minlex):
    minlex.run("lsp", status=1)
    assert "Content-Length" in minlex.error("lsp", stdin="hello\r\n\r\n")


def test_neovim(start, minlex):
    [configuration] = re.findall("```lua\n(.*?)```", (ROOT / "docs/editors.md").read_text(), re.S)
    minlex.write("a.md", "😀 café `xx` wrod\n\nthe minlex\n")
    subprocess.run(["nvim", "--headless", "-n", "-i", "NONE", "-u",
                    minlex.write("init.lua", configuration), "-S", ROOT / "tests/cli/neovim.lua"],
                   cwd=minlex.folder, env=os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"},
                   stdin=subprocess.DEVNULL, check=True, timeout=300)
    assert minlex.read("log.txt") == b"wrod minlex\nminlex\nminlex teh\nteh\n"
    assert minlex.read("a.md").decode() == "😀 café `xx` word\n\nthe minlex\n𝒳 😀 teh\n"
    assert minlex.read("words.txt") == b"minlex\n"
