"""Jinja, sandboxed: a company's templates/ first, then the built-in ones."""

import re
import traceback
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from jinja2.loaders import split_template_path
from markupsafe import Markup

from notices.common.decoding import read_text
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError
from notices.common.resources import TEMPLATES
from notices.inputs.folders import file_inside
from notices.render import japanese
from notices.render.branding import Branding
from notices.render.compiled_templates import COMPILED
from notices.render.filters import FILTERS
from notices.render.images import data_address
from notices.render.sandbox import Sandbox
from notices.render.sentences import Sentences

BUILT_IN = "builtin/"
"""An override reaches the file that it replaces under this prefix."""
_MACROS = "components/macros.html"


class Templates:
    """One company's templates."""

    def __init__(self, branding: Branding) -> None:
        self.branding = branding
        self._own = branding.folder / "templates" if branding.folder else None
        self.calendar = calendar = japanese.Calendar(branding.era)
        self._jinja = Sandbox(
            loader=_Loader(branding.folder),
            extensions=[JapaneseLines],
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            finalize=partial(_printable, calendar),
            auto_reload=False,
            optimized=False,  # Folding constants costs more than it saves.
            bytecode_cache=COMPILED,
        )
        # These would round, turn a figure into 0 or a float, or differ from run to run.
        for name in ("float", "int", "round", "sum", "random"):
            del self._jinja.filters[name]
        del self._jinja.globals["lipsum"]
        self._jinja.filters |= FILTERS | {"text": calendar.text, "year": calendar.year}
        self._jinja.globals |= {
            "company": branding.issuer,
            "image": self._image,
            "is_replaced": self._is_replaced,
            "say": Sentences(branding.issuer, calendar).say,
        }

    def render(self, name: str, context: Mapping[str, object] | None = None) -> Markup:
        """A template, filled in. A fault in a company's own raises `InputError` with its line."""
        try:
            return Markup(self._jinja.get_template(name).render(context or {}))
        except InputError:
            raise
        except Exception as error:
            place = self._failing_line(error)
            if not place:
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

    def _failing_line(self, error: Exception) -> Place | None:
        """The company's innermost line. With no template of its own, the fault is ours."""
        if not self._own or not self._own.is_dir():
            return None
        # Jinja rewrites the traceback so that its frames are lines of templates.
        frames = [
            Place(f.filename, f.lineno or 1) for f in traceback.extract_tb(error.__traceback__)
        ]
        for root in (self._own, TEMPLATES):
            inside = [place for place in frames if Path(place.file).is_relative_to(root)]
            if inside:
                return inside[-1]
        return None

    def _is_replaced(self, name: str) -> bool:
        """Whether the company has its own template of this name."""
        return bool(self._own and self._own.joinpath(*split_template_path(name)).is_file())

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
        source = read_text(path)
        if template == _MACROS and not path.is_relative_to(TEMPLATES):
            source += _macros_missing_from(source)
        return source, str(path), None


def _macros_missing_from(source: str) -> str:
    """Jinja that gives a company's copy of the macros those that were added after it was made."""
    defined = re.compile(r"\{%-? *macro +(\w+)")
    missing = set(defined.findall(read_text(TEMPLATES / _MACROS))) - set(defined.findall(source))
    exports = "".join(f"{{% set {name} = _builtin.{name} %}}" for name in sorted(missing))
    return f'{{% import "{BUILT_IN}{_MACROS}" as _builtin %}}{exports}'


class JapaneseLines(Extension):
    """Japanese has no spaces, so a line break in a template's prose must not become one."""

    _BREAK = re.compile(r"^\n|\n$|(?<=[^\0-~])\n|\n(?=[^\0-~])")

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"(?m)^ +", "", source)

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        in_html = (stream.name or "").endswith(".html")
        for token in stream:
            joined = in_html and token.type == "data"
            yield token._replace(value=self._BREAK.sub("", token.value)) if joined else token


def _printable(calendar: japanese.Calendar, value: object) -> object:
    if value is None:
        raise ValueError(_("the value does not exist this month, so test it with `if` first"))
    return value if isinstance(value, str) else calendar.text(value)
