"""Word lists as memory-mapped minimal automata: lookup, search and spelling."""

from pkgutil import extend_path

from ._minlex import Dictionary, Speller, Store, __version__, build, compile
from .records import (Arc, Completion, ConflictError, Error, Explanation, Form, FormatError, Hit,
                      Info, InputError, LimitError, Match, Misspelling, NearCompletion,
                      NotFoundError, Occurrence, Reading, UnsupportedError, WriteResult)

__all__ = ["Arc", "Completion", "ConflictError", "Dictionary", "Error", "Explanation", "Form",
           "FormatError", "Hit", "Info", "InputError", "LimitError", "Match", "Misspelling",
           "NearCompletion", "NotFoundError", "Occurrence", "Reading", "Speller", "Store",
           "UnsupportedError", "WriteResult", "__version__", "build", "compile"]

# The gRPC stubs that protoc writes are minlex.v1, in a folder of the user's.
__path__ = extend_path(__path__, __name__)
