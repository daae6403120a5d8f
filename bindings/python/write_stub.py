"""Writes _minlex.pyi into a built package, from the signatures that its extension collects."""

import importlib
import sys
from pathlib import Path

HEAD = """\
# Generated from the extension's C++ signatures.

from collections.abc import Iterable, Iterator, Mapping
from os import PathLike
from typing import IO, Literal, Optional, SupportsIndex, TypeVar, Union, overload

from .records import *

_T = TypeVar("_T")
_Key = TypeVar("_Key", str, bytes)
_Text = Union[str, bytes, bytearray]
_Path = Union[str, bytes, PathLike[str], PathLike[bytes]]
_Distance = Union[int, Literal["auto"]]
_Layout = Literal["fast", "compact"]

__version__: str

"""


def write_stub(package: Path) -> None:
    sys.path.insert(0, str(package.parent))
    extension = importlib.import_module("minlex._minlex")
    (package / "_minlex.pyi").write_text(HEAD + extension._stub(), encoding="utf-8")


if __name__ == "__main__":
    write_stub(Path(sys.argv[1]))
