import atexit
import importlib
import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def generate_stubs():
    """With protoc, as a user would. The standard services' files are taken out of their folder
    `grpc`, whose name is the client library's too."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    # gRPC's own definitions are the better judge, where the system has them.
    standard = Path("/usr/share/grpc-proto/grpc")
    if not standard.is_dir():
        standard = Path(os.environ.get("MINLEX_BUILD", ROOT / "build")) / "generated/standard/grpc"
    for root, name in [(ROOT / "proto", "minlex/v1/lookup"), (ROOT / "proto", "minlex/v1/store"),
                       (standard, "health/v1/health"), (standard, "reflection/v1/reflection"),
                       (standard, "reflection/v1alpha/reflection")]:
        subprocess.run(["protoc", f"-I{root}", f"--python_out={folder}", f"--grpc_out={folder}",
                        f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}",
                        f"{name}.proto"], check=True, stderr=subprocess.DEVNULL)
    sys.path.insert(0, folder)


generate_stubs()
for variable in [name for name in os.environ if name.lower().endswith("_proxy")]:
    del os.environ[variable]
pytest.register_assert_rewrite("harness")
harness = importlib.import_module("harness")


def random_words(count, seed):
    generator = random.Random(seed)
    return sorted({"".join(generator.choices("abcdžé", k=generator.randint(1, 12))).encode()
                   for _ in range(count)})


@pytest.fixture(scope="session")
def words():
    """Each dictionary's words, sorted. `large` has no ids, so counting in it needs a worker.
    The values of `small` are its words with ASCII letters in capitals."""
    return {"small": sorted({*random_words(300, 1), "žena".encode(), "ženami".encode(), b"car",
                             b"carpet", b"<img src=x onerror=alert(1)>", b'"quoted" \\ word'}),
            "large": random_words(60_000, 2),
            "raw": sorted([b"", b"\xff\xfe", b"a\x00b", b"a", "z\u030cena".encode(),
                           b"a" * 65_535])}


@pytest.fixture(scope="session")
def dictionaries(tmp_path_factory, words):
    folder = tmp_path_factory.mktemp("dictionaries")
    harness.compile_words(folder / "small.dawg", [word + b"\t" + word.upper()
                                                  for word in words["small"]], "--values")
    harness.compile_words(folder / "large.dawg", words["large"])
    harness.compile_words(folder / "raw.dawg", words["raw"], "--raw", "--ids", "--layout=compact")
    return folder


@pytest.fixture(scope="session")
def places(tmp_path_factory):
    """The path of a dictionary of records."""
    rows = ['{"name":"New York","n":12345678901234567890.10,"country":"US","tags":[null,{"a":1}]}',
            '{"name":"<b>York</b> \\"ž\\"","n":2,"country":"a=b"}',
            *(f'{{"name":"Central {n}","n":{n},"country":"C{n % 3}"}}' for n in range(40))]
    return harness.compile_words(tmp_path_factory.mktemp("records") / "places.dawg",
                                 [row.encode() for row in rows], "--records",
                                 "--weight-column=n", "--filter-column=country")


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    """`ca` signed `server` and `client`; `stranger` signed itself."""
    folder = tmp_path_factory.mktemp("keys")
    signed = "-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE"
    address = "-addext subjectAltName=IP:127.0.0.1"
    for name, options in [("ca", "-addext keyUsage=keyCertSign"), ("client", signed),
                          ("server", f"{signed} {address}"), ("stranger", address)]:
        subprocess.run(f"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc "
                       f"-subj /CN={name} -keyout {name}.key -out {name}.pem {options}".split(),
                       cwd=folder, check=True, capture_output=True)
    return folder


@pytest.fixture
def serve(tmp_path):
    """Starts a server, which must exit cleanly at the end of the test."""
    servers = []

    def start(*arguments, **options):
        servers.append(harness.Server(tmp_path, arguments, **options))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()


@pytest.fixture(scope="module")
def server(tmp_path_factory, dictionaries):
    """One with the default limits, shared by a file's tests."""
    running = harness.Server(tmp_path_factory.mktemp("server"), [dictionaries])
    yield running
    running.stop()


@pytest.fixture
def lookup(server):
    return server.stub()
