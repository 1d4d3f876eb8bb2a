"""Jinja, sandboxed: a company's templates/ first, then the built-in ones."""

import re
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.loaders import split_template_path
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from notices.common.decoding import read_text
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError
from notices.common.resources import TEMPLATES
from notices.engine.amounts import Amount
from notices.inputs.folders import file_inside
from notices.render import japanese
from notices.render.branding import Branding
from notices.render.images import data_address

BUILT_IN = "builtin/"
"""An override reaches the file that it replaces under this prefix."""


class Templates:
    def __init__(self, branding: Branding) -> None:
        self.branding = branding
        self._own = branding.folder and branding.folder / "templates"
        self.calendar = calendar = japanese.Calendar(branding.era)
        self._jinja = _Sandbox(
            loader=_Loader(branding.folder),
            extensions=[_JapaneseLines],
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            finalize=partial(_printable, calendar),
            auto_reload=False,
            optimized=False,  # Folding constants costs more than it saves.
            bytecode_cache=_COMPILED,
        )
        # These would round, turn a figure into 0 or a float, or differ from run to run.
        for name in ("float", "int", "round", "sum", "random"):
            del self._jinja.filters[name]
        del self._jinja.globals["lipsum"]
        self._jinja.filters |= _FILTERS | {"text": calendar.text, "year": calendar.year}
        self._jinja.globals |= {"company": branding.issuer, "image": self._image}

    def render(self, name: str, context: Mapping[str, object] | None = None) -> Markup:
        try:
            return Markup(self._jinja.get_template(name).render(context or {}))
        except InputError:
            raise
        except Exception as error:
            if not (place := self._blame(error)):
                raise
            reason = error.message if isinstance(error, TemplateSyntaxError) else str(error)
            if isinstance(error, TemplateNotFound):
                reason = _("there is no template {name}", name=error.name)
            message = _(
                "The template fails: {reason}. Correct this line; docs/templates.md lists the "
                "names.",
                reason=reason.rstrip(".") if reason else "",
            )
            raise InputError(Problem(place, message)) from None

    def _blame(self, error: Exception) -> Place | None:
        """The company's innermost line. With no template of its own, the fault is ours."""
        if not self._own or not self._own.is_dir():
            return None
        # Jinja rewrites the traceback so that its frames are lines of templates.
        frames = [
            Place(f.filename, f.lineno or 1) for f in traceback.extract_tb(error.__traceback__)
        ]
        for root in (self._own, TEMPLATES):
            if inside := [place for place in frames if Path(place.file).is_relative_to(root)]:
                return inside[-1]
        return None

    def _image(self, name: str) -> str:
        return data_address(file_inside(self._own or TEMPLATES, name))


class _Loader(BaseLoader):
    def __init__(self, folder: Path | None) -> None:
        self.folder = folder

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, None]:
        parts = split_template_path(template.removeprefix(BUILT_IN))
        path = TEMPLATES.joinpath(*parts)
        if self.folder and not template.startswith(BUILT_IN):
            own = self.folder.joinpath("templates", *parts)
            if own.is_file():
                try:
                    path = file_inside(self.folder, "/".join(["templates", *parts]))
                except UnreadableError as error:
                    raise InputError(Problem(Place(str(own)), str(error))) from None
        if not path.is_file():
            raise TemplateNotFound(template)
        return read_text(path), str(path), None


class _Compiled(BytecodeCache):
    """Lets companies share compiled templates. Jinja checks each against its source."""

    def __init__(self) -> None:
        self.code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self.code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


class _JapaneseLines(Extension):
    """Japanese has no spaces, so a line break in a template's prose must not become one."""

    _BREAK = re.compile(r"^\n|\n$|(?<=[^\0-~])\n|\n(?=[^\0-~])")

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"(?m)^ +", "", source)

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        in_html = (stream.name or "").endswith(".html")
        for token in stream:
            joined = in_html and token.type == "data"
            yield token._replace(value=self._BREAK.sub("", token.value)) if joined else token


_SAFE: dict[tuple[type, str], bool] = {}


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset(("+", "-", "*", "/", "//", "%", "**"))

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Jinja judges by the type and the name alone, and slowly, so each pair is judged once."""
        if isinstance(obj, type):
            return super().is_safe_attribute(obj, attr, value)
        if (key := (type(obj), attr)) not in _SAFE:
            _SAFE[key] = super().is_safe_attribute(obj, attr, value)
        return _SAFE[key]

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator in ("/", "**") or isinstance(left, Amount) or isinstance(right, Amount):
            raise TypeError(_("templates do no arithmetic, so make this a step of the tariff"))
        return super().call_binop(context, operator, left, right)


def _printable(calendar: japanese.Calendar, value: object) -> object:
    if value is None:
        raise ValueError(_("the value does not exist this month, so test it with `if` first"))
    return value if isinstance(value, str) else calendar.text(value)


def _decimals_width(amount: Amount) -> int:
    """In tenths of a digit's width."""
    decimals = str(amount).partition(".")[2]
    return 10 * len(decimals) + 5 if decimals else 0


def _aligned(amount: Amount, column: Iterable[Amount], sign: bool = False) -> Markup:
    """Padded on the right, so that its decimal point is in line with the rest of its column."""
    text = japanese.signed(amount) if sign else japanese.number(amount)
    short = max(map(_decimals_width, column)) - _decimals_width(amount)
    if short <= 0:
        return Markup.escape(text)
    return Markup('<span style="padding-right:{}.{}ch">{}</span>').format(*divmod(short, 10), text)


_FILTERS: dict[str, Callable[..., object]] = {
    "brief": japanese.brief,
    "signed": japanese.signed,
    "percent": japanese.percent,
    "direction": japanese.direction,
    "rounding": japanese.rounding,
    "circled": japanese.circled,
    "tier_title": japanese.tier_title,
    "references": lambda terms: {t.name: japanese.circled(n) + " " for n, t in enumerate(terms, 1)},
    "aligned": _aligned,
    "most_decimals": lambda column: sorted(column, key=_decimals_width)[-1:],
    "usage_range": japanese.usage_range,
}
