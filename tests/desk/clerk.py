"""A clerk at the desk, without a browser: pages are read, and their forms sent, by their labels."""

import time
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection
from urllib.parse import urljoin, urlsplit

from flask.testing import FlaskClient
from lxml import html
from werkzeug import Client, Request, Response
from werkzeug.datastructures import MultiDict

from notices.common.language import DESK, use_language
from notices.desk.access import Access
from notices.desk.app import create_app
from notices.desk.state import Desk
from tests.support import squeezed

_PATIENCE = 300  # Seconds, after which a desk is taken to hang.


@dataclass
class Page:
    clerk: "Clerk"
    response: object

    def __post_init__(self):
        self.address = self.response.request.full_path
        self.status = self.response.status_code
        is_html = self.response.mimetype == "text/html"
        self.tree = html.fromstring(self.response.text) if is_html else None

    @property
    def text(self):
        """Without spaces or line breaks."""
        return squeezed(self.tree.find(".//main").text_content())

    @property
    def title(self):
        return self.tree.find(".//h1").text_content()

    def follow(self, words):
        [link, *_others] = [a for a in self.tree.iter("a") if words in a.text_content()]
        return self.clerk.open(urljoin(self.address, link.get("href")))

    def field(self, label, inside=None):
        """The first field whose label begins with these words."""
        for each in (self.tree if inside is None else inside).iter("label"):
            if squeezed(each.text_content()).startswith(squeezed(label)):
                return each.for_element if each.get("for") else each.find(".//input")
        raise AssertionError(f"No field {label} in {self.text[:500]}")

    def value(self, label):
        return self.field(label).value

    def press(self, words, typed=None):
        """Send the form of a button. `typed` is by label, or by name after `#`; True ticks."""
        found = [b for b in self.tree.iter("button") if words in b.text_content()]
        assert found, f"No button {words} in {self.text[:500]}"
        button, form = found[0], next(found[0].iterancestors("form"))
        data = MultiDict(form.form_values())
        if button.get("name"):
            data[button.get("name")] = button.get("value")
        for label, value in (typed or {}).items():
            field = None if label.startswith("#") else self.field(label, form)
            name = label[1:] if field is None else field.get("name")
            if field is not None and field.tag == "select":
                [value] = [o.get("value") for o in field.iter("option") if o.text == value]
            if field is not None and field.get("type") == "radio":
                value = field.get("value")
            data[name] = {True: "true", False: ""}[value] if isinstance(value, bool) else value
        address = urljoin(self.address, button.get("formaction") or form.get("action") or "")
        if form.get("method") != "post":
            return self.clerk.open(address.partition("?")[0], query_string=data)
        return self.clerk.open(address, method="POST", data=data)


class Clerk:
    def __init__(self, folder, out):
        use_language(DESK)
        self.desk, self.access = Desk(folder, out, workers=1), Access(80)
        app = create_app(self.desk, self.access)
        app.testing = True
        self.client: FlaskClient = app.test_client()
        self.client.get(f"/?key={self.access.key}")

    def open(self, address="/", **request):
        """A page, after any redirection and any work in the background."""
        response = self.client.open(address, follow_redirects=True, **request)
        if response.request.path.startswith("/jobs/") and self.desk.running_job:
            self.desk.running_job.wait()
            return self.open(response.request.path)
        return Page(self, response)

    def month(self, month, page=""):
        [company] = self.desk.companies()
        return self.open(f"/company/{company}/{month}/{page}")


class RemoteClerk:
    """A clerk at a desk that is reached over HTTP."""

    def __init__(self, address):
        self.address, self.host = address, urlsplit(address).netloc
        self.client, self.waits = Client(Request.application(self._forward)), True
        self.open(f"/?{urlsplit(address).query}")

    def open(self, address="/", **request):
        base = f"http://{self.host}"
        response = self.client.open(address, base_url=base, follow_redirects=True, **request)
        for _try in range(_PATIENCE * 5):
            if not (self.waits and response.request.path.startswith("/jobs/")):
                break
            time.sleep(0.2)
            response = self.client.get(response.request.path, base_url=base, follow_redirects=True)
        return Page(self, response)

    def _forward(self, request):
        with closing(HTTPConnection(self.host, timeout=_PATIENCE)) as connection:
            target = request.environ["RAW_URI"].partition("?")[0]
            target += f"?{request.query_string.decode()}"
            connection.request(request.method, target, request.get_data(), dict(request.headers))
            answer = connection.getresponse()
            return Response(answer.read(), answer.status, answer.getheaders())
