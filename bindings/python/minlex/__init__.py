"""Word lists as memory-mapped minimal automata: lookup, search and spelling."""

from pkgutil import extend_path

from ._minlex import Dictionary, Speller, __version__, build, compile
from .records import (Completion, Error, Explanation, Form, FormatError, Info, InputError,
                      LimitError, Match, Misspelling, Occurrence, Reading, UnsupportedError)

__all__ = ["Completion", "Dictionary", "Error", "Explanation", "Form", "FormatError", "Info",
           "InputError", "LimitError", "Match", "Misspelling", "Occurrence", "Reading", "Speller",
           "UnsupportedError", "__version__", "build", "compile"]

# The gRPC stubs that protoc writes are minlex.v1, in a folder of the user's.
__path__ = extend_path(__path__, __name__)
