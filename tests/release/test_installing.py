"""The package works by itself, in a clean environment, away from the checkout."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, pdf_pages, squeezed

pytestmark = pytest.mark.release

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def call(*command, **options):
    done = subprocess.run(command, capture_output=True, **options)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


def a_wheel(source):
    call(sys.executable, "-m", "hatchling", "build", "--target=wheel", cwd=source)
    [wheel] = source.glob("dist/*.whl")
    return wheel


def a_git_address(source):
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.com")
    for step in (["init"], ["add", "."], ["commit", "--message=All"]):
        call(*git, *step, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [a_wheel, a_git_address])
def test_an_installed_package_takes_a_company_from_new_to_letters(tmp_path, package):
    source, home, scripts = tmp_path / "source", tmp_path / "home", tmp_path / "venv/bin"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "output", "dist", "__pycache__")
    )
    # As constraints, the locked versions install nothing that the package does not ask for.
    pins = re.findall(r"(?m)^\S+==[^ ]+", (ROOT / "requirements/run.txt").read_text("utf-8"))
    names = [pin.partition("=")[0] for pin in pins]
    single = [pin for pin, name in zip(pins, names, strict=True) if names.count(name) == 1]
    (constraints := tmp_path / "constraints.txt").write_text("\n".join(single))
    call(sys.executable, "-m", "venv", scripts.parent)
    call(scripts / "pip", "install", "--no-compile", "--constraint", constraints, package(source))
    shutil.rmtree(source)
    home.mkdir()

    def notices(*arguments):
        return call(scripts / "notices", *arguments, cwd=home, env=os.environ | ASCII_LOCALE)

    notices("new", "gas")
    notices("next", "gas", "--month", "2024-08")
    month = home / "gas/months/2024-08.yaml"
    month.write_text(month.read_text("utf-8").replace("2024-05:", "2024-05: 90000"), "utf-8")
    notices("approve", "gas")
    notices("build", "gas")
    (home / "list.csv").write_text(
        "お客様番号,氏名,郵便番号,住所\n1,見本,1960015,昭和町9-99", "cp932"
    )
    notices("letters", "gas", "--customers", "list.csv")

    assert "2024年8月検針分" in squeezed(pdf_pages(home / "output/site/gas/general/2024-08.pdf")[0])
    assert "見本様" in squeezed(pdf_pages(home / "output/letters/gas/2024-08/letters-0001.pdf")[0])
    assert list((home / "gas").rglob("*tariff*.json"))
    assert "使い方" in call(scripts / "notices", "--lang=ja", "--help").decode()
    assert list(scripts.parent.glob("lib/*/site-packages/notices/py.typed"))
