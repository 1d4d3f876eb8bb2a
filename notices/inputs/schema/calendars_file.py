"""calendars.yaml: the consumption tax and the national subsidy, by reading month."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from notices.common.language import _
from notices.common.problems import KeyPath, UnreadableError, refuse
from notices.engine.months import Period
from notices.inputs.schema.fields import Flag, MonthText, PeriodText, Ratio, YenPerM3, short_for
from notices.inputs.schema.validation import Model
from notices.inputs.values.dates import read_period


def _each_month_once(written: Any) -> Any:
    refuse(_overlaps(list(written) if isinstance(written, dict) else []))
    return written


def _overlaps(texts: list[str]) -> Iterator[tuple[KeyPath, str]]:
    seen: dict[str, Period] = {}
    for text in texts:
        try:
            period = read_period(text)
        except UnreadableError:
            continue  # The key's own check reports it.
        for other, earlier in seen.items():
            if period.first in earlier or earlier.first in period:
                message = _(
                    "`{text}` shares a month with `{other}`. List each month once.",
                    text=text,
                    other=other,
                )
                yield (text,), message
        seen[text] = period


class RoundKeys(Model):
    """The national subsidy in one run of months."""

    per_m3: YenPerM3 = Field(description="1m³あたりの値引き（税込）。支援のない月は 0")
    provisional: Flag = Field(False, description="true: 公式の発表ではまだ確かめていない")


class CalendarsFile(Model):
    """The keys of calendars.yaml."""

    tax: Annotated[dict[MonthText, Ratio], BeforeValidator(_each_month_once)] = Field(
        {}, description="消費税率が変わる検針月と、新しい税率"
    )
    national_subsidy: Annotated[
        dict[PeriodText, Annotated[RoundKeys, short_for("per_m3")]],
        BeforeValidator(_each_month_once),
    ] = Field({}, description="検針月ごとの、都市ガスへの国の支援（円/m³、税込）")
