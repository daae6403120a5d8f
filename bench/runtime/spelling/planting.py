"""Plants typos in the prose of documents. It finds the prose by simple rules of its own."""

import random
import re
from collections.abc import Callable, Iterator
from html.parser import HTMLParser

# A line and a column, both from 1, and the word there.
Place = tuple[int, int, str]
WORD = re.compile(r"(?<![^\s(])[A-Za-z][a-z]{3,}(?=[.,;:)]?(?:\s|$))")


def words_of(line: str, number: int, first_column: int = 1) -> Iterator[Place]:
    return ((number, first_column + match.start(), match[0]) for match in WORD.finditer(line))


def hidden(match: re.Match[str]) -> str:
    return re.sub("[^\n]", "\0", match[0])


def blanked(pattern: str, text: str) -> Iterator[Place]:
    """The words that are outside the matches of a pattern."""
    prose = re.sub(pattern, hidden, text, flags=re.M | re.S)
    for number, line in enumerate(prose.split("\n"), 1):
        yield from words_of(line, number)


def markdown_words(text: str) -> Iterator[Place]:
    return blanked(r"^[ >]*(```+).*?^[ >]*\1|<!--.*?-->|(`+)[^`].*?\2|<(pre|code).*?</\3>"
                   r"|<[a-z][^>]*>|^[ >]*    [^\n]*|^\[[^\n]*\]:[^\n]*|\]\([^)]*\)|\]\[[^]]*\]"
                   r"|\{\{.*?\}\}", text)


def tex_words(text: str) -> Iterator[Place]:
    """Those of the lines that have no command, outside any environment that is not a list."""
    return blanked(r"\\begin\{(?!document|itemize|enumerate|description)([^}]*)\}.*?\\end\{\1\}"
                   r"|^[^\n]*[\\{}%$][^\n]*", text)


class HtmlWords(HTMLParser):
    CODE = {"code", "pre", "script", "style", "kbd", "samp", "var", "tt", "math"}

    def __init__(self) -> None:
        super().__init__(convert_charrefs=False)
        self.depth = 0
        self.found: list[Place] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.depth += tag in self.CODE

    def handle_endtag(self, tag: str) -> None:
        self.depth -= tag in self.CODE

    def handle_data(self, data: str) -> None:
        if self.depth or " " not in data:
            return
        number, column = self.getpos()
        # A word at either end may go on beyond a tag or an entity.
        for index, line in enumerate(re.sub(r"\A\S+|\S+\Z", hidden, data).split("\n")):
            self.found += words_of(line, number + index, 1 if index else column + 1)


def html_words(text: str) -> Iterator[Place]:
    parser = HtmlWords()
    parser.feed(text)
    return iter(parser.found)


def plant(text: str, words: Iterator[Place], is_word: Callable[[str], bool],
          rng: random.Random) -> tuple[str, set[Place]]:
    """Mistypes one right word in twenty, without changing its length."""
    lines = text.split("\n")
    planted = set()
    for number, column, word in words:
        at = rng.randrange(1, len(word) - 1)
        typo = rng.choice([word[:at] + word[at + 1] + word[at] + word[at + 2:],
                           word[:at] + rng.choice("abcdefghijklmnopqrstuvwxyz") + word[at + 1:]])
        if rng.random() > 0.05 or not is_word(word) or is_word(typo):
            continue
        line = lines[number - 1]
        assert line[column - 1:].startswith(word)
        lines[number - 1] = line[:column - 1] + typo + line[column - 1 + len(word):]
        planted.add((number, column, typo))
    return "\n".join(lines), planted
