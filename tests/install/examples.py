"""Builds and runs the examples against an installed minlex, wherever that is."""

import os
import subprocess
from contextlib import contextmanager

from conftest import CC, CXX, ROOT

EXAMPLES = ROOT / "examples"
PACKAGES = {"build_words": "minlex-compiler", "ask_server": "minlex-client",
            "check_words": "minlex-spelling", "query_words": "minlex-runtime",
            "own_matcher": "minlex-runtime", "any_lexicon": "minlex-lexicon minlex-client",
            "live_words": "minlex-store"}


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def cmake_build(source, folder, *options):
    output_of("cmake", "-G", "Ninja", "-S", source, "-B", folder, *options)
    return output_of("cmake", "--build", folder)


def pkg_config(prefix, package):
    folders = f"{next(prefix.rglob('pkgconfig'))}:{os.environ.get('PKG_CONFIG_PATH', '')}"
    environment = os.environ | {"PKG_CONFIG_PATH": folders}
    return output_of("pkg-config", "--cflags", "--libs", package, env=environment).split()


def build_with_cmake(prefix, folder):
    for language in ("c", "cpp"):
        cmake_build(EXAMPLES / language, folder / language, f"-DCMAKE_PREFIX_PATH={prefix}",
                    f"-DCMAKE_RUNTIME_OUTPUT_DIRECTORY={folder}")


def build_with_pkg_config(prefix, folder):
    find_libraries = f"-Wl,-rpath,{next(prefix.rglob('pkgconfig')).parent}"
    for program, package in PACKAGES.items():
        output_of(*CXX, "-std=c++20", EXAMPLES / f"cpp/{program}.cc", "-o", folder / program,
                  find_libraries, *pkg_config(prefix, package))
    output_of(*CC, "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", EXAMPLES / "c/spell.c",
              "-o", folder / "spell", find_libraries, *pkg_config(prefix, "minlex-c"))


def run_examples(prefix, folder):
    (folder / "list.txt").write_text("ženy\nmuž\n", encoding="utf-8")
    output_of("./build_words", cwd=folder)
    assert output_of("./query_words", cwd=folder) == "žena\nženy\n"
    assert output_of("./check_words", cwd=folder) == "Muž\n"
    assert output_of("./spell", "words.dawg", "Zena", cwd=folder).startswith("Žena\n")
    assert output_of("./own_matcher", cwd=folder) == "muž\nžena\nženy\n"
    assert output_of("./any_lexicon", cwd=folder) == "žena 1\n"
    assert output_of("./live_words", "spam", cwd=folder) == "spam\n"
    assert output_of("./live_words", "eggs", cwd=folder) == "eggs\nspam\n"
    with serving(prefix / "bin/minlex", folder) as address:
        assert output_of("./ask_server", address, cwd=folder) == "žena\nženy\nNOT_FOUND\n"
        assert output_of("./any_lexicon", address, cwd=folder) == "žena 1\n"


@contextmanager
def serving(program, folder):
    """Gives the address of a server of words.dawg."""
    with subprocess.Popen([program, "serve", "words.dawg", "--listen", ":0"],
                          cwd=folder, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield next(line for line in server.stderr if "listening" in line).split()[-1]
        finally:
            server.terminate()
