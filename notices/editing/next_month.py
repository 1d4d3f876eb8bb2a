"""The next month's file: exactly what the tariffs need, filled in as far as earlier months know."""

from collections.abc import Iterator
from datetime import date

from notices.checks import calendars
from notices.common.language import _
from notices.editing.month_form import CUSTOMS_UNIT, Field, Form, customs_text
from notices.engine.months import Month, Period
from notices.engine.schemes import Price
from notices.engine.tariffs import Supply, Tariff
from notices.inputs.companies import Company
from notices.inputs.schema.month_file import FigureKeys, SupportKeys
from notices.render.japanese import Calendar


def month_to_start(company: Company) -> Month:
    if company.months:
        return max(company.months) + 1
    today = date.today()
    starts = [history.versions[0].start for history in company.tariffs.values() if history]
    return max(Month(today.year, today.month) + 1, min(start or Month(1, 1) for start in starts))


def tariffs_in(company: Company, month: Month) -> list[Tariff]:
    versions = (history.at(month) for history in company.tariffs.values() if history)
    return [version.tariff for version in versions if version]


def form_for(company: Company, month: Month, tariffs: list[Tariff]) -> Form:
    form = Form(company.folder, month)
    known: dict[tuple[str, Period], FigureKeys] = {
        (name, period): keys
        for source in filter(None, company.months.values())
        for name, figures in source.keys.prices.items()
        for period, keys in figures.items()
    }
    for tariff in tariffs:
        for price in tariff.scheme.prices_needed():
            period = tariff.scheme.period_of(price, month)
            form.prices.setdefault(price.name, {}).update(_fields(price, period, known))
        for step in tariff.scheme.steps:
            if step.formula is None:
                form.given[tariff.id] = Field(step.name, f"{tariff.name}の{step.label}", step.unit)
    if last := company.months.get(month - 1):
        for group in ("subsidies", "aid"):
            nodes = last.node.entries[group].value if getattr(last.keys, group) else []
            pairs = zip(
                getattr(last.keys, group), nodes if isinstance(nodes, list) else [], strict=True
            )
            if running := [node.plain() for keys, node in pairs if _runs_on(keys, group, month)]:
                form.carried[group] = running
    return form


def _fields(
    price: Price, period: Period, known: dict[tuple[str, Period], FigureKeys]
) -> Iterator[tuple[Period, Field]]:
    months = [known.get((price.name, each)) for each in period.split()]
    by_customs = any(keys and keys.tonnes for keys in months)
    for each in period.split() if price.mean or by_customs else (period,):
        label = f"{price.label} {Calendar(era=False).text(each)}"
        keys = known.get((price.name, each))
        if keys and keys.tonnes:
            yield (
                each,
                Field(str(each), label, "貿易統計", customs_text(keys.tonnes, keys.thousand_yen)),
            )
        elif by_customs:
            yield each, Field(str(each), label, CUSTOMS_UNIT)
        else:
            value = str(keys.price.amount) if keys and keys.price else ""
            yield each, Field(str(each), label, price.unit, value)


def _runs_on(keys: SupportKeys, group: str, month: Month) -> bool:
    """Without a period, aid is for its one month, and a subsidy runs until it is known to end."""
    if keys.period:
        return month in keys.period
    ended = (
        keys.by in ("", *calendars.NATIONAL)
        and (known := calendars.national_subsidy(month)) is not None
        and not known
    )
    return group == "subsidies" and not ended


def subsidy_advice(month: Month, tariffs: list[Tariff]) -> str | None:
    if not any(tariff.supply is Supply.CITY for tariff in tariffs):
        return None
    known = calendars.national_subsidy(month)
    if known is None:
        return _(
            "The national subsidy is known only up to {until}. "
            "Whether {month} has one is not known: see {source}",
            until=calendars.SUBSIDY_KNOWN_UNTIL,
            month=month,
            source=calendars.SUBSIDY_SOURCE,
        )
    return (
        _(
            "City gas has a national subsidy of {amount} yen/m³ in {month}.",
            amount=known,
            month=month,
        )
        if known
        else None
    )
