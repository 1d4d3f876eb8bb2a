import argparse
import ast
import re
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from notices.common.language import CATALOGUES, system_language
from notices.common.resources import PACKAGE
from notices.engine.bill_lines import LINE_KINDS
from tests.support import run

with (CATALOGUES / "ja.po").open("rb") as file:
    CATALOGUE = [entry for entry in read_po(file) if entry.id]


def messages_in(*paths):
    nodes = (node for path in paths for node in ast.walk(ast.parse(path.read_bytes())))
    calls = (n for n in nodes if isinstance(n, ast.Call) and getattr(n.func, "id", "") == "_")
    return {getattr(call.args[0], "value", None) for call in calls}


def test_the_catalogue_has_every_message_and_no_other():
    ours = {entry.id for entry in CATALOGUE if entry.string and not entry.auto_comments}
    assert ours == messages_in(*PACKAGE.rglob("*.py")) | {kind.english for kind in LINE_KINDS}
    borrowed = {entry.id for entry in CATALOGUE if entry.auto_comments}
    assert borrowed <= messages_in(Path(argparse.__file__))


def test_a_translation_has_the_placeholders_of_its_source():
    def placeholders(text):
        return set(re.findall(r"\{\w+(?::[^{}]+)?\}|%\(\w+\)[sr]|%[sr]", text))

    assert [e.id for e in CATALOGUE if placeholders(e.id) != placeholders(e.string)] == []


def test_errors_and_help_come_in_japanese(company):
    company.edit("tariffs/general.yaml", "model_household", "model_houshold")
    assert "`model_household` の誤りではありませんか？" in company.errors("check", "--lang", "ja")
    assert "使い方: notices letters" in run("--lang=ja", "letters", "--help").out


@pytest.mark.parametrize(("locale", "language"), [("ja_JP.UTF-8", "ja"), ("de_DE", "en")])
def test_the_locale_chooses_the_language(monkeypatch, locale, language):
    monkeypatch.delenv("LANGUAGE")
    monkeypatch.setenv("LC_ALL", locale)
    assert system_language() == language
