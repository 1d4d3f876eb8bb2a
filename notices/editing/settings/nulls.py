"""Edit a file that has or needs a `null`, which takes an inherited key away.

`StoredFile` knows only text, so a word stands for each `null` while the file is patched.
"""

from typing import Any

from notices.editing.stored_files import StoredFile, Values
from notices.inputs.yaml_tree.nodes import Node

NULL = "null_4c1f9b7e"


def values_with_nulls(file: StoredFile) -> Values:
    """A copy of the content to change, with `NULL` for each key that is `null`."""
    file.values()  # It raises unless the file is a mapping.
    values: Values = _plain(file.node)
    return values


def with_nulls(file: StoredFile, values: Values) -> StoredFile:
    """The file as it would be with these values, and `null` in place of each `NULL`."""
    written = values_with_nulls(file)
    if values == written and NULL not in file.text:
        return file
    changed = file.with_values(written).with_values(values)
    return changed.with_text(changed.text.replace(NULL, "null"))


def _plain(node: Node) -> Any:
    if isinstance(node.value, dict):
        return {key: _plain(each) for key, each in node.value.items()}
    if isinstance(node.value, list):
        return [_plain(each) for each in node.value]
    return NULL if node.value is None else node.value
