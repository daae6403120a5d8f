"""What `cmake --install` gives."""

import gzip
import os
import re
import shlex
import subprocess

import pytest

import examples
from conftest import BUILD, ROOT
from examples import output_of


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    output_of("cmake", "--install", BUILD, "--prefix", folder)
    return folder


@pytest.mark.parametrize("build", [examples.build_with_cmake, examples.build_with_pkg_config])
def test_the_examples(prefix, tmp_path, build):
    build(prefix, tmp_path)
    examples.run_examples(prefix, tmp_path)


def test_the_tutorial(prefix, tmp_path):
    """Runs each block as it is shown, but on ports that the system chooses."""
    page = (ROOT / "docs/tutorial.md").read_text()
    environment = os.environ | {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "no_proxy": "*",
                                "PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
    server, addresses, shown = None, {}, ""
    try:
        for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.S):
            if language == "cpp":
                (tmp_path / "main.cc").write_text(block)
            elif language == "sh":
                server = subprocess.Popen(shlex.split(re.sub(r":\d+", ":0", block)), cwd=tmp_path,
                                          env=environment, stderr=subprocess.PIPE, text=True)
                listening = (line.split()[-1] for line in server.stderr if "listening" in line)
                addresses = dict(zip(re.findall(r"127.0.0.1:\d+", block), listening))
            else:
                script = "\n".join(re.findall(r"^\$ (.*)", block, re.M))
                script = re.sub(r"127.0.0.1:\d+", lambda found: addresses[found[0]], script)
                shown += (expected := re.sub(r"^\$ .*\n", "", block, flags=re.M))
                script = script.replace("c++ ", shlex.join(examples.CXX) + " ")
                assert output_of("bash", "-ec", script, cwd=tmp_path, env=environment) == expected
    finally:
        if server:
            server.terminate()
            server.communicate()
    assert "found" in shown and "carp" in shown


def test_the_first_headers_take_no_common_names(prefix):
    """A program may have these as its own, and say `using namespace minlex`."""
    names = ["Graph", "Lexicon", "Matcher", "Message", "PrefixRequest", "Setting", "Store",
             "Vocabulary", "WriteBatch", "WriteResult"]
    headers = ["client", "compile", "dictionary", "fuzzy", "grep", "speller", "text"]
    output_of(*examples.CXX, "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "-xc++", "-",
              input="".join(f"#include <minlex/{header}.h>\n" for header in headers) +
              "using namespace minlex;\n" +
              "".join(f"struct {name} {{}}; {name} my_{name};\n" for name in names))


def test_the_runtime_links_nothing_else(prefix):
    flags = examples.pkg_config(prefix, "minlex-runtime")
    assert [flag for flag in flags if flag.startswith("-l")] == ["-lminlex-runtime"]


def test_the_man_page_has_every_option(prefix):
    source = gzip.decompress((prefix / "share/man/man1/minlex.1.gz").read_bytes())
    shown = subprocess.run(["groff", "-ww", "-man", "-Tutf8", "-P-cbou", "-rLL=200n"], input=source,
                           capture_output=True, check=True)
    assert shown.stderr == b""
    sections = dict(part.split("\n", 1) for part in shown.stdout.decode().split("\n   minlex "))
    for command in ("compile", "serve", "suggest", "fa minimize", "query info", "-a"):
        usage = output_of(prefix / "bin/minlex", *command.split(), "--help")
        options = [set(re.findall("--[a-z-]+", text)) for text in (usage, sections[command])]
        assert options[0] - options[1] == {"--help"}
    assert b"refuse|first|last\\fR\n" in source


@pytest.mark.parametrize("line, expected", [
    ("pre", ["prefix", "prefixes-of"]), ("compile list --lay", ["--layout"]),
    ("compile --layout ", ["fast", "compact"]), ("compile li", []),
    ("contains compile --mi", ["--missing"]), ("fa mini", ["minimize"]),
    ("fa minimize --algorithm mo", ["moore"]), ("serve --wa", ["--watch"]),
    ("-a --per", ["--personal"]), ("compile --layout = c", ["compact"]),
    ("query host:1 dict", ["dictionaries"]), ("query host:1 prefix d --cou", ["--count"])])
def test_completion(prefix, line, expected):
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _minlex "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}" """
    assert output_of("bash", "-c", script, prefix / "share/bash-completion/completions/minlex",
                     prefix / "bin/minlex", *line.split(" ")).split() == expected
