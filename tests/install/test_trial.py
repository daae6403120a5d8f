"""Installs the last commit in each way that a user would, outside the checkout, and uses it.
`scripts/trial` runs these. They build without optimizing, which is three times as quick."""

import json
import os
import re
import sys

import pytest

import examples
from conftest import BUILD, ROOT
from examples import EXAMPLES, cmake_build, output_of

URL = ROOT.as_uri()
QUICKLY = ["-DCMAKE_BUILD_TYPE=None", "-DMINLEX_WARNINGS_AS_ERRORS=ON"]


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    output_of("git", "clone", URL, folder)
    return folder


@pytest.fixture(scope="module")
def shared_prefix(clone, tmp_path_factory):
    """This is the one build that is not a unity build, which can hide a missing include."""
    folder = tmp_path_factory.mktemp("shared")
    cmake_build(clone, clone / "build/shared", "-DCMAKE_CXX_COMPILER=clang++-19",
                "-DBUILD_SHARED_LIBS=ON", "-DMINLEX_UNITY_BUILD=OFF", *QUICKLY)
    output_of("cmake", "--install", clone / "build/shared", "--prefix", folder)
    return folder


def compile_query_and_serve(prefix, folder):
    program = prefix / "bin/minlex"
    output_of(program, "compile", "/usr/share/dict/american-english", "-o", folder / "words.dawg")
    expected = output_of(program, "prefix", "words.dawg", "automaton", cwd=folder)
    assert expected == "automaton\nautomaton's\nautomatons\n"
    with examples.serving(program, folder) as address:
        assert output_of(program, "query", address, "prefix", "words", "automaton") == expected


def test_the_debian_package(tmp_path):
    output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    [package] = tmp_path.glob("minlex_*.deb")
    output_of("dpkg-deb", "--extract", package, tmp_path / "root")
    prefix = tmp_path / "root/usr"
    for path in ("share/man/man1/minlex.1.gz", "share/bash-completion/completions/minlex",
                 "lib/systemd/system/minlex.service", "share/doc/minlex/copyright"):
        assert (prefix / path).stat().st_size > 0

    declared = set(re.findall(r"(?:^|, )([^ ,]+)",
                              output_of("dpkg-deb", "--field", package, "Depends").strip()))
    headers = output_of("objdump", "-p", *(prefix / "bin").iterdir())
    libraries = set(re.findall(r"NEEDED +(\S+)", headers))
    assert len(libraries) > 3
    for library in libraries:
        owners = re.findall(r"^[^:]+", output_of("dpkg-query", "--search", f"*/{library}"), re.M)
        provided = output_of("dpkg-query", "--show", "--showformat=${Provides} ", *owners).split()
        assert declared & {*owners, *provided}, library
    compile_query_and_serve(prefix, tmp_path)


def test_the_program_from_git(shared_prefix, tmp_path):
    compile_query_and_serve(shared_prefix, tmp_path)


@pytest.mark.parametrize("build", [examples.build_with_cmake, examples.build_with_pkg_config])
def test_the_shared_libraries(shared_prefix, tmp_path, build):
    build(shared_prefix, tmp_path)
    assert "libminlex-c.so" in output_of("ldd", tmp_path / "spell")
    examples.run_examples(shared_prefix, tmp_path)


def functions_in(*files, options=()):
    """The functions that are defined there, by their qualified names."""
    symbols = output_of("nm", "--defined-only", "--demangle", *options, *files)
    return {re.sub(r"\[abi:\w+]", "", name) for name in re.findall(r" T ([^(\n]+)", symbols)}


def is_public(name, headers):
    *scopes, last = name.removeprefix("minlex::").removeprefix("automata::").split("::")
    if not scopes:
        return re.search(rf"^\S.*\b{re.escape(last)}\(", headers, re.M) is not None
    # Some of Protobuf's messages and of the Hunspell reader's classes have a public class's name.
    if "v1" in scopes or "hunspell" in scopes:
        return False
    # The classes that the headers define, and not only name.
    definition = rf"^(class|struct) (MINLEX_EXPORT )?{re.escape(scopes[-1])}( final)? [:{{]"
    return re.search(definition, headers, re.M) is not None


def test_exactly_the_public_functions_are_exported(clone, shared_prefix):
    libraries = list(shared_prefix.rglob("libminlex-*.so"))
    assert len(libraries) == 10
    headers = "".join(path.read_text() for path in (shared_prefix / "include").rglob("*.h"))
    # A library may have an internal function with the name of another library's public one.
    exported = {name.replace("automata::", "")
                for name in functions_in(*libraries, options=["--dynamic"])}
    for library in libraries:
        (archive,) = (clone / "build/shared").rglob(library.stem + ".a")
        public = {name for name in functions_in(archive) if is_public(name, headers)}
        assert functions_in(library, options=["--dynamic"]) <= public
        assert {name.replace("automata::", "") for name in public} <= exported
        for symbol in output_of("nm", "--defined-only", "--dynamic", "--demangle",
                                library).splitlines():
            assert re.search(r" T | for minlex::\w*(Error|Lexicon)$| minlex::[\w:]+::k\w+$",
                             symbol)


@pytest.mark.parametrize("compiler", ["g++", "clang++-19"])
def test_fetching_builds_only_the_runtime(tmp_path, compiler):
    absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
              for name in ("absl", "Boost", "fmt", "GTest", "ICU", "Protobuf", "ZLIB")]
    commit = output_of("git", "-C", ROOT, "rev-parse", "HEAD").strip()
    cmake_build(EXAMPLES / "embed", tmp_path, f"-DMINLEX_URL={URL}", f"-DMINLEX_TAG={commit}",
                f"-DCMAKE_CXX_COMPILER={compiler}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *absent)
    assert [path.name for path in tmp_path.rglob("*.a")] == ["libminlex-runtime.a"]
    entries = json.loads((tmp_path / "compile_commands.json").read_text())
    [command] = [entry["command"] for entry in entries if entry["file"].endswith("query_words.cc")]
    assert set(re.findall(r" (-[^I]\S*)", command)) == {"-std=gnu++20", "-o", "-c"}
    output_of("cmake", "--install", tmp_path, "--prefix", tmp_path / "prefix")
    assert not (tmp_path / "prefix").exists()
    output_of(BUILD / "minlex", "compile", "-", "-o", tmp_path / "words.dawg", input="žena\nmuž\n")
    assert output_of("./query_words", cwd=tmp_path) == "žena\n"


def test_the_wheel(clone, tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    # This makes the source archive first, and the wheel from that.
    output_of(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, clone,
              env=environment | {"CMAKE_ARGS": " ".join(QUICKLY)})
    output_of(sys.executable, "-m", "venv", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    output_of(python, "-m", "pip", "install", "--no-index", *tmp_path.glob("*.whl"),
              env=environment)
    example = EXAMPLES / "python/complete.py"
    assert output_of(python, example, cwd=tmp_path, env=environment) == (
        "4 True\ncare 90\ncar 50\nŽena\n")
    output_of(python, "-c", "import minlex; minlex.compile('/usr/share/dict/american-english', "
              "'words.dawg')", cwd=tmp_path, env=environment)
    with examples.serving(BUILD / "minlex", tmp_path) as address:
        assert output_of(BUILD / "minlex", "query", address, "contains", "words", "cat") == "cat\n"
    output_of("mypy", "--strict", "--python-executable", python, example, cwd=tmp_path)
