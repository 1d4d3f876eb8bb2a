"""JSON Schemas from the models, so that an editor completes and explains the keys."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from notices.inputs.schema.calendars_file import CalendarsFile
from notices.inputs.schema.company_file import CompanyFile
from notices.inputs.schema.month_file import MonthFile
from notices.inputs.schema.tariff_file import TariffFile
from notices.inputs.schema.validation import Model

FOLDER = "schemas"


class _ForEditors(GenerateJsonSchema):
    def default_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> Any:
        """Without `required`, since a tariff may inherit any key, and without our docstrings."""
        generated = super().model_schema(schema)
        return {
            key: value
            for key, value in generated.items()
            if key not in ("required", "title", "description")
        }


def schemas() -> dict[str, dict[str, Any]]:
    """The JSON Schema of each kind of file, by the name that it is saved under."""
    models: dict[str, type[Model]] = {
        "company": CompanyFile,
        "tariff": TariffFile,
        "month": MonthFile,
        "calendars": CalendarsFile,
    }
    generated = {
        name: model.model_json_schema(schema_generator=_ForEditors)
        for name, model in models.items()
    }
    generated["tariff"]["properties"] |= {
        "extends": {"type": "string", "description": "引き継ぐ料金表のID"},
        "revisions": {
            "type": "object",
            "additionalProperties": {"$ref": "#"},
            "description": "検針月ごとの改定内容",
        },
    }
    return generated


def link(name: str, up: str = "../") -> str:
    """The comment by which an editor finds a file's schema."""
    return f"# yaml-language-server: $schema={up}{FOLDER}/{name}.json\n"
