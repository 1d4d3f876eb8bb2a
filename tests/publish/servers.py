"""Servers on loopback, each for the length of a `with`."""

import getpass
import logging
import os
import socket
import subprocess
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import paramiko
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

PASSWORD = "s3cret-合言葉"
LOOPBACK = "127.0.0.1"
SFTP_SERVER = "/usr/lib/openssh/sftp-server"

logging.getLogger("pyftpdlib").addHandler(logging.NullHandler())


def certificate(authority, folder, name=LOOPBACK):
    path = folder / f"{name}.pem"
    authority.issue_cert(name).private_key_and_cert_chain_pem.write_to_path(path)
    return path


@contextmanager
def pyftpdlib(www, pem, fault=lambda command, argument, session: None):
    """Yields the target and the commands received. A reply from `fault` replaces the server's."""
    commands = []

    class Handler(TLS_FTPHandler if pem else FTPHandler):
        certfile, ssl_context, auth_failed_timeout = pem and str(pem), None, 0
        tls_control_required = tls_data_required = True
        authorizer = DummyAuthorizer()
        banner = "ようこそ"

        def pre_process_command(self, line, command, argument):
            commands.append((command, argument))
            unknown = command in ("MLSD", "MLST") and "500 Unknown command."
            reply = unknown or fault(command, argument, self)
            if reply == "hang up":
                self.close()
            elif reply:
                self.respond(reply)
            else:
                super().pre_process_command(line, command, argument)

    Handler.authorizer.add_user("clerk", PASSWORD, str(www.parent), perm="elradfmw")
    server, stopped = FTPServer((LOOPBACK, 0), Handler, ioloop=IOLoop()), threading.Event()

    def serve():
        while not stopped.is_set():
            server.ioloop.loop(timeout=0.02, blocking=False)
        server.close_all()

    thread = threading.Thread(target=serve)
    thread.start()
    try:
        yield f"ftp{'s' * bool(pem)}://clerk@{LOOPBACK}:{server.address[1]}/www", commands
    finally:
        stopped.set()
        thread.join()


def free_port():
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def _running(command, port):
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as process:
        try:
            for _try in range(200):
                with suppress(ConnectionError), socket.create_connection((LOOPBACK, port)):
                    break
                time.sleep(0.05)
            yield
        finally:
            process.terminate()


def _with_file_limit(command, blocks):
    """As on a full quota, a write past the limit fails."""
    return f"trap '' XFSZ; ulimit -f {blocks}; exec {command}"


@contextmanager
def vsftpd(www, pem, blocks="unlimited"):
    """With its default of `require_ssl_reuse`. The anonymous account needs no system user."""
    port, folder = free_port(), pem.parent
    (folder / "passwords").write_text("s3cret\n")
    on = (
        "listen run_as_launching_user anonymous_enable secure_email_list_enable write_enable "
        "anon_upload_enable anon_mkdir_write_enable anon_other_write_enable ssl_enable "
        "allow_anon_ssl force_anon_logins_ssl force_anon_data_ssl"
    )
    settings = dict.fromkeys(on.split(), "YES") | {
        "listen_address": LOOPBACK,
        "listen_port": port,
        "anon_root": www.parent,
        "anon_umask": "022",
        "email_password_file": folder / "passwords",
        "rsa_cert_file": pem,
        "ssl_ciphers": "HIGH",
        "seccomp_sandbox": "NO",
        "isolate": "NO",
        "isolate_network": "NO",
        "delay_failed_login": 0,
    }
    (folder / "vsftpd.conf").write_text("".join(f"{k}={v}\n" for k, v in settings.items()))
    command = _with_file_limit(f"/usr/sbin/vsftpd {folder}/vsftpd.conf", blocks)
    with _running(["sh", "-c", command], port):
        yield f"ftps://anonymous@{LOOPBACK}:{port}/www"


def ssh_key(path, passphrase=""):
    """Makes a key, and returns its fingerprint as OpenSSH gives it."""
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", passphrase, "-f", path], check=True)
    return subprocess.check_output(["ssh-keygen", "-l", "-f", path], text=True).split()[1]


@contextmanager
def openssh(www, host_key, user_key, port, options="", blocks="unlimited"):
    """Lets the present user in by key alone."""
    if os.geteuid() == 0:
        Path("/run/sshd").mkdir(exist_ok=True)
    settings = {
        "ListenAddress": f"{LOOPBACK}:{port}",
        "HostKey": host_key,
        "AuthorizedKeysFile": f"{user_key}.pub",
        "PasswordAuthentication": "no",
        "KbdInteractiveAuthentication": "no",
        "StrictModes": "no",
        "PidFile": "none",
        "LogLevel": "QUIET",
        "Subsystem": f"sftp {SFTP_SERVER}",
        "ForceCommand": _with_file_limit(f"{SFTP_SERVER} {options}", blocks),
    }
    config = host_key.with_suffix(".conf")
    config.write_text("".join(f"{key} {value}\n" for key, value in settings.items()))
    with _running(["/usr/sbin/sshd", "-D", "-f", config], port):
        yield f"sftp://{getpass.getuser()}@{LOOPBACK}:{port}{www}"


class _ByPassword(paramiko.ServerInterface):
    def check_auth_password(self, username, password):
        return paramiko.AUTH_SUCCESSFUL if password == PASSWORD else paramiko.AUTH_FAILED

    def check_channel_request(self, kind, chanid):
        return paramiko.OPEN_SUCCEEDED


@contextmanager
def sftp_by_password(www, host_key, requests_before_a_drop=0):
    """sshd takes passwords from system accounts only, so paramiko stands before its sftp-server."""

    class Relay(paramiko.SubsystemHandler):
        def start_subsystem(self, name, transport, channel):
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
            with subprocess.Popen([SFTP_SERVER, "-d", www.parent], **pipes) as process:
                threading.Thread(target=self.answer, args=(process, channel), daemon=True).start()
                for count, data in enumerate(iter(lambda: channel.recv(1 << 16), b""), 1):
                    if count == requests_before_a_drop:
                        transport.close()
                        break
                    process.stdin.write(data)

        def answer(self, process, channel):
            with suppress(OSError, ValueError, EOFError):
                for data in iter(lambda: process.stdout.read(1 << 16), b""):
                    channel.sendall(data)

    def accept(listener):
        with suppress(OSError):
            while True:
                client, _address = listener.accept()
                client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                transport = paramiko.Transport(client)
                transport.add_server_key(paramiko.Ed25519Key(filename=host_key))
                transport.set_subsystem_handler("sftp", Relay)
                transport.start_server(threading.Event(), _ByPassword())

    with socket.create_server((LOOPBACK, 0)) as listener:
        threading.Thread(target=accept, args=(listener,), daemon=True).start()
        yield f"sftp://clerk@{LOOPBACK}:{listener.getsockname()[1]}/~/www"
        listener.shutdown(socket.SHUT_RDWR)
