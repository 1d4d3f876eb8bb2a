"""Let in only the user who has the printed address, and only by the desk's own forms."""

import hmac
import secrets
from collections import OrderedDict
from hashlib import sha256
from threading import Lock

from flask import Flask, abort, g, redirect, request
from flask.typing import ResponseReturnValue
from werkzeug import Response

from notices.site.local_server import refuse_other_hosts

TOKEN = "token"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
PREVIEW_POLICY = (
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    "form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
)
"""For a company's own templates: no script, no form, no request, and an origin of their own."""
_FORMS_REMEMBERED = 200


class Access:
    """One run's key, and the checks of every request."""

    def __init__(self, port: int) -> None:
        self.key = secrets.token_urlsafe(32)
        self._cookie = f"desk-{port}"  # A browser shares cookies between a host's ports.
        self._posting = Lock()
        self._answered: OrderedDict[str, str] = OrderedDict()

    def guard(self, app: Flask) -> None:
        """Put the checks before, and the headers after, all of an application's requests."""
        app.before_request(refuse_other_hosts)
        app.before_request(self._check_key)
        app.before_request(self._check_form)
        app.after_request(self._note_answer)
        app.after_request(_add_headers)
        app.teardown_request(self._release)
        app.jinja_env.globals["form_token"] = lambda: self._token(secrets.token_hex(8))

    def _check_key(self) -> ResponseReturnValue | None:
        if _same(request.args.get("key", ""), self.key):
            response = redirect("/")  # The key leaves the address bar.
            response.set_cookie(self._cookie, self.key, httponly=True, samesite="Strict")
            return response
        if not _same(request.cookies.get(self._cookie, ""), self.key):
            abort(403)
        return None

    def _check_form(self) -> ResponseReturnValue | None:
        """Forms are taken one at a time. One that comes twice gets its first answer again."""
        if request.method in ("GET", "HEAD"):
            return None
        if request.headers.get("Origin", f"http://{request.host}") != f"http://{request.host}":
            abort(403)
        token = request.form.get(TOKEN, "")
        if not _same(token, self._token(token.partition(".")[0])):
            abort(403)
        files = [(each.filename, request.content_length) for each in request.files.values()]
        posted = (request.path, list(request.form.lists()), files)
        self._posting.acquire()
        g.form_digest = sha256(ascii(posted).encode()).hexdigest()
        first = self._answered.get(g.form_digest)
        return redirect(first, 303) if first else None

    def _note_answer(self, response: Response) -> Response:
        if "form_digest" in g and response.status_code == 303:
            self._answered[g.form_digest] = response.location
            if len(self._answered) > _FORMS_REMEMBERED:
                self._answered.popitem(last=False)
        return response

    def _release(self, _error: BaseException | None) -> None:
        if g.pop("form_digest", None):
            self._posting.release()

    def _token(self, nonce: str) -> str:
        """Each page's forms have their own, so a form that is filled in afresh is a new one."""
        return f"{nonce}.{hmac.new(self.key.encode(), ascii(nonce).encode(), sha256).hexdigest()}"


def _same(given: str, secret: str) -> bool:
    return hmac.compare_digest(ascii(given), ascii(secret))


def _add_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
    # Going back shows a page afresh, but the answer to a form as it was, without sending it again.
    response.headers["Cache-Control"] = "no-store" if request.method == "GET" else "no-cache"
    return response
