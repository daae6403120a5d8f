"""A release's own examples and tests, run against today's build. `scripts/compatibility` extracts
the releases and then runs these."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from conftest import BUILD, CC, CXX, ROOT
from releases import RELEASES

PYTHON = [sys.executable, "-B"]


def output_of(*command, variables={}, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8",
                          env=os.environ | variables, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def cmake_build(source, folder, *options, targets=()):
    output_of("cmake", "-G", "Ninja", "-S", source, "-B", folder, *options)
    output_of("ninja", "-C", folder, *targets)


def source_of(release):
    return ROOT / "build/compatibility" / release.commit


def for_each(field):
    """Runs a test for each release, and for each of its suites or its libraries."""
    return pytest.mark.parametrize(
        "release, name", [(release, name) for release in RELEASES
                          for name in getattr(release, field)], ids=str)


for_each_release = pytest.mark.parametrize("release", RELEASES, ids=str)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    if os.environ.get("MINLEX_PREFIX"):
        return Path(os.environ["MINLEX_PREFIX"])
    folder = tmp_path_factory.mktemp("prefix")
    output_of("cmake", "--install", BUILD, "--prefix", folder)
    return folder


@for_each_release
@pytest.mark.parametrize("way", ["cmake", "pkg_config"])
def test_the_c_and_cpp_examples(release, way, prefix, tmp_path):
    """The release's own helper builds them, and knows what they must print."""
    script = f"""import examples, pathlib, sys
places = [pathlib.Path(argument) for argument in sys.argv[1:]]
examples.build_with_{way}(*places)
examples.run_examples(*places)"""
    tests = source_of(release) / "tests"
    output_of(*PYTHON, "-c", script, prefix, tmp_path, cwd=tmp_path,
              variables={"PYTHONPATH": f"{tests}:{tests / 'install'}"})


@for_each_release
def test_the_embed_example(release, tmp_path):
    """FetchContent is pointed at the working tree, so that changes count before their commit."""
    cmake_build(source_of(release) / "examples/embed", tmp_path, f"-DMINLEX_URL={ROOT.as_uri()}",
                f"-DFETCHCONTENT_SOURCE_DIR_MINLEX={ROOT}")
    (tmp_path / "words.dawg").symlink_to(release.folder / "dictionaries/words.dawg")
    assert output_of("./query_words", cwd=tmp_path) == "žena\nženy\n"


@for_each_release
def test_the_python_example(release, tmp_path):
    printed = output_of(*PYTHON, source_of(release) / "examples/python/complete.py",
                        cwd=tmp_path, variables={"PYTHONPATH": str(BUILD / "python")})
    assert printed == "4 True\ncare 90\ncar 50\nŽena\n"


def write_program(release, name, folder):
    """Writes a program that uses each header that the library gave, and returns its file's name."""
    library = release.libraries[name]
    headers = {header: use for part in [*library["gives"], name]
               for header, use in release.libraries[part]["headers"].items()}
    file = f"{name}.c" if library.get("language") == "C" else f"{name}.cc"
    lines = [*(f"#include <{header}>" for header in headers), *headers.values()]
    (folder / file).write_text("\n".join(lines) + "\nint main(void) { return 0; }\n")
    return file


def write_project(release, names, folder, finding):
    languages = {release.libraries[name].get("language", "CXX") for name in names}
    lines = ["cmake_minimum_required(VERSION 3.25)",
             f"project(user LANGUAGES {' '.join(sorted(languages))})", *finding]
    for name in names:
        lines += [f"add_executable(use_{name} {write_program(release, name, folder)})",
                  f"target_link_libraries(use_{name} PRIVATE minlex::{name})"]
    (folder / "CMakeLists.txt").write_text("\n".join(lines) + "\n")


@for_each_release
def test_every_header_of_the_libraries_is_listed(release):
    released = {path.relative_to(folder).as_posix()
                for folder in source_of(release).rglob("include")
                for path in folder.rglob("*.h") if path.parent.name != "detail"}
    assert released and released <= {header for library in release.libraries.values()
                                     for header in library["headers"]}


@for_each("libraries")
def test_the_libraries_with_cmake(release, name, prefix, tmp_path):
    write_project(release, [name], tmp_path, [f"find_package(minlex REQUIRED COMPONENTS {name})"])
    cmake_build(tmp_path, tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of(tmp_path / f"build/use_{name}")


@for_each("libraries")
def test_the_libraries_with_pkg_config(release, name, prefix, tmp_path):
    packages = next(prefix.rglob("pkgconfig"))
    flags = output_of("pkg-config", "--cflags", "--libs", f"minlex-{name}",
                      variables={"PKG_CONFIG_PATH": str(packages)}).split()
    file = write_program(release, name, tmp_path)
    compiler = [*CC, "-std=c99"] if file.endswith(".c") else [*CXX, "-std=c++20"]
    output_of(*compiler, file, f"-Wl,-rpath,{packages.parent}", *flags, cwd=tmp_path)
    output_of(tmp_path / "a.out")


@for_each_release
def test_the_libraries_of_a_subproject_give_their_headers(release, tmp_path):
    """Installed headers share one folder, but here each target must bring its own. The programs
    are only compiled, as linking them would build all of minlex."""
    write_project(release, release.libraries, tmp_path, [
        "set(MINLEX_BUILD_COMPILER ON)", "set(MINLEX_BUILD_PROGRAM OFF)",
        f'add_subdirectory("{ROOT}" minlex)'])
    objects = [f"CMakeFiles/use_{path.stem}.dir/{path.name}.o" for path in tmp_path.glob("*.c*")]
    assert len(objects) == len(release.libraries)
    cmake_build(tmp_path, tmp_path / "build", targets=objects)


def outcomes(report):
    """Gives the names of the tests that ran, each with its failure's message or else None."""
    found = {}
    for case in ElementTree.parse(report).iter("testcase"):
        if case.find("skipped") is None:
            name = f"{case.get('classname').replace('.', '/')}.py::{case.get('name')}"
            messages = [part.get("message") or part.tag for part in case
                        if part.tag in ("failure", "error")]
            found[name] = found.get(name) or "\n".join(messages) or None
    return found


def compare_suite(ran, suite, failing):
    """Describes each failure that is not listed, and each listed one that is not there."""
    listed = {test: entry["saying"] for entry in failing for test in entry["tests"]
              if test.startswith(f"{suite}/")}
    faults = [f"{test} fails, and is not listed with this message:\n{message}"
              for test, message in ran.items()
              if message and not (test in listed and listed[test] in message)]
    return faults + [f"{test} is listed, but {'passes' if test in ran else 'did not run'}"
                     for test in listed if not ran.get(test)]


@for_each("suites")
def test_the_suite(release, name, tmp_path):
    report = tmp_path / "report.xml"
    done = subprocess.run(
        [*PYTHON, "-m", "pytest", "-q", "-p", "no:cacheprovider", "--rootdir=.",
         f"--basetemp={tmp_path / 't'}", f"--junitxml={report}", name],
        cwd=source_of(release) / "tests", env=os.environ | {"MINLEX_BUILD": str(BUILD)},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    assert done.returncode in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED), done.stdout
    print(done.stdout.splitlines()[-1])
    ran = outcomes(report)
    faults = compare_suite(ran, name, release.differences.get("failing", []))
    assert ran, done.stdout
    assert not faults, "\n\n".join([f"The whole report is {report}", *faults])
