"""A cluster of etcd on loopback, and a link to it that can be cut or slowed."""

import json
import os
import select
import socket
import subprocess
import threading
import time

from harness import PATIENCE, wait_until

ENVIRONMENT = os.environ | {"ETCDCTL_API": "3", "ETCD_UNSUPPORTED_ARCH": "arm64"}


def free_ports(count):
    """They lie below those that the system hands out, so no connection takes one meanwhile."""
    ports = []
    for port in range(10_000 + os.getpid() % 200 * 100, 32_000):
        with socket.socket() as probe:
            try:
                probe.bind(("127.0.0.1", port))
                ports.append(port)
            except OSError:
                continue
        if len(ports) == count:
            return ports


class Cluster:
    def __init__(self, folder, size=3, options=()):
        ports = free_ports(2 * size)
        self.folder, self.options = folder, list(options)
        self.ports = ports[:size]
        self.urls = [f"http://127.0.0.1:{port}" for port in self.ports]
        self.peers = [f"http://127.0.0.1:{port}" for port in ports[size:]]
        self.processes = {}

    def membership(self, member):
        return ["--name", f"m{member}", "--data-dir", self.folder / f"etcd{member}",
                "--initial-advertise-peer-urls", self.peers[member], "--initial-cluster",
                ",".join(f"m{number}={url}" for number, url in enumerate(self.peers))]

    def start(self, *members):
        for member in members or range(len(self.urls)):
            with (self.folder / f"etcd{member}.log").open("ab") as log:
                self.processes[member] = subprocess.Popen(
                    ["etcd", *self.membership(member), "--listen-peer-urls", self.peers[member],
                     "--listen-client-urls", self.urls[member],
                     "--advertise-client-urls", self.urls[member], *self.options],
                    stderr=log, env=ENVIRONMENT)
        wait_until(lambda: self.control("get", "any", check=False) is not None)
        return self

    def kill(self, *members):
        for member in members or list(self.processes):
            self.processes[member].kill()
            self.processes.pop(member).wait()

    def control(self, *arguments, check=True):
        """Runs etcdctl on a running member."""
        done = subprocess.run(["etcdctl", "--endpoints", self.urls[min(self.processes, default=0)],
                               *arguments], env=ENVIRONMENT, capture_output=True, text=True,
                              timeout=PATIENCE)
        assert done.returncode == 0 or not check, done.stderr
        return done.stdout if done.returncode == 0 else None

    def keys(self, prefix):
        return self.control("get", "--prefix", "--keys-only", prefix).split()

    def leader(self):
        def find():
            members = self.control("endpoint", "status", "--cluster", "-wjson", check=False)
            return [each["Endpoint"] for each in json.loads(members or "[]")
                    if each["Status"].get("leader") == each["Status"]["header"]["member_id"]]
        return self.urls.index(wait_until(find)[0])


class Link:
    """Relays connections to a port. While it is cut, they stay open and carry nothing."""

    def __init__(self, port):
        self.port = port
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.listener.getsockname()[1]}"
        self.is_whole = threading.Event()
        self.is_whole.set()
        self.seconds_a_byte = 0
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        while True:
            threading.Thread(target=self.relay, args=[self.listener.accept()[0]],
                             daemon=True).start()

    def relay(self, near):
        try:
            with near, socket.create_connection(("127.0.0.1", self.port)) as far:
                for end in near, far:
                    end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                while True:
                    for source in select.select([near, far], [], [])[0]:
                        data = source.recv(1 << 13)
                        self.is_whole.wait()
                        if not data:
                            return
                        (far if source is near else near).sendall(data)
                        time.sleep(self.seconds_a_byte * len(data))
        except OSError:
            pass
