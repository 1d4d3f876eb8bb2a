import shutil

import keyring
import pytest
import trustme
from keyring.backends.fail import Keyring

from notices.publish import connection
from tests.publish.servers import PASSWORD
from tests.publish.sites import Site
from tests.support import Folder


@pytest.fixture(autouse=True)
def _own_pc(tmp_path, monkeypatch):
    """None of the user's keys, pins, proxies or passwords, and no waiting between tries."""
    for name in ("HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.delenv("SSH_AUTH_SOCK", raising=False)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("NOTICES_PASSWORD", PASSWORD)
    monkeypatch.setattr(connection, "PAUSES", (0, 0, 0))
    keyring.set_keyring(Keyring())


@pytest.fixture(scope="session")
def stages(tmp_path_factory):
    """One company's site in May, with June added, and with May taken out again."""
    company = Folder.small(tmp_path_factory.mktemp("stages") / "ガス")
    company.add("company.yaml", "site_url: http://127.0.0.1:1/")
    company.add("tariffs/general.yaml", "table_up_to: 9")
    (company.path / "tariffs/general.yaml").rename(company.path / "tariffs/一般 料金.yaml")

    def built(name):
        company.ok("build")
        copy = tmp_path_factory.mktemp(name) / "copy"
        shutil.copytree(company.path.parent, copy)
        (copy / "ガス/company.yaml").write_text("name: 試験ガス\n", "utf-8")  # Nothing to confirm.
        return Site(Folder(copy / "ガス"))

    company.remove("months/2022-06.yaml")
    may = built("may")
    company.month("2022-06", 91000)
    june = built("june")
    company.remove("months/2022-05.yaml")
    return may, june, built("later")


@pytest.fixture
def www(tmp_path):
    folder = tmp_path / "host" / "www"
    folder.mkdir(parents=True)
    return folder


@pytest.fixture
def authority(tmp_path, monkeypatch):
    """A certificate authority that this PC trusts."""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "trusted.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "trusted.pem"))
    return authority
