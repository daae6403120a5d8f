"""Real keys and texts, from Debian's packages."""

import gzip
import re
import subprocess
from pathlib import Path


def domains() -> set[str]:
    """The hosts that uBlock Origin's lists block, and the public suffixes that it ships."""
    line = re.compile(r"^(?:\|\|)?((?:[a-z0-9_-]+\.)+[a-z]{2,})(?:\^|$)", re.MULTILINE)
    lists = Path("/usr/share/mozilla/extensions").glob("*/uBlock0*/assets/**/*")
    return {host for path in lists if path.suffix in (".txt", ".dat")
            for host in line.findall(path.read_text(encoding="utf-8"))}


def installed_paths() -> set[str]:
    """The files of this machine's packages, so they differ from machine to machine."""
    return {path for files in Path("/var/lib/dpkg/info").glob("*.list")
            for path in files.read_text(encoding="utf-8").splitlines()
            if path.isascii() and path == path.strip()}


def chinese_words() -> set[str]:
    table = Path("/usr/lib/python3/dist-packages/jieba/dict.txt").read_text(encoding="utf-8")
    return {row.split()[0] for row in table.splitlines()}


def bible() -> bytes:
    """The King James Bible, a verse a line."""
    return subprocess.check_output(["bible", "-l100000", "Gen1:1-Rev22:21"])


def gcide() -> bytes:
    """The Collaborative International Dictionary of English."""
    return gzip.decompress(Path("/usr/share/dictd/gcide.dict.dz").read_bytes())


def write_list(path: Path, words: set[str]) -> Path:
    path.write_text("".join(f"{word}\n" for word in sorted(words)), encoding="utf-8")
    return path
