"""A printed formula, evaluated again by Python itself, gives the printed result."""

import re
from fractions import Fraction

from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from notices.checks.review import review_company
from notices.render.context.working import printed_steps
from notices.render.japanese import number
from tests import support

leaves = st.sampled_from(["lng", "base_price", "coefficient", "tax", "(1 + tax)", "100", "0.482"])
formulas = st.recursive(
    leaves | st.just("negative"),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*/"), inner)
        | inner.map("({})".format)
        | inner.map("-{}".format)
    ),
    max_leaves=7,
)


def evaluated(printed):
    plain = re.sub("円/t|円/m³|[,…]", "", printed).translate(str.maketrans("＋－−×÷", "+--*/"))
    return eval(re.sub(r"[\d.]+", r"Fraction('\g<0>')", plain), {"Fraction": Fraction})


@settings(max_examples=120, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(formula=formulas, lng=st.integers(40000, 160000))
def test_a_printed_formula_gives_the_printed_result(company, formula, lng):
    steps = (
        f"  negative: {{formula: -0.37}}\n  trial: {{formula: '{formula}', round: 0.01 floor}}\n"
    )
    company.write("tariffs/general.yaml", support.TARIFF.replace("steps:\n", "steps:\n" + steps))
    company.month("2022-05", lng)
    entries = list(review_company(company.path).results.entries.values())
    assume(entries)  # It may divide by zero.
    for step in printed_steps(entries[0].statement.rates):
        value = evaluated(step.values)
        assert abs(value - evaluated(number(step.exact))) < Fraction(1, 10**6)
        if step.name in ("trial", "adjustment"):
            assert Fraction(value * 100 // 1, 100) == evaluated(number(step.value))
