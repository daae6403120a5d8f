"""An HTTP/2 client that can misbehave in ways that a gRPC library cannot."""

import socket
from collections import defaultdict
from types import SimpleNamespace

import h2.config
import h2.connection
import h2.events as events

from harness import PATIENCE


def framed(message, flag=0):
    payload = message if isinstance(message, bytes) else message.SerializeToString()
    return bytes([flag]) + len(payload).to_bytes(4, "big") + payload


class RawClient:
    """It never opens its flow-control window unless asked to."""

    def __init__(self, port, window=None):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.h2 = h2.connection.H2Connection(h2.config.H2Configuration(
            header_encoding="ascii", validate_outbound_headers=False))
        self.h2.initiate_connection()
        if window is not None:
            self.h2.update_settings({h2.settings.SettingCodes.INITIAL_WINDOW_SIZE: window})
        self.h2.increment_flow_control_window(1 << 30)
        self.calls = defaultdict(lambda: SimpleNamespace(headers={}, data=b"", end=None))
        self.goaways = []
        self.unparsed = b""
        self.is_closed = False

    def start(self, method="Contains", body=b"", end=True, headers={}):
        stream = self.h2.get_next_available_stream_id()
        self.h2.send_headers(stream, list((
            {":method": "POST", ":scheme": "http", ":path": f"/minlex.v1.Lookup/{method}",
             ":authority": "localhost", "te": "trailers", "content-type": "application/grpc"}
            | headers).items()))
        self.send(stream, body, end)
        return stream

    def send(self, stream, body, end=True):
        for start in range(0, len(body), 16384):
            self.h2.send_data(stream, body[start:start + 16384])
        if end:
            self.h2.end_stream(stream)

    def flush(self):
        self.socket.sendall(self.h2.data_to_send())

    def read(self):
        self.flush()
        try:
            data = self.socket.recv(1 << 16)
        except ConnectionResetError:
            data = b""
        self.is_closed = not data
        self.unparsed += data
        while len(self.unparsed) >= (size := 9 + int.from_bytes(self.unparsed[:3], "big")):
            frame, self.unparsed = self.unparsed[:size], self.unparsed[size:]
            if frame[3] == 7:  # h2 would take any GOAWAY as the end.
                self.goaways.append((int.from_bytes(frame[9:13], "big"), frame[16]))
            else:
                for event in self.h2.receive_data(frame):
                    self.record(event)

    def record(self, event):
        if isinstance(event, (events.ResponseReceived, events.TrailersReceived)):
            self.calls[event.stream_id].headers.update(event.headers)
        elif isinstance(event, events.DataReceived):
            self.calls[event.stream_id].data += event.data
        elif isinstance(event, events.StreamEnded):
            call = self.calls[event.stream_id]
            call.end = int(call.headers["grpc-status"])
        elif isinstance(event, events.StreamReset) and self.calls[event.stream_id].end is None:
            self.calls[event.stream_id].end = event.error_code.name

    def read_until(self, condition):
        while not condition():
            assert not self.is_closed
            self.read()

    def result(self, stream):
        """Its `end` is the grpc-status, or the name of the reset's code."""
        self.read_until(lambda: self.calls[stream].end is not None)
        return self.calls[stream]

    def call(self, *arguments, **options):
        return self.result(self.start(*arguments, **options))

    def wait_for_close(self):
        self.read_until(lambda: self.is_closed)
        self.socket.close()
