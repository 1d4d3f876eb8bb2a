"""Check a tree of nodes against a model, and say in our own words where and why it fails."""

from collections.abc import Iterator
from typing import Any, TypeVar, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from notices.common.language import _
from notices.common.problems import FaultsError, InputError, KeyPath, Problem, nearest, suggest
from notices.inputs.yaml_tree.nodes import Node


class Model(BaseModel):
    """A mapping in a user's file. Its descriptions are Japanese: editors show them to the clerk."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _prepare(cls, written: object) -> object:
        if not isinstance(written, dict) or cls.model_config["extra"] == "allow":
            return written
        fields = {field.alias or name: field for name, field in cls.model_fields.items()}
        # The error for an unknown key carries its value, so let that be the keys to suggest from.
        return {
            key: value if key in fields else list(fields)
            for key, value in written.items()
            if not (value == "" and key in fields and _may_be_empty(fields[key]))
        }


def _may_be_empty(field: Any) -> bool:
    """Whether a key, such as `notes:`, may have nothing under it. Any other blank is an error."""
    return not field.is_required() and get_origin(field.annotation) in (dict, tuple)


M = TypeVar("M", bound=Model)


def validate(model: type[M], node: Node) -> M:
    """A tree read as `model`. Raises `InputError` with every fault, each at its line."""
    try:
        return model.model_validate(node.plain())
    except ValidationError as error:
        faults = _faults(error.errors())
        raise InputError(*(Problem(node.at(*path), text) for path, text in faults)) from None


def _faults(errors: list[ErrorDetails]) -> Iterator[tuple[KeyPath, str]]:
    """Each error's path and message. A missing key is left out if its misspelling is reported."""
    misspelt = {
        (*error["loc"][:-1], nearest(str(error["loc"][-1]), error["input"]))
        for error in errors
        if error["type"] == "extra_forbidden"
    }
    for error in errors:
        cause = error.get("ctx", {}).get("error")
        if isinstance(cause, FaultsError):
            yield from (((*error["loc"], *path), text) for path, text in cause.faults)
        elif not (error["type"] == "missing" and error["loc"] in misspelt):
            yield error["loc"], _message(error)


def _message(error: ErrorDetails) -> str:
    keys = [step for step in error["loc"] if isinstance(step, str) and step != "[key]"]
    key = keys[-1] if keys else "YAML"
    if error["input"] == "":
        return _("`{key}` is blank. Fill it in.", key=key)
    match error["type"]:
        case "value_error":
            return f"`{key}`: {error['ctx']['error']}"
        case "missing":
            return _("`{key}` is missing. Add it.", key=key)
        case "extra_forbidden":
            return _(
                "`{key}` is not a key here. {remedy}", key=key, remedy=suggest(key, error["input"])
            )
        case "tuple_type":
            return _("`{key}` must be a list. Begin each item on its own line with `- `.", key=key)
        case "too_long":
            return _(
                "`{key}` has over {limit} items. Use fewer.",
                key=key,
                limit=error["ctx"]["max_length"],
            )
        case _:
            return _(
                "`{key}` must hold `key: value` lines. Write them beneath it, indented.", key=key
            )
