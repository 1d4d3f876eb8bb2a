"""A month's working, in the words that its notice prints."""

from markupsafe import Markup

from notices.render.branding import Branding, Issuer
from notices.render.context.notice import Notice
from notices.render.templates import Templates

_OUR_TEMPLATES = Templates(Branding(None, Issuer("")))
"""A company's own templates never write into a page of the desk."""


def working_of(notice: Notice) -> Markup:
    """Each step with its values, and then the sum for one unit rate."""
    context = notice.context() | {"with_example": True}
    parts = ("components/working.html", "components/unit-rate.html")
    return Markup().join(_OUR_TEMPLATES.render(name, context) for name in parts)
