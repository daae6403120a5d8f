"""Runs the commands that the README and the docs show."""

import os
import re
import shlex
import signal
import subprocess
import urllib.request

import pytest

from conftest import BUILD, CXX, ROOT


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text(), re.S)


def shell(folder, script):
    done = subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=folder, text=True,
                          env=os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"},
                          capture_output=True, timeout=120)
    assert done.returncode == 0, script + done.stderr
    return done.stdout


def serve_and_stop(folder, command):
    arguments = shlex.split(command.replace(":8080", ":0"), comments=True)[1:]
    with subprocess.Popen([BUILD / "minlex", *arguments, "--listen", ":0"], cwd=folder,
                          stderr=subprocess.PIPE, text=True) as server:
        try:
            address = next(line for line in server.stderr if "for HTTP" in line).split()[-1]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            reply = direct.open(f"http://{address}/v1/contains?dictionary=words&words=a")
            assert b"true" in reply.read()
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0


def test_the_readme(tmp_path):
    """`scripts/run` would configure the build that is being tested, so its program stands in."""
    examples = re.findall(r"^\$ scripts/run (.*)\n((?:[^$].*\n)*)",
                          "".join(blocks("README.md", "console")), re.M)
    assert len(examples) > 4
    for arguments, expected in examples:
        if arguments.startswith("serve"):
            serve_and_stop(tmp_path, f"minlex {arguments}")
        else:
            assert shell(tmp_path, f"minlex {arguments}") == expected

    [code] = blocks("README.md", "cpp")
    include, body = code.split("\n\n", 1)
    (tmp_path / "main.cc").write_text(f"{include}\nint main() {{\n{body}}}\n")
    shell(tmp_path, f"{shlex.join(CXX)} -std=c++20 -I{ROOT}/base/include "
                    f"-I{ROOT}/runtime/include main.cc {BUILD}/lib/libminlex-runtime.a && ./a.out")


@pytest.mark.parametrize("page", ["word-lists.md", "scanning.md", "analyses.md", "records.md",
                                  "checking.md", "as-hunspell.md"])
def test_a_page_of_commands(tmp_path, page):
    lines = "".join(blocks(f"docs/{page}", "console")).splitlines(True)
    script = "".join(line[2:] for line in lines if line.startswith("$ "))
    assert shell(tmp_path, script) == "".join(line for line in lines if line[0] != "$") != ""


def test_spreading_a_build(tmp_path):
    (tmp_path / "words.txt").write_text("".join(f"{number}\n" for number in range(1000)))
    shell(tmp_path, "".join(blocks("docs/scale.md", "sh")) +
          "minlex compile words.txt -o - | cmp - words.dawg")


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))],
                         ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub("```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
    for path, anchor in re.findall(r"]\(([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", title).replace(" ", "-").lower()
                              for title in headings]
