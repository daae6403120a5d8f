"""The releases that judge today's build. Each is a folder here that has a release.toml."""

import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent


class Release:
    def __init__(self, name):
        self.name = name
        self.folder = HERE / name
        facts = self.read("release.toml")
        self.commit = facts["commit"]
        self.suites = facts["suites"]
        self.libraries = facts["libraries"]
        self.differences = self.read("differences.toml")

    def __str__(self):
        return self.name

    def read(self, name):
        return tomllib.loads((self.folder / name).read_text(encoding="utf-8"))

    def transcript(self, name):
        return self.folder / "transcripts" / f"{name}.txt"

    def listed(self, kind, transcript):
        """The differences of one kind in one transcript."""
        return [entry for entry in self.differences.get(kind, [])
                if transcript in entry["transcripts"]]


RELEASES = [Release(path.parent.name) for path in sorted(HERE.glob("*/release.toml"))]
