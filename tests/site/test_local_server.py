import signal
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from threading import Thread

import pytest
from flask import Flask

from notices.common.problems import RequestError
from notices.site.local_server import HOST, LocalServer


def server_of(view):
    server, app = LocalServer(0), Flask(__name__)
    app.add_url_rule("/", "front", view)
    server.attach(app)
    return server


def assert_free(port):
    with closing(LocalServer(port)) as again:
        assert again.port == port


def test_closing_from_another_thread_ends_the_run_and_its_open_connections():
    server = server_of(lambda: "hello")
    thread = Thread(target=server.run, daemon=True)
    thread.start()
    with closing(HTTPConnection(HOST, server.port, timeout=60)) as connection:
        connection.request("GET", "/")
        assert connection.getresponse().read() == b"hello"
        server.close()
        assert_free(server.port)
        assert connection.sock.recv(1) == b""
    thread.join(60)
    assert not thread.is_alive()


def test_closing_after_ctrl_c_frees_the_port():
    server = server_of(lambda: signal.raise_signal(signal.SIGINT) or "")
    with socket.create_connection((HOST, server.port)) as connection:
        connection.sendall(b"GET / HTTP/1.0\r\n\r\n")
        server.run()
    server.close()
    assert_free(server.port)


def test_a_server_that_never_ran_closes_twice_and_then_does_not_run():
    server = server_of(lambda: "")
    server.close()
    server.close()
    server.run()
    assert_free(server.port)


def test_a_port_in_use_is_refused_in_plain_words():
    with closing(LocalServer(0)) as first, pytest.raises(RequestError) as refusal:
        LocalServer(first.port)
    assert "cannot be used (Address already in use). Choose" in str(refusal.value)


def test_only_the_commands_that_serve_import_flask():
    script = """
import importlib, pkgutil, sys
import notices._api, notices.cli.commands as commands
for each in pkgutil.iter_modules(commands.__path__):
    if each.name not in ("serve", "desk"):
        importlib.import_module(f"{commands.__name__}.{each.name}")
print(*sys.modules)
"""
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "notices.cli.commands.build" in loaded
    assert not loaded & {"flask", "werkzeug", "waitress"}
