"""YAML to nodes, from the parser's events.

PyYAML's own loaders would turn 145.10 into a float, drop a duplicate key and forget the lines.
"""

import re
from pathlib import Path
from typing import Any

import yaml

from notices.common import limits
from notices.common.decoding import fold, read_text
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.inputs.yaml_tree import punctuation
from notices.inputs.yaml_tree.nodes import Node

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_yaml(path: Path) -> Node:
    """A YAML file as a tree of text. Raises `InputError` with all that is wrong in its form."""
    return parse_yaml(read_text(path), str(path))


def parse_yaml(text: str, file: str) -> Node:
    """The same from a file's text, whose lines end in a line feed."""
    text = punctuation.mend(text)
    lines = list(punctuation.bad_indents(text))
    if lines:
        message = _("The indent has a tab or a full-width space. Indent with half-width spaces.")
        raise InputError(*(Problem(Place(file, line), message) for line in lines))
    control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]", text)
    if control:
        place = Place(file, text.count("\n", 0, control.start()) + 1)
        message = _("There is a control character, U+{code:04X}. Delete it.", code=ord(control[0]))
        raise InputError(Problem(place, message))
    try:
        return _TreeBuilder(file, text).document()
    except yaml.MarkedYAMLError as error:
        unclosed = "flow" in (error.context or "") or "scanning" in (error.context or "")
        mark = error.context_mark if unclosed else error.problem_mark
        message = _(
            "This is not valid YAML ({reason}). Check the indent and the brackets, "
            'and put text that has `: ` or begins with a sign in "quotes".',
            reason=error.problem,
        )
        raise InputError(Problem(Place(file, mark.line + 1 if mark else 1), message)) from None


class _TreeBuilder:
    """Builds one file's nodes from the parser's events, and collects its problems."""

    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.lines = text.split("\n")
        self.events = yaml.parse(text, LOADER)
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0
        self.problems: list[Problem] = []

    def document(self) -> Node:
        roots = [
            self.node(event, depth=0, in_flow=False)
            for event in self.events
            if isinstance(event, yaml.NodeEvent)
        ]
        roots = [root for root in roots if root.value]
        if len(roots) > 1:
            self.add_error(
                roots[1].place, _("A second document begins here. Remove the `---` above.")
            )
        if self.problems:
            raise InputError(*self.problems)
        return roots[0] if roots else Node({}, Place(self.file))

    def add_error(self, place: Place, message: str) -> None:
        self.problems.append(Problem(place, message))

    def node(self, event: Any, depth: int, in_flow: bool) -> Node:
        place, before = Place(self.file, event.start_mark.line + 1), self.count
        if isinstance(event, yaml.AliasEvent):
            return self.alias(str(event.anchor), place)
        self.count_nodes(1, depth, place)
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event, place, in_flow)
        else:
            children = []
            for child in self.events:
                if isinstance(child, yaml.CollectionEndEvent):
                    break
                children.append(self.node(child, depth + 1, bool(event.flow_style)))
            is_list = isinstance(event, yaml.SequenceStartEvent)
            node = Node(children if is_list else self.mapping(children), place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def alias(self, anchor: str, place: Place) -> Node:
        if anchor not in self.anchors:
            self.add_error(
                place, _('`*{name}` has no anchor. If it is text, put it in "quotes".', name=anchor)
            )
            return Node("", place)
        node, size = self.anchors[anchor]
        self.count_nodes(size, _height(node), place)
        return node

    def count_nodes(self, nodes: int, depth: int, place: Place) -> None:
        """Add to the count of nodes, and stop at a file that is too large or too deep."""
        self.count += nodes
        if depth > limits.NESTING or self.count > limits.NODES:
            message = _(
                "The file nests deeper than {depth} or has over {count:,} values. Simplify it.",
                depth=limits.NESTING,
                count=limits.NODES,
            )
            raise InputError(Problem(place, message))

    def scalar(self, event: Any, place: Place, in_flow: bool) -> Node:
        text = event.value
        if event.style or not text:
            return Node(text, place)
        rest = self.lines[event.end_mark.line][event.end_mark.column :]
        if in_flow and re.fullmatch(r"\D?\d{1,3}", text) and re.match(r",\d{3}(?!\d)", rest):
            message = _(
                "Inside brackets, the comma after `{text}` ends the number. "
                "Leave the comma out, or put a space after it if these are two values.",
                text=text,
            )
            self.add_error(place, message)
        elif re.match(r" +#\d", rest) and not re.search(r"[\d円]$", text):
            self.add_error(
                place, _('The text from `#` on would be lost as a comment. Put it in "quotes".')
            )
        return Node(None if text in ("~", "null") else text, place)

    def mapping(self, children: list[Node]) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        for key, node in zip(children[::2], children[1::2], strict=True):
            name = fold(key.value) if isinstance(key.value, str) else None
            if name is None:
                self.add_error(
                    key.place, _('A key must be a word. If this is text, put it in "quotes".')
                )
            elif name in entries:
                message = _(
                    "`{key}` is a duplicate of the key on line {line}. Keep one of them.",
                    key=name,
                    line=entries[name].place.line,
                )
                self.add_error(key.place, message)
            else:
                entries[name] = Node(node.value, key.place)
        return entries


def _height(node: Node) -> int:
    children = node.value if isinstance(node.value, list) else node.entries.values()
    return 1 + max(map(_height, children), default=0)
