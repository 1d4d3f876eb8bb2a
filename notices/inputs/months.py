"""Read a month's file, keeping what is readable so that all its problems are shown together."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from notices.common.language import _
from notices.common.problems import InputError, KeyPath, Problem
from notices.engine.months import Month
from notices.inputs.schema.month_file import LoadedMonth, MonthFile
from notices.inputs.schema.validation import validate
from notices.inputs.versions import unknown_tariff
from notices.inputs.yaml_tree.nodes import Node


def read_month_file(
    month: Month, node: Node, tariffs: list[str], problems: list[Problem]
) -> LoadedMonth | None:
    """As much of a month's file as is readable, or None. Its errors are added to `problems`."""
    loaded: LoadedMonth | None
    try:
        loaded = LoadedMonth(month, validate(MonthFile, node), node)
    except InputError as error:
        problems += [replace(problem, month=month) for problem in error.problems]
        loaded = _readable_prices(month, node)
    if not loaded:
        return None
    faults = list(_faults(loaded, tariffs))
    if faults:
        problems += [Problem(node.at(*path), message, month) for path, message in faults]
        return replace(loaded, whole=False)
    return loaded


def _readable_prices(month: Month, node: Node) -> LoadedMonth | None:
    """The month with its readable prices alone, so that their periods can still be checked."""

    def keys_of(entries: dict[str, Node]) -> MonthFile | None:
        with suppress(InputError):
            return validate(MonthFile, Node(entries, node.place))
        return None

    prices = node.entries.get("prices")
    if not prices or not prices.entries:
        return None
    bad = [
        name
        for name, each in prices.entries.items()
        if not keys_of({"prices": Node({name: each}, each.place)})
    ]
    given = {key: each for key, each in node.entries.items() if key == "given"}
    keys = keys_of(given | {"prices": prices.without(*bad)})
    return LoadedMonth(month, keys, node, frozenset(bad), whole=False) if keys else None


def _faults(loaded: LoadedMonth, tariffs: list[str]) -> Iterator[tuple[KeyPath, str]]:
    """Each tariff that the month names but does not exist, and each support out of its period."""
    keys = loaded.keys
    named: list[tuple[KeyPath, str]] = [(("given", name), name) for name in keys.given]
    named += [(("expect", name), name) for name in keys.expect]
    for group in ("subsidies", "aid", "notes"):
        for index, item in enumerate(getattr(keys, group)):
            named += [((group, index, "tariffs"), name) for name in item.tariffs]
            if group != "notes" and item.period and loaded.month not in item.period:
                message = _(
                    "{month} is outside this subsidy's period, {period}. "
                    "Remove it, or correct the period.",
                    month=loaded.month,
                    period=item.period,
                )
                yield (group, index, "period"), message
    yield from (
        (path, unknown_tariff(name, tariffs)) for path, name in named if name not in tariffs
    )
