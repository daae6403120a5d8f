"""Makes forms from a Hunspell dictionary's own stems and rules, apart from minlex's reader.

A form is only a candidate, as this knows no directive but PFX and SFX. Hunspell judges it.
"""

import re
from collections import defaultdict


class Affixes:
    def __init__(self, stem):
        raw = stem.with_suffix(".aff").read_bytes()
        encoding = re.search(rb"^SET (\S+)", raw, re.M)[1].decode()
        text = raw.decode(encoding, "replace")
        self.flag_pattern = ".." if re.search("^FLAG long", text, re.M) else "."
        self.rules = defaultdict(list)
        for kind, flag, strip, affix, condition in re.findall(
                r"^([PS]FX) +(\S+) +(\S+) +(\S+) +(\S+)", text, re.M):
            affix, more_flags = self.split(affix)
            self.rules[kind, flag].append(("" if strip == "0" else strip,
                                           "" if affix == "0" else affix, condition, more_flags))
        lines = stem.with_suffix(".dic").read_text(encoding, "replace").split("\n")[1:]
        self.stems = [line.split()[0] for line in lines if line[:1].strip()]

    def split(self, entry):
        word, _, flags = entry.partition("/")
        return word, re.findall(self.flag_pattern, flags)

    def apply(self, kind, word, flags):
        """Gives each form with one such affix, and the flags that the affix brings."""
        for flag in flags:
            for strip, affix, condition, more_flags in self.rules[kind, flag]:
                if kind == "SFX" and word.endswith(strip) and re.search(f"(?:{condition})$", word):
                    yield word.removesuffix(strip) + affix, more_flags
                if kind == "PFX" and word.startswith(strip) and re.match(condition, word):
                    yield affix + word.removeprefix(strip), more_flags

    def forms_of(self, entry):
        """The stem with up to two suffixes and one prefix."""
        word, flags = self.split(entry)
        once = list(self.apply("SFX", word, flags))
        twice = [form for suffixed in once for form in self.apply("SFX", *suffixed)]
        for form, more_flags in [(word, []), *once, *twice]:
            yield form
            yield from (prefixed for prefixed, _ in self.apply("PFX", form, flags + more_flags))
