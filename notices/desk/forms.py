"""What a form sent."""

from flask import request

from notices.editing.boxes import Typed


def typed() -> Typed:
    """The form's values. A tick box sends "" and, if it is ticked, its value after that."""
    return Typed({name: values[-1] for name, values in request.form.lists()})
