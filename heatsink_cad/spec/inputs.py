"""The report's table of inputs, with each default marked."""

from collections.abc import Iterator, Mapping

from heatsink_cad.catalog.families import designed_families
from heatsink_cad.spec.design import Input
from heatsink_cad.spec.range_types import Several
from heatsink_cad.spec.section import Block, Section, type_of

# Sections that apply, with their defaults, even when the spec leaves them out.
_IMPLIED = {"cooling", "goal", "cost"}  # and each family's


def list_inputs(
    section: Section, derived: Mapping[str, str], prefix: str = "", defaults: bool = True
) -> Iterator[Input]:
    """`derived` holds the defaults that follow from other keys. An empty one does not apply."""
    for name, field in type(section).model_fields.items():
        key, value, kind = prefix + name, getattr(section, name), type_of(field)
        applies = defaults and derived.get(key) != ""
        implied = key in _IMPLIED or key.removeprefix("sink.") in designed_families()
        if value is None and implied and isinstance(kind, Block):
            value = kind.model()
        if isinstance(value, Section):
            yield from list_inputs(value, derived, f"{key}.", applies)
        elif value and isinstance(kind, Several) and isinstance(kind.item, Block) and kind.itemised:
            for index, item in enumerate(value):
                yield from list_inputs(item, derived, f"{key}[{index}].", applies)
        elif section.given(name):
            yield Input(key, kind.show(value) or "none", default=False)
        elif applies:
            extra = field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
            if text := derived.get(key) or (extra.get("x-absent") if value is None else kind.show(value)):
                yield Input(key, str(text), default=True)
