"""Enter: the figures that the month's tariffs need, its subsidies, notes and date."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from notices.common.problems import InputError, os_message
from notices.desk import forms
from notices.desk.state import company_folder, go_to
from notices.editing.boxes import TypingError
from notices.editing.month_editor import MonthEditor
from notices.editing.stored_files import ChangedMeanwhileError
from notices.engine.months import Month
from notices.inputs.companies import load_company

pages = Blueprint("enter", __name__)


@pages.route("/<month:month>/enter", methods=["GET", "POST"])
def show(month: Month) -> ResponseReturnValue:
    """The month's boxes. A save that is refused shows them again with all that was typed."""
    folder, typed = company_folder(), forms.typed()
    editor = MonthEditor.of(load_company(folder), month)
    refusal: dict[str, object] = {}
    if request.method == "POST":
        try:
            editor.save(typed, request.form.get("stamp", ""))
            return go_to("check.show", month=month)
        except TypingError as error:
            refusal = {"faults": error.faults}
        except ChangedMeanwhileError as error:
            refusal = {"conflict": str(error)}
        except InputError as error:
            refusal = {"problems": error.problems}
        except OSError as error:
            refusal = {"faults": {"": os_message(error)}}
    page = render_template("enter.html", month=month, editor=editor, typed=typed, **refusal)
    return page, 409 if "conflict" in refusal else 422 if refusal else 200


@pages.post("/<month:month>/discard")
def discard(month: Month) -> ResponseReturnValue:
    """Take back a month that was started by mistake."""
    MonthEditor.of(load_company(company_folder()), month).discard(request.form.get("stamp", ""))
    return go_to("home.show")
