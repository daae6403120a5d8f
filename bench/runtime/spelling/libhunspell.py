"""The oracle for what a Hunspell dictionary accepts, and for its lemmas."""

import ctypes
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from affix_sampler import PYTHON_ENCODINGS

library = ctypes.CDLL("libhunspell-1.7.so.0")
library.Hunspell_create.restype = ctypes.c_void_p
library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p


class Hunspell:
    def __init__(self, aff: Path, dic: Path) -> None:
        self.handle = ctypes.c_void_p(library.Hunspell_create(bytes(aff), bytes(dic)))
        name = library.Hunspell_get_dic_encoding(self.handle).decode()
        self.encoding = PYTHON_ENCODINGS.get(name, name)

    def __del__(self) -> None:
        library.Hunspell_destroy(self.handle)

    def add_like(self, word: str, model: str) -> None:
        library.Hunspell_add_with_affix(self.handle, word.encode(self.encoding),
                                        model.encode(self.encoding))

    def wrong(self, words: Iterable[str]) -> set[str]:
        return {word for word in words
                if not library.Hunspell_spell(self.handle, word.encode(self.encoding, "replace"))}

    def lemmas(self, word: str) -> set[str]:
        """Returns what `hunspell -s` prints."""
        found = ctypes.POINTER(ctypes.c_char_p)()
        count = library.Hunspell_stem(self.handle, ctypes.byref(found), word.encode(self.encoding))
        lemmas = {unicodedata.normalize("NFC", found[index].decode(self.encoding, "replace"))
                  for index in range(count)}
        library.Hunspell_free_list(self.handle, ctypes.byref(found), count)
        return lemmas
