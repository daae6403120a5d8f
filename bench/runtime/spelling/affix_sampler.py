"""Draws words from a Hunspell dictionary's own stems and rules, apart from minlex's reader.

A form is only a candidate, as this knows no directive but PFX and SFX. Hunspell judges it.
"""

import random
import re
import unicodedata
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple, Optional

PYTHON_ENCODINGS = {"microsoft-cp1251": "cp1251", "TIS620-2533": "tis_620"}


class Rule(NamedTuple):
    strip: str
    append: str
    condition: str
    continuation: list[bytes]


class AffixSampler:
    def __init__(self, aff: Path, dic: Path, seed: int = 1) -> None:
        self.generator = random.Random(seed)
        lines = [line.split()
                 for line in aff.read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines()]
        settings = {line[0]: line[1].decode("latin-1") for line in lines if len(line) > 1}
        name = settings.get(b"SET", "latin-1")
        self.encoding = PYTHON_ENCODINGS.get(name, name)
        self.flag_type = settings.get(b"FLAG", "")
        self.has_compounds = any(name.startswith(b"COMPOUND") for name in settings)
        self.aliases: list[list[bytes]] = []
        self.aliases = [self.flags_in(line[1] if len(line) > 1 else b"")
                        for line in lines if line[:1] == [b"AF"]][1:]
        self.tables: dict[tuple[bytes, bytes], list[Rule]] = defaultdict(list)
        for line in lines:
            if len(line) > 3 and line[0] in (b"PFX", b"SFX") and not (
                    line[2] in (b"Y", b"N") and line[3].isdigit()):
                append, continuation = self.split(line[3])
                self.tables[line[0], b"".join(self.flags_in(line[1], False)[:1])].append(
                    Rule("" if line[2] == b"0" else self.text(line[2]),
                         "" if append == "0" else append,
                         self.text(line[4]) if len(line) > 4 else ".", continuation))
        self.entries = [line.split()[0] for line in dic.read_bytes().splitlines()[1:]
                        if line[:1].strip(b" \t#/")]

    def text(self, field: bytes) -> str:
        return field.decode(self.encoding, "ignore")

    def flags_in(self, field: bytes, may_be_alias: bool = True) -> list[bytes]:
        if self.aliases and may_be_alias:
            return self.aliases[int(field) - 1] if field.isdigit() else []
        if self.flag_type == "num":
            return field.split(b",")
        if self.flag_type == "UTF-8":
            return [letter.encode() for letter in field.decode("utf-8", "ignore")]
        return re.findall(b"(?s).." if self.flag_type == "long" else b"(?s).", field)

    def split(self, entry: bytes) -> tuple[str, list[bytes]]:
        word, _, flags = entry.partition(b"/")
        return self.text(word), self.flags_in(flags)

    def affix(self, kind: bytes, word: str,
              flags: list[bytes]) -> Optional[tuple[str, list[bytes]]]:
        """Returns the word with one affix that fits, and the flags that the affix brings."""
        tables = [self.tables[kind, flag] for flag in flags if (kind, flag) in self.tables]
        for _ in range(60 if tables else 0):
            rule = self.generator.choice(self.generator.choice(tables))
            if not re.fullmatch(r"(\[\^?[^\[\]^][^\[\]]*\]|[^\[\]])*", rule.condition):
                continue
            pattern = re.sub(r"[^\[\]^.]", lambda letter: re.escape(letter[0]), rule.condition)
            if kind == b"SFX" and word.endswith(rule.strip) and re.search(f"{pattern}$", word):
                return word.removesuffix(rule.strip) + rule.append, rule.continuation
            if kind == b"PFX" and word.startswith(rule.strip) and re.match(pattern, word):
                return rule.append + word.removeprefix(rule.strip), rule.continuation
        return None

    def form(self, affix_share: float = 0.8) -> str:
        """Returns a stem with up to two suffixes and a prefix."""
        word, flags = self.split(self.generator.choice(self.entries))
        latest = flags
        for kind, share in [(b"SFX", affix_share), (b"SFX", 0.5), (b"PFX", affix_share / 2)]:
            made = self.generator.random() < share and self.affix(
                kind, word, flags if kind == b"PFX" else latest)
            word, latest = made or (word, [])
            flags = flags + latest
        # Korean is typed in syllables, but its dictionary is written in their parts.
        return re.sub("[\u1100-\u11ff]+", lambda run: unicodedata.normalize("NFC", run[0]), word)

    def near_miss(self, word: str) -> str:
        """Returns the word with a letter missing, extra, wrong or swapped, or a new ending."""
        other = self.form() or "a"
        at = self.generator.randrange(len(word))
        letter = self.generator.choice(other)
        return self.generator.choice([
            word[:at] + word[at + 1:], word[:at] + letter + word[at:],
            word[:at] + letter + word[at + 1:],
            word[:at] + word[at + 1:at + 2] + word[at] + word[at + 2:], word[:-2] + other[-2:]])

    def words(self, count: int) -> list[str]:
        """Returns `count` forms, each with a near miss and a case variant or a compound."""
        words = []
        for _ in range(count):
            form = self.form() or "a"
            variants = [form.upper(), form.lower(), form.capitalize(), f"{form}-{self.form()}"]
            if self.has_compounds:
                variants += [self.form(0.2) + form.lower()] * 3
            words += [form, self.near_miss(form), self.generator.choice(variants)]
        return [word for word in dict.fromkeys(words)
                if word and word.isprintable() and word == word.strip() and self.can_encode(word)]

    def can_encode(self, word: str) -> bool:
        return self.text(word.encode(self.encoding, "ignore")) == word
