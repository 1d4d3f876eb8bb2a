"""wording.yaml: the sentences that a company words in its own way."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError, suggest
from notices.common.wording import (
    built_in_sentences,
    has_stray_brace,
    placeholders_for,
    placeholders_in,
)
from notices.inputs.schema.fields import read_free_text
from notices.inputs.yaml_tree.nodes import Node
from notices.inputs.yaml_tree.reader import read_yaml


class OwnSentence(NamedTuple):
    """A company's sentence, with its placeholders still in braces. An empty one is left out."""

    text: str
    place: Place


def read_wording(path: Path) -> dict[str, OwnSentence]:
    """A company's sentences by name. Raises `InputError` with every fault."""
    root = read_yaml(path)
    if not isinstance(root.value, dict):
        message = _('Write each sentence after its name, like `greeting: "..."`.')
        raise InputError(Problem(root.place, message))
    problems = [
        Problem(node.place, message)
        for name, node in root.entries.items()
        for message in _faults(name, node)
    ]
    if problems:
        raise InputError(*problems)
    return {
        name: OwnSentence(str(node.plain()).strip(), node.place)
        for name, node in root.entries.items()
    }


def _faults(name: str, node: Node) -> Iterator[str]:
    if name not in built_in_sentences():
        remedy = suggest(name, built_in_sentences())
        yield _("There is no sentence `{name}`. {remedy}", name=name, remedy=remedy)
    elif isinstance(node.value, list | dict):
        yield _('One value belongs here. If it is text, put it in "quotes".')
    else:
        yield from sentence_faults(name, node.value or "")


def sentence_faults(name: str, text: str) -> Iterator[str]:
    """What is wrong with this text as the sentence of this name."""
    try:
        read_free_text(text)
    except UnreadableError as error:
        yield str(error)
    known = placeholders_for(name)
    for placeholder in placeholders_in(text):
        if placeholder not in known:
            yield _(
                "`{name}` has no placeholder `{{{placeholder}}}`. Use one of: {known}.",
                name=name,
                placeholder=placeholder[:40],
                known=", ".join(f"{{{each}}}" for each in known),
            )
    for placeholder in known:
        if re.search(rf"\{{\{{\s*{placeholder}\s*\}}\}}", text):
            yield _("Write `{{{placeholder}}}` with single braces.", placeholder=placeholder)
    if has_stray_brace(text):
        yield _("A brace has no partner. Write a placeholder like `{{company}}`, or remove it.")
