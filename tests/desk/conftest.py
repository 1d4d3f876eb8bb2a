import pytest

from tests.desk.clerk import Clerk


@pytest.fixture
def at_desk():
    """Seats a clerk at a company's desk. From then on, commands speak the desk's Japanese too."""
    clerks = []

    def seat(company):
        clerks.append(Clerk(company.path, company.out))
        return clerks[-1]

    yield seat
    for each in clerks:
        each.desk.stop_jobs()
