"""The JSON Schema of an intent file, for editors and for other programs that write one."""

from __future__ import annotations

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from ..graph.terms import LG, RDF
from ..inference.knowledge import load_knowledge
from .reader import FORMAT, file_model

# Words that a rule pack may add to, so they are examples and no closed list.
_WORDS = {
    ("Liaison", "intent"): LG.JointKind,
    ("Joining", "method"): LG.JoiningMethod,
    ("Joining", "form"): LG.JoiningForm,
    ("Groove", "shape"): LG.GrooveShape,
    ("Relationship", "kind"): LG.RelationshipKind,
    ("Material", "family"): LG.MaterialFamily,
    ("Part", "category"): LG.Category,
}


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        """Allow null wherever there is a default, since an empty value counts as not given."""
        inner = self.generate_inner(schema["schema"])
        choices = [choice for choice in inner.get("anyOf", [inner]) if choice != {"type": "null"}]
        return {"anyOf": [*choices, {"type": "null"}]}

    def model_schema(self, schema: Any) -> dict[str, Any]:
        found = super().model_schema(schema)
        if schema["cls"].short_for:
            found["type"] = ["object", "string"]
        return found


def json_schema() -> dict[str, Any]:
    """Return the JSON Schema, with the ontology's keys as examples."""
    schema = file_model().model_json_schema(schema_generator=_Generator)
    described = load_knowledge().described
    for (entry, key), owl_class in _WORDS.items():
        members = [node for node in described.about if owl_class in described.values(node, RDF.type)]
        schema["$defs"][entry]["properties"][key]["examples"] = sorted(
            described.one(m, LG.key) for m in members
        )
    schema["properties"]["format"] = {"const": FORMAT, "description": "The version of this format."}
    return {
        "$schema": _Generator.schema_dialect,
        "$id": f"https://w3id.org/liaisongraph/intent-{FORMAT}.schema.json",
        **schema,
        "title": "liaisongraph intent file",
    }
