"""The package set-up, against stand-ins for the package tools."""

import shutil
import subprocess

from conftest import ROOT

APT = {"dpkg-query": "echo 'installed cmake'; echo 'config-files g++'", "apt-get": 'echo "$*"',
       "sudo": '"$@"',
       "apt-cache": "printf '%s\\n' libboost1.88-dev libboost1.74-dev libboost1.83-dev"}
BOOST = '"$(printf "%s\\n" "${program_packages[@]}" | grep boost)"'


def install_packages(folder, tools, packages, status=0):
    for name in ("dirname", "env", "grep", "sed", "sort"):
        (folder / name).symlink_to(shutil.which(name))
    for name, body in tools.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    done = subprocess.run(
        [shutil.which("bash"), "-euc", f'source "$0"; install_packages {packages}',
         ROOT / "scripts/setup.sh"], env={"PATH": str(folder)}, capture_output=True, text=True)
    assert done.returncode == status and done.stdout == ""
    return done.stderr


def test_only_missing_packages_are_named_and_installed(tmp_path):
    said = install_packages(tmp_path, APT, "cmake g++ wamerican")
    assert "Installing Debian packages: g++ wamerican\n" in said
    assert said.endswith("install -y --no-install-recommends g++ wamerican\n")


def test_nothing_is_said_when_nothing_is_missing(tmp_path):
    assert install_packages(tmp_path, APT, "cmake") == ""


def test_elsewhere_the_missing_ones_are_listed(tmp_path):
    said = install_packages(tmp_path, {"cmake": "true"}, "cmake ninja-build libfmt-dev")
    assert said.endswith(": ninja-build libfmt-dev\n")


def test_the_oldest_boost_that_will_do_is_chosen(tmp_path):
    assert install_packages(tmp_path, APT, BOOST).endswith("recommends libboost1.83-dev\n")


def test_any_installed_boost_that_will_do_is_kept(tmp_path):
    tools = APT | {"dpkg-query": "echo 'installed libboost1.88-dev'"}
    assert install_packages(tmp_path, tools, BOOST) == ""


def test_a_system_without_such_a_boost_is_told_so(tmp_path):
    tools = APT | {"dpkg-query": "echo 'installed libboost1.74-dev'",
                   "apt-cache": "echo libboost1.74-dev"}
    assert "offers no package that matches libboost" in install_packages(tmp_path, tools, BOOST, 1)
