"""What a build puts into the site, and what it keeps out."""

import re

import pytest

from tests.site.outputs import dead_links, published
from tests.support import files_under


@pytest.mark.parametrize("narrowing", [("--month", "2022-05"), ("--tariff", "plan")])
def test_narrowing_drops_nothing_from_the_archive(company, printed, narrowing):
    company.write("tariffs/plan.yaml", "extends: general")
    company.ok("build")
    before = published(company.out)
    company.ok("build", *narrowing)
    assert published(company.out) == before


def test_drafts_and_withheld_months_stay_out_of_the_site(company, printed):
    company.add("company.yaml", "approval: required")
    company.month("2022-04", 87650, "publish: false")
    company.ok("approve", "--month", "2022-05")
    company.ok("build")
    site = files_under(company.out / "site")
    assert not [path for path in site if re.search(r"2022-0[46]|(^|/)\.", path)]
    assert not [path for path, data in site.items() if b"209.68" in data]
    assert (company.out / "drafts/gas/general/2022-06.pdf").is_file()
    assert site["gas/general/latest.pdf"] == site["gas/general/2022-05.pdf"]


def test_the_samples_have_no_dead_link(samples):
    assert dead_links(samples) == []
