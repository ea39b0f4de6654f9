import asyncio
import http.client
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest

from configurator.hosting import listener

POST = b"POST /api/v1/select HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"


@pytest.mark.parametrize("sent", [b"X-Slow: 1", b"Content-Length: 1000\r\n\r\n{"])
def test_more_slow_clients_than_threads_hold_nobody_up(server, sent):
    with ExitStack() as stack:
        address = ("127.0.0.1", server.port)
        for _ in range(24):
            stack.enter_context(socket.create_connection(address)).sendall(POST + sent)
        # Were each given a thread, this would wait until they are dropped, after 30 s.
        visitor = stack.enter_context(closing(http.client.HTTPConnection(*address, timeout=20)))
        visitor.request("GET", "/")
        assert visitor.getresponse().status == 200


def test_a_body_that_is_declared_too_large_is_refused_before_it_is_sent(server):
    with socket.create_connection(("127.0.0.1", server.port), timeout=20) as client:
        client.sendall(POST + b"Content-Length: 9000000000\r\n\r\n")
        reply = http.client.HTTPResponse(client)
        reply.begin()
        assert (reply.status, b"limit of 5 MB" in reply.read()) == (413, True)


def test_only_a_client_without_a_request_is_hung_up_on(monkeypatch):
    monkeypatch.setattr(listener, "HEADERS_TIMEOUT_S", 0)

    async def accept_both():
        accepted = [listening.accept(), listening.accept()]
        listener.heard_from(talking.getsockname())
        await asyncio.sleep(0.01)
        return accepted

    with listener.Listener(fileno=socket.create_server(("127.0.0.1", 0)).detach()) as listening:
        silent, talking = (socket.create_connection(listening.getsockname(), 20) for _ in "ab")
        # In a thread, because a browser test may have left its own loop running in this one.
        with silent, talking, ThreadPoolExecutor(1) as pool:
            (dropped, _), (kept, _) = pool.submit(asyncio.run, accept_both()).result()
            with dropped, kept:
                kept.sendall(b"!")
                assert (silent.recv(1), talking.recv(1)) == (b"", b"!")
