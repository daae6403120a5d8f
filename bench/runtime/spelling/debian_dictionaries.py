"""Debian's Hunspell and MySpell dictionaries. Many packages conflict, so none is installed."""

import hashlib
import subprocess
from pathlib import Path
from typing import NamedTuple, Optional

# These have no .aff file, and add to another dictionary.
MAIN_DICTIONARY_OF = {"de_med": "de_DE", "en_med_glut": "en_US"}


class Source(NamedTuple):
    name: str
    aff: Path
    dic: Path
    supplement: Optional[Path] = None

    def inputs(self) -> list[str]:
        return [str(path) for path in (self.dic, self.supplement) if path]


def unpack_packages(folder: Path) -> None:
    offered = subprocess.check_output(["apt-cache", "pkgnames"], text=True).split()
    folder.mkdir(parents=True, exist_ok=True)
    missing = [name for name in offered if name.startswith(("hunspell-", "myspell-"))
               and name != "hunspell-tools" and not (folder / name).exists()]
    if missing:
        subprocess.run(["apt-get", "-qq", "download", *missing], cwd=folder, check=True)
    for package in folder.glob("*.deb"):
        subprocess.run(["dpkg", "-x", package, folder / package.name.split("_")[0]], check=True)
        package.unlink()


def all_dictionaries(folder: Path) -> list[Source]:
    """Returns each distinct dictionary once. A name that is taken gets its package's name added."""
    unpack_packages(folder)
    sources: dict[str, Source] = {}
    seen = set()
    for dic in sorted(folder.glob("*/usr/share/hunspell/*.dic")):
        aff = dic.with_suffix(".aff")
        if dic.is_symlink() or not (aff.exists() or dic.stem in MAIN_DICTIONARY_OF):
            continue
        digest = hashlib.sha256(dic.read_bytes() + (aff.read_bytes() if aff.exists() else b""))
        if digest.digest() not in seen:
            seen.add(digest.digest())
            name = f"{dic.stem} ({dic.parts[-5]})" if dic.stem in sources else dic.stem
            sources[name] = Source(name, aff, dic)
    for name, main in MAIN_DICTIONARY_OF.items():
        if name in sources:
            sources[name] = sources[main]._replace(name=name, supplement=sources[name].dic)
    return sorted(sources.values())
