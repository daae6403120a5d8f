"""Writes a release's dictionaries and the answers in its transcripts, from a build of that release.
Usage: record.py RELEASE BUILD. `scripts/compatibility --record RELEASE` makes the build too."""

import shutil
import sys
import tempfile
from pathlib import Path

import transcripts
from releases import Release


def record(release, build):
    for name in transcripts.ASKERS:
        with tempfile.TemporaryDirectory() as folder:
            _, answered = transcripts.replay(release, name, build, Path(folder))
            release.transcript(name).write_text(transcripts.unparse(answered), encoding="utf-8")
            if name == "dictionaries":
                kept = release.folder / "dictionaries"
                shutil.rmtree(kept, ignore_errors=True)
                kept.mkdir()
                for path in Path(folder).glob("*.dawg"):
                    shutil.copyfile(path, kept / path.name)
        print(f"{name}: {len(answered)} answers", file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    record(Release(sys.argv[1]), Path(sys.argv[2]))
