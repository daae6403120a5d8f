"""The lint that keeps the folders in their order, and the libraries free of flags."""

import re
import subprocess
import sys

import pytest

from conftest import ROOT


@pytest.mark.parametrize("path, header, fault", [
    ("compiler/a.cc", "runtime/internal/format.h", None),
    ("compiler/a.cc", "minlex/dictionary.h", None),
    ("tests/a.cc", "runtime/layouts/image.h", None),
    ("compiler/a.cc", "runtime/layouts/image.h", "private to runtime/"),
    ("runtime/spelling/a.cc", "runtime/layouts/image.h", "private to runtime/"),
    ("automata/a.cc", "minlex/dictionary.h", "not above runtime/"),
    ("bindings/c/a.cc", "cli/internal/a.h", "not above cli/"),
    ("runtime/query/a.cc", "base/text/internal/letters.h", "must build without"),
    ("server/a.cc", "compiler/internal/output_file.h", "must build without"),
    ("runtime/include/minlex/a.h", "base/internal/utf8.h", "only public ones"),
    ("base/a.cc", "../runtime/internal/format.h", "from the root"),
    ("stray/a.cc", "vector", "in no module"),
])
def test_an_include_is_judged(tmp_path, path, header, fault):
    for name, text in [("runtime/include/minlex/dictionary.h", ""), (path, f'#include "{header}"')]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    done = subprocess.run([sys.executable, ROOT / "scripts/check_includes.py", tmp_path, path],
                          capture_output=True, text=True)
    assert done.returncode == (1 if fault else 0), done.stderr
    assert fault is None or (done.stderr.startswith(path) and fault in done.stderr)


def test_no_library_message_names_a_flag():
    """A message holds a RemedySetting instead, which each front end puts into its own words."""
    flags = set(re.findall(r'"(--[a-z-]+)"', (ROOT / "base/flag_terms.cc").read_text()))
    assert len(flags) > 10
    for folder in ("automata", "runtime", "compiler", "store", "bindings"):
        for path in [*(ROOT / folder).rglob("*.cc"), *(ROOT / folder).rglob("*.h")]:
            code = re.sub(r"^\s*//.*", "", path.read_text(), flags=re.M)
            texts = " ".join(re.findall(r'"(?:[^"\\\n]|\\.)*"', code))
            assert not flags & set(re.findall(r"--[a-z-]+", texts)), path
