"""Jinja's sandbox, which here also refuses arithmetic on figures."""

from typing import Any

from jinja2 import Undefined
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from notices.common.language import _
from notices.engine.amounts import Amount
from notices.render.former_names import FORMER_NAMES

_SAFE: dict[tuple[type, str], bool] = {}


class Sandbox(ImmutableSandboxedEnvironment):
    """An environment in which a template can change nothing and compute no figure."""

    intercepted_binops = frozenset(("+", "-", "*", "/", "//", "%", "**"))

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Jinja's own answer, which is slow and depends only on the type and the name."""
        if isinstance(obj, type):
            return super().is_safe_attribute(obj, attr, value)
        key = type(obj), attr
        if key not in _SAFE:
            _SAFE[key] = super().is_safe_attribute(obj, attr, value)
        return _SAFE[key]

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        """Apply an operator, unless that would be arithmetic on a figure or give a float."""
        if operator in ("/", "**") or isinstance(left, Amount) or isinstance(right, Amount):
            raise TypeError(_("templates do no arithmetic, so make this a step of the tariff"))
        return super().call_binop(context, operator, left, right)

    def getattr(self, obj: Any, attribute: str) -> Any:
        """`obj.attribute`, under its present name or a former one."""
        return _or_former(super().getattr(obj, attribute), obj, attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        """`obj[argument]`, by which filters such as `map` read attributes."""
        return _or_former(super().getitem(obj, argument), obj, argument)


def _or_former(found: object, obj: object, name: object) -> object:
    if isinstance(found, Undefined) and isinstance(name, str) and (type(obj), name) in FORMER_NAMES:
        return FORMER_NAMES[type(obj), name](obj)
    return found
