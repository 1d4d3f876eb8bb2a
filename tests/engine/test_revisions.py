from notices.checks.review import review_company
from notices.engine.amounts import total
from tests.support import CASES, DATA

TARIFF = "tariffs/general.yaml"


def test_a_revision_applies_from_its_month_and_last_month_keeps_the_old_tariff(company):
    company.add(TARIFF, "revisions: {2022-06: {constants: {base_price: 90000}}}")
    assert company.figures("2022-05")["adjustment"] == "8.80"
    figures = company.figures()
    assert (figures["adjustment"], figures["change"]) == ("0.88", "-7.92")


def test_mappings_merge_and_lists_replace(company):
    company.write(
        "tariffs/plan.yaml",
        """\
        extends: general
        constants: {coefficient: 0.1}
        tiers: [{basic: 1000, base_rate: 150.00}]
        """,
    )
    assert company.figures(tariff="plan")["unit_rates"] == ["162.10"]


def test_a_parents_revision_reaches_a_child_but_not_the_childs_own_keys(company):
    company.add(TARIFF, "revisions: {2022-06: {constants: {base_price: 90000, coefficient: 1}}}")
    company.write("tariffs/plan.yaml", "extends: general\nconstants: {coefficient: 0.1}")
    assert company.figures(tariff="plan")["adjustment"] == "1.10"


def test_null_takes_an_inherited_key_away(company):
    company.write("tariffs/plan.yaml", "extends: general\nmodel_household: null")
    assert "model_bill" not in company.figures(tariff="plan")


def test_a_tariff_exists_only_between_from_and_until(company):
    company.write("tariffs/old.yaml", "extends: general\nuntil: 2022-05")
    company.write("tariffs/new.yaml", "extends: general\nfrom: 2022-06")
    company.write("tariffs/_base.yaml", "name: 継承用")
    entries = {
        f"{tariff} {month}" for tariff, month in review_company(company.path).results.entries
    }
    assert entries == {"general 2022-05", "general 2022-06", "old 2022-05", "new 2022-06"}
    assert "change" not in company.figures(tariff="new")


def test_causes_add_up_in_every_sample_and_case():
    folders = [*DATA.iterdir(), *CASES.iterdir()]
    ledgers = (review_company(folder).results for folder in folders if folder.is_dir())
    compared = [
        e.statement for each in ledgers for e in each.entries.values() if e.statement.comparison
    ]
    assert len(compared) > 30
    for statement in compared:
        for shift in statement.comparison.shifts:
            change = shift.now.unit_rate_with_tax - shift.before.unit_rate_with_tax
            assert total(shift.causes.values()) == change
        if household := statement.household:
            parts = [*household.line_changes.values(), household.rounding_change]
            assert total(parts) == household.change.yen
