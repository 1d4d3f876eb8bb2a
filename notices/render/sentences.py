"""Fill in the named sentences. Templates call this as `say("NAME", PLACEHOLDER=VALUE)`."""

from collections.abc import Mapping
from functools import cache

from jinja2 import pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from notices.common.language import _
from notices.common.problems import suggest
from notices.common.wording import Placeholder, built_in_sentences, pieces
from notices.render.branding import Issuer
from notices.render.japanese import Calendar


class Sentences:
    """The product's sentences, under those of one company."""

    def __init__(self, issuer: Issuer, calendar: Calendar) -> None:
        self._issuer, self._calendar = issuer, calendar
        self._texts = built_in_sentences() | dict(issuer.wording)

    @pass_context
    def say(self, context: Context, name: str, /, **values: object) -> Markup:
        """A sentence with its placeholders filled. The company and the months are known here."""
        if name not in self._texts:
            raise ValueError(
                _("`{text}` is unknown. {remedy}", text=name, remedy=suggest(name, self._texts))
            )
        return Markup(
            "".join(
                self._value(piece.name, values, context)
                if isinstance(piece, Placeholder)
                else piece
                for piece in _escaped_pieces(self._texts[name])
            )
        )

    def _value(self, name: str, values: Mapping[str, object], context: Context) -> Markup:
        text = self._calendar.text
        if name in values:
            value = values[name]
            return Markup.escape(value if isinstance(value, str) else text(value))
        if name == "company":
            return Markup.escape(self._issuer.name)
        if name == "month":
            return Markup.escape(text(context["month"]) + context["month_label"])
        if name == "previous_month":
            label = context["previous"].tariff.month_label
            return Markup.escape(text(context["previous_month"]) + label)
        raise ValueError(_("the sentence needs a value for `{name}`", name=name))


@cache
def _escaped_pieces(sentence: str) -> tuple[str | Placeholder, ...]:
    """A sentence is text: it has no markup, but keeps the lines that it was written in."""
    return tuple(
        str(Markup.escape(piece)).replace("\n", "<br>") if isinstance(piece, str) else piece
        for piece in pieces(sentence)
    )
