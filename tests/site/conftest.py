from types import SimpleNamespace

import pytest

from notices.render.documents import Renderer
from notices.site.incremental.digests import digest


@pytest.fixture
def printed(monkeypatch):
    """The HTML of each PDF that is laid out.

    The slow layout is replaced by bytes that depend on all that it would depend on.
    """
    pages = []

    def printer(renderer):
        branding = renderer.templates.branding

        def pdf(html, recurs):
            pages.append(html)
            fonts = [path.read_bytes() for path in branding.regular_fonts]
            inputs = (html, recurs, renderer.print_styles, branding.archive, fonts)
            return digest(repr(inputs)).encode()

        return SimpleNamespace(pdf=pdf)

    monkeypatch.setattr(Renderer, "printer", property(printer))
    return pages


@pytest.fixture
def page(browser):
    """A phone. Any script error or request to another host fails the test."""
    page = browser.new_page(viewport={"width": 320, "height": 640})
    faults = []
    page.on("pageerror", lambda error: faults.append(error))

    def guard(route):
        if route.request.url.startswith(("file:", "http://127.0.0.1:")):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    page.route("**/*", guard)
    yield page
    page.close()
    assert faults == []
