"""Debian's vsftpd and OpenSSH."""

import pytest

from notices.publish.errors import (
    NoFolderError,
    NoSpaceError,
    PasswordError,
    PublishError,
    UnknownServerError,
)
from tests.publish import servers
from tests.publish.sites import Site, leftovers, public
from tests.site.outputs import dead_links

pytestmark = pytest.mark.release

SMALL = 60
"""In blocks of 512 or 1,024 bytes, as the shell counts: less than a PDF needs."""


def assert_follows(stages, www, target, **credentials):
    for site in stages:
        site.send(target, **credentials)
        assert public(www) == site.files
    assert not stages[-1].send(target, **credentials)
    assert leftovers(www) == []
    assert all(path.stat().st_mode & 0o004 for path in www.rglob("*"))


@pytest.fixture
def keys(tmp_path, monkeypatch):
    monkeypatch.delenv("NOTICES_PASSWORD")
    servers.ssh_key(tmp_path / "user")
    fingerprint = servers.ssh_key(tmp_path / "host.key")
    server = (tmp_path / "host.key", tmp_path / "user", servers.free_port())
    return server, {"key_file": tmp_path / "user", "fingerprint": fingerprint}


def test_vsftpd(stages, www, authority, tmp_path):
    with servers.vsftpd(www, servers.certificate(authority, tmp_path)) as target:
        assert_follows(stages, www, target, password="s3cret")
        with pytest.raises(PasswordError):
            stages[0].send(target, password="wrong")
        with pytest.raises(NoFolderError):
            stages[0].send(f"{target}/rates", password="s3cret")


def test_vsftpd_without_space(stages, www, authority, tmp_path):
    stages[0].send(www)
    pem = servers.certificate(authority, tmp_path)
    with servers.vsftpd(www, pem, SMALL) as target, pytest.raises(NoSpaceError):
        stages[1].send(target, password="s3cret")
    assert (dead_links(www), leftovers(www)) == ([], [])


@pytest.mark.parametrize("options", ["", "-P posix-rename"])
def test_openssh(stages, www, keys, options):
    server, credentials = keys
    with servers.openssh(www, *server, options) as target:
        assert_follows(stages, www, target, **credentials)
        with pytest.raises(NoFolderError):
            stages[0].send(f"{target}/rates", **credentials)
        with pytest.raises(PublishError, match="does not take the key"):
            stages[0].send(target, key_file=server[0])


def test_openssh_without_space(stages, www, keys):
    stages[0].send(www)
    server, credentials = keys
    with servers.openssh(www, *server, blocks=SMALL) as target, pytest.raises(NoSpaceError):
        stages[1].send(target, **credentials)
    assert (dead_links(www), leftovers(www)) == ([], [])


def test_a_host_key_is_confirmed_once_and_then_pinned(company, www, keys, answers, tmp_path):
    (_host_key, user_key, port), credentials = keys
    with servers.openssh(www, *keys[0]) as target:
        answers.append("n")
        assert credentials["fingerprint"] in company.errors("publish", "--to", target)
        answers.append("y")
        company.ok("publish", "--to", target, "--key", user_key)
        assert "up to date" in company.ok("publish", "--to", target, "--key", user_key).out
    servers.ssh_key(tmp_path / "other.key")
    with (
        servers.openssh(www, tmp_path / "other.key", user_key, port),
        pytest.raises(UnknownServerError, match="posing"),
    ):
        Site(company).send(target, key_file=user_key)


def test_the_password_also_opens_a_key(stages, www, keys, tmp_path):
    (host_key, _user_key, port), credentials = keys
    servers.ssh_key(tmp_path / "locked", "passphrase")
    credentials["key_file"] = tmp_path / "locked"
    with servers.openssh(www, host_key, tmp_path / "locked", port) as target:
        for password in ("", "wrong"):
            with pytest.raises(PasswordError):
                stages[0].send(target, password=password, **credentials)
        assert stages[0].send(target, password="passphrase", **credentials)


def test_sftp_by_password_over_a_line_that_drops(stages, www, keys):
    (host_key, *_rest), credentials = keys
    fingerprint = credentials["fingerprint"]
    with servers.sftp_by_password(www, host_key, requests_before_a_drop=67) as target:
        for password in ("", "wrong"):
            with pytest.raises(PasswordError):
                stages[0].send(target, password=password, fingerprint=fingerprint)
        assert_follows(stages, www, target, password=servers.PASSWORD)
