"""The package set-up, against stand-ins for the package tools."""

import shutil
import subprocess

from conftest import ROOT

APT = {"dpkg-query": "echo 'installed cmake'; echo 'config-files g++'", "apt-get": 'echo "$*"',
       "sudo": '"$@"'}


def install_packages(folder, tools, packages):
    for name in ("dirname", "env"):
        (folder / name).symlink_to(shutil.which(name))
    for name, body in tools.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    done = subprocess.run(
        [shutil.which("bash"), "-euc", f'source "$0"; install_packages {packages}',
         ROOT / "scripts/setup.sh"], env={"PATH": str(folder)}, capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout == ""
    return done.stderr


def test_only_missing_packages_are_named_and_installed(tmp_path):
    said = install_packages(tmp_path, APT, "cmake g++ wamerican")
    assert said.startswith("Installing Debian packages: g++ wamerican\n")
    assert said.endswith("install -y --no-install-recommends g++ wamerican\n")


def test_nothing_is_said_when_nothing_is_missing(tmp_path):
    assert install_packages(tmp_path, APT, "cmake") == ""


def test_elsewhere_the_missing_ones_are_listed(tmp_path):
    said = install_packages(tmp_path, {"cmake": "true"}, "cmake ninja-build libfmt-dev")
    assert said.endswith(": ninja-build libfmt-dev\n")
