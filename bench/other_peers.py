"""The peers that are not C++, and so run in processes of their own."""

import random
import subprocess
from pathlib import Path

SOURCES = Path(__file__).parent / "peers"
CRATES = Path("/usr/share/cargo/registry")
JARS = ":".join(f"/usr/share/java/{name}.jar"
                for name in ("morfologik-fsa", "morfologik-fsa-builders", "hppc"))


# The crates that each Rust peer needs, in the order to build them, with the options for each.
STD = ["--edition=2018", '--cfg=feature="std"']
RUST_PEERS: dict[str, dict[str, list[str]]] = {
    "fst_peer": {"byteorder": STD, "fst": []},
    "aho_corasick_peer": {
        "memchr": [*STD, *(f"--cfg=memchr_runtime_{part}" for part in ("simd", "sse2", "avx"))],
        "aho-corasick": STD},
}


def build_rust_peer(peer: str, folder: Path) -> Path:
    rustc = ["/usr/bin/rustc", "-Copt-level=3", "--cap-lints=allow", f"-L{folder}",
             f"--out-dir={folder}"]
    for crate, options in RUST_PEERS[peer].items():
        name = crate.replace("-", "_")
        source = next(CRATES.glob(f"{crate}-[0-9]*")) / "src/lib.rs"
        subprocess.run([*rustc, *options, "--crate-type=rlib", f"--crate-name={name}", source],
                       check=True)
        rustc.append(f"--extern={name}={folder}/lib{name}.rlib")
    subprocess.run([*rustc, "-Clto", "--edition=2021", SOURCES / f"{peer}.rs"], check=True)
    return folder / peer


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
