"""What the extension returns and raises. Faults of the file system are Python's own OSError."""

from typing import Any, NamedTuple, Optional


class Info(NamedTuple):
    words: Optional[int]  # None if they cannot be counted.
    states: int
    transitions: int
    bytes: int
    layout: str
    format_version: int
    has_ids: bool
    is_text: bool
    is_finite: bool
    has_weights: bool
    has_spelling_rules: bool
    has_values: bool


class Match(NamedTuple):
    word: str
    distance: int


class Completion(NamedTuple):
    word: str
    weight: int


class NearCompletion(NamedTuple):
    word: str
    weight: int
    distance: int


class Hit(NamedTuple):
    record: dict[str, Any]  # The whole row, by title.
    distance: int
    field: str  # The title of the column whose name matched.
    name: str
    highlights: list[tuple[int, int]]  # The start and the end of each, as indexes into the name.


class Arc(NamedTuple):
    source: int
    target: int
    label: str
    is_on_path: bool
    is_final: bool  # These two describe the target.
    has_more: bool


class Occurrence(NamedTuple):
    start: int  # These two are indexes into the text.
    end: int
    word: str
    id: Optional[int]  # These two are None unless they were asked for.
    value: Optional[bytes]


class Misspelling(NamedTuple):
    word: str
    offset: int  # An index into the text.
    line: int  # These two count from 1.
    column: int


class Reading(NamedTuple):
    lemma: str
    tags: str


class Form(NamedTuple):
    form: str
    tags: str


class Explanation(NamedTuple):
    is_right: bool
    reasons: list[str]


class WriteResult(NamedTuple):
    revision: int
    added: int  # These two count the words that the write changed.
    removed: int
    is_repeat: bool  # Its request_id had been applied before.


class Error(Exception):
    """The base of minlex's errors."""


class FormatError(Error):
    """The file is no dictionary, is damaged, or needs a newer minlex."""


class UnsupportedError(Error):
    """The dictionary was compiled without what the query needs."""


class InputError(Error, ValueError):
    """A word, a list, a pattern or an argument is at fault."""


class LimitError(Error):
    """A stated limit was passed."""


class NotFoundError(Error, LookupError):
    """The store has no dictionary of that name."""


class ConflictError(Error):
    """The name is taken, or the dictionary has had writes that the request did not allow for."""
