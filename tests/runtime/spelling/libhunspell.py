"""The oracle for what a Hunspell dictionary accepts."""

import ctypes

library = ctypes.CDLL("libhunspell-1.7.so.0")
library.Hunspell_create.restype = ctypes.c_void_p
library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p


def wrong_for_hunspell(stem, words):
    files = [f"{stem}.{ending}".encode() for ending in ("aff", "dic")]
    handle = ctypes.c_void_p(library.Hunspell_create(*files))
    encoding = library.Hunspell_get_dic_encoding(handle).decode()
    try:
        return {word for word in words
                if not library.Hunspell_spell(handle, word.encode(encoding, "replace"))}
    finally:
        library.Hunspell_destroy(handle)


def wrong_for_minlex(minlex, dictionary, words):
    with minlex.start("check", dictionary, "--words", stdin=-1, stdout=-1) as process:
        wrong = set(process.communicate("\n".join(words).encode())[0].decode().split("\n")[:-1])
    assert process.returncode == (1 if wrong else 0)
    return wrong
