import os
import subprocess
from pathlib import Path

import pytest

from conftest import BUILD

CONSUMER = Path(__file__).parent / "consumer"


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    subprocess.run(["cmake", "--install", BUILD, "--prefix", folder], check=True)
    return folder


def run_consumer(prefix, folder):
    (folder / "list.txt").write_text("ženy\nmuž\n", encoding="utf-8")
    subprocess.run(["./build_words"], cwd=folder, check=True)
    assert subprocess.check_output(["./query_words"], cwd=folder).decode() == "žena\nženy\n"
    assert subprocess.check_output(["./check_words"], cwd=folder).decode() == "Muž\n"
    with subprocess.Popen([prefix / "bin/minlex", "serve", "words.dawg", "--listen", ":0"],
                          cwd=folder, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = next(line for line in server.stderr if "listening" in line).split()[-1]
            answer = subprocess.check_output(["./ask_server", address], cwd=folder)
        finally:
            server.terminate()
    assert answer.decode() == "žena\nženy\nNOT_FOUND\n"


def test_the_program(prefix):
    assert subprocess.check_output([prefix / "bin/minlex", "--version"]).startswith(b"minlex ")


def test_the_cmake_package(prefix, tmp_path):
    subprocess.run(["cmake", "-G", "Ninja", "-S", CONSUMER, "-B", tmp_path,
                    f"-DCMAKE_PREFIX_PATH={prefix}"], check=True)
    subprocess.run(["cmake", "--build", tmp_path], check=True)
    run_consumer(prefix, tmp_path)


def test_pkg_config(prefix, tmp_path):
    environment = os.environ | {"PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
    for program, package in [("build_words", "minlex-compiler"), ("ask_server", "minlex-client"),
                             ("check_words", "minlex-spelling"), ("query_words", "minlex-runtime")]:
        flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", package],
                                        env=environment, text=True).split()
        subprocess.run(["c++", "-std=c++20", CONSUMER / f"{program}.cc", "-o", tmp_path / program,
                        *flags], check=True)
    assert [flag for flag in flags if flag.startswith("-l")] == ["-lminlex-runtime"]
    run_consumer(prefix, tmp_path)
