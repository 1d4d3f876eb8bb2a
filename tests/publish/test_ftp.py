"""FTPS, against a server that can be made to fail."""

import hashlib
import ssl
from itertools import count

import pytest
import trustme

from notices.common.problems import RequestError
from notices.publish.errors import (
    NoFolderError,
    NoSpaceError,
    PasswordError,
    PublishError,
    UnknownServerError,
)
from tests.publish.servers import LOOPBACK, certificate, free_port, pyftpdlib
from tests.publish.sites import leftovers, public
from tests.site.outputs import dead_links


@pytest.fixture
def pem(authority, tmp_path):
    return certificate(authority, tmp_path)


def verbs(commands):
    return [command for command, _argument in commands]


def no_rename_over(command, argument, session):
    return command == "RNTO" and session.fs.lexists(session.fs.ftp2fs(argument)) and "553 Exists."


def no_size(command, _argument, _session):
    return command == "SIZE" and "502 Not implemented."


def size_denied(command, _argument, _session):
    return command == "SIZE" and "550 Permission denied."


def absent_is_450(command, argument, session):
    return (
        command == "RETR"
        and not session.fs.lexists(session.fs.ftp2fs(argument))
        and "450 No such file."
    )


@pytest.mark.parametrize("fault", [no_rename_over, no_size, size_denied, absent_is_450])
def test_a_plainer_server_gets_the_same_site(stages, www, pem, fault):
    with pyftpdlib(www, pem, fault) as (target, commands):
        for site in (stages[0], stages[2]):
            site.send(target)
            assert public(www) == site.files
        commands.clear()
        stages[2].send(target)
    assert "STOR" not in verbs(commands)
    assert leftovers(www) == []


@pytest.mark.parametrize("reply", ["hang up", "421 Busy."])
def test_a_connection_that_keeps_dropping_still_gets_there(stages, www, pem, reply):
    steps = count(1)

    def fault(*received):
        return (next(steps) % 41 == 0 and reply) or no_rename_over(*received)

    stages[0].send(www)
    with pyftpdlib(www, pem, fault) as (target, commands):
        stages[2].send(target)
    assert verbs(commands).count("PASS") > 5
    assert public(www) == stages[2].files
    assert leftovers(www) == []


@pytest.mark.parametrize("reply", ["552 Over your allocation.", "452 Full.", "hang up"])
def test_after_a_full_quota_or_a_lost_line_the_next_run_finishes(stages, www, pem, reply):
    stages[0].send(www)
    stored = count()

    def fault(command, _argument, _session):
        return command == "STOR" and next(stored) > 14 and reply

    said = "goes on where it stopped" if reply == "hang up" else str(NoSpaceError())
    with pyftpdlib(www, pem, fault) as (target, _), pytest.raises(PublishError, match=said):
        stages[1].send(target)
    assert dead_links(www) == []
    with pyftpdlib(www, pem) as (target, _commands):
        assert "ガス/一般 料金/2022-06.pdf" not in stages[1].send(target).added
    assert public(www) == stages[1].files


def test_what_will_not_pass_is_not_tried_again(stages, www, pem):
    with pyftpdlib(www, pem) as (target, commands):
        with pytest.raises(PasswordError, match=r"password for ftps://clerk@.* is wrong"):
            stages[0].send(target, password="wrong")
        assert verbs(commands).count("PASS") == 1
        with pytest.raises(NoFolderError, match="no folder /www/rates"):
            stages[0].send(f"{target}/rates")


def test_a_server_that_echoes_the_password_is_not_quoted(stages, www, pem):
    def echo(command, argument, _session):
        return command == "PASS" and f"421 Cannot process {argument}"

    with (
        pyftpdlib(www, pem, echo) as (target, _),
        pytest.raises(PublishError, match="busy") as error,
    ):
        stages[0].send(target)
    assert "s3cret" not in str(error.value)


def test_a_folder_keeps_its_full_width_name(stages, www, pem):
    (www / "料金（ガス）").mkdir()
    with pyftpdlib(www, pem) as (target, _commands):
        stages[0].send(f"{target}/料金（ガス）")
    assert public(www / "料金（ガス）") == stages[0].files


def test_a_server_that_is_not_there(stages):
    with pytest.raises(PublishError, match="Check the address and the network"):
        stages[0].send(f"ftps://clerk@{LOOPBACK}:{free_port()}/")


def test_no_password_goes_out_unencrypted_unless_that_is_asked_for(stages, www):
    with pyftpdlib(www, None) as (target, commands):
        with pytest.raises(RequestError, match="unencrypted"):
            stages[0].send(target)
        with pytest.raises(PublishError, match="does not offer FTPS"):
            stages[0].send(target.replace("ftp:", "ftps:"))
        assert "PASS" not in verbs(commands)
        stages[0].send(target, allow_plain_ftp=True)
    assert public(www) == stages[0].files


@pytest.mark.parametrize("fault", ["another name", "an unknown authority"])
def test_a_doubtful_certificate_needs_its_fingerprint_once(stages, www, authority, tmp_path, fault):
    def issued():
        if fault == "another name":
            return certificate(authority, tmp_path, "shared.example")
        return certificate(trustme.CA(), tmp_path)

    pem = issued()
    own = "-----BEGIN CERT" + pem.read_text().split("-----BEGIN CERT")[1]
    fingerprint = hashlib.sha256(ssl.PEM_cert_to_DER_cert(own)).hexdigest()
    with pyftpdlib(www, pem) as (target, commands):
        with pytest.raises(UnknownServerError, match="cannot be verified"):
            stages[0].send(target)
        with pytest.raises(UnknownServerError, match="posing"):
            stages[0].send(target, fingerprint="ab" * 32)
        assert "PASS" not in verbs(commands)
        stages[0].send(target, fingerprint=fingerprint)
        assert not stages[0].send(target)
    assert public(www) == stages[0].files
