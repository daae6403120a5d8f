"""Morfologik and fst, which are not C++ and so run in processes of their own."""

import random
import subprocess
from pathlib import Path

SOURCES = Path(__file__).parent / "peers"
CRATES = Path("/usr/share/cargo/registry")
JARS = ":".join(f"/usr/share/java/{name}.jar"
                for name in ("morfologik-fsa", "morfologik-fsa-builders", "hppc"))


def build_fst_peer(folder: Path) -> None:
    rustc = ["/usr/bin/rustc", "-Copt-level=3", "--cap-lints=allow", f"-L{folder}",
             f"--out-dir={folder}"]
    crates: dict[str, list[str]] = {
        "byteorder": ["--edition=2018", '--cfg=feature="std"'], "fst": []}
    for name, options in crates.items():
        source = next(CRATES.glob(f"{name}-[0-9]*")) / "src/lib.rs"
        subprocess.run([*rustc, *options, "--crate-type=rlib", f"--crate-name={name}", source],
                       check=True)
    subprocess.run([*rustc, "-Clto", "--edition=2021", "--extern=fst", SOURCES / "fst_peer.rs"],
                   check=True)


def measure_other_peers(stem: Path) -> dict[str, tuple[int, float]]:
    """Returns each one's bytes, and its nanoseconds a hit."""
    words = Path(f"{stem}.sorted").read_bytes().splitlines(True)
    Path(f"{stem}.hits").write_bytes(b"".join(random.Random(1).choices(words, k=300_000)))
    commands = {"fst": [str(stem.parent / "fst_peer")],
                "CFSA2": ["java", "-cp", JARS, str(SOURCES / "Cfsa2Peer.java")]}
    results = {}
    for name, command in commands.items():
        size, nanoseconds = subprocess.check_output([*command, stem]).split()
        results[name] = int(size), float(nanoseconds)
    return results
