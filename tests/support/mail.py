"""Just enough of an SMTP server, on loopback."""

import email.policy
import socketserver
import threading
import time
from contextlib import contextmanager
from typing import NamedTuple


class Delivery(NamedTuple):
    commands: list[str]
    message: email.message.EmailMessage


class _Session(socketserver.StreamRequestHandler):
    def handle(self):
        commands = []
        self.server.may_greet.wait()
        self._say("220 localhost")
        for line in self.rfile:
            commands.append(line.decode().strip())
            match commands[-1].split()[0].upper():
                case "EHLO":
                    self._say("250-localhost\r\n250 AUTH PLAIN")
                case "AUTH":
                    self._say("235 Accepted")
                case "STARTTLS":
                    self._say("502 Not implemented")
                case "RCPT":
                    address = commands[-1].partition("<")[2].rstrip(">")
                    self._say(f"{self.server.refusals.get(address, 250)} Noted")
                case "DATA":
                    self._say("354 Go ahead")
                    self.server.deliveries.append(Delivery(commands[:], self._message()))
                    self._say("250 Queued")
                case "QUIT":
                    self._say("221 Bye")
                    return
                case _:
                    self._say("250 OK")

    def _message(self):
        lines = []
        while (line := self.rfile.readline()) not in (b".\r\n", b""):
            lines.append(line.removeprefix(b"."))
        return email.message_from_bytes(b"".join(lines), policy=email.policy.default)

    def _say(self, reply):
        self.wfile.write(f"{reply}\r\n".encode())


@contextmanager
def mail_server(refusals=None, may_greet=None):
    """Gives the port and the list of deliveries. It offers no encryption.

    `refusals` has reply codes by recipient. It is silent until the event `may_greet` is set.
    """
    with socketserver.TCPServer(("127.0.0.1", 0), _Session) as server:
        server.deliveries = []
        server.refusals = {} if refusals is None else refusals
        server.may_greet = may_greet or threading.Event()
        if may_greet is None:
            server.may_greet.set()
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server.server_address[1], server.deliveries
        finally:
            server.may_greet.set()
            server.shutdown()


def wait_until(condition):
    """Mail is sent after the reply, so a test of a real server has to wait for it."""
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)
