"""Reads what a STEP file says of each body and of each instance of a product: its name and its look.

The kernel's text names each of them by a tag, by which the kernel's result is matched with these records.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from liaisongraph_ingest.step.orphans import BODIES, REPRESENTATIONS
from liaisongraph_ingest.step.presentation import Look, Presentation
from liaisongraph_ingest.step.syntax import StepText
from liaisongraph_ingest.step.units import Units

USAGE = "NEXT_ASSEMBLY_USAGE_OCCURRENCE"
# What exporters write where the designer gave no name: a filler, an entity's number or a label's address.
_FILLER = re.compile(
    r"|none|unknown|unnamed|solid|compound|next assembly relationship|(nauo|\*[a-z]+|#)?\d+|=>\s*\[[\d:]+\]"
    r"|open cascade step translator [\d. ]+",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Details:
    """The name and look of a body or of an instance."""

    name: str | None = None
    colour: str | None = None
    layers: tuple[str, ...] = ()
    hidden: bool = False
    precision: float = 0.0  # of a body: mm within which its points are one


NO_DETAILS = Details()


def tag_of(number: int) -> str:
    """Return the name that stands for a body or a usage in the kernel's text."""
    return f"item-{number}"


class Occurrences:
    """The bodies and usages of one file."""

    def __init__(self, text: StepText, units: Units) -> None:
        self._text, self._units = text, units
        self._bodies = {body.number: body.string(0) for body in text.of_kind(*BODIES)}
        self._usages = {usage.number: usage for usage in text.of_kind(USAGE)}

    def raw_names(self) -> list[bytes]:
        """List the undecoded names, from which a code page can be guessed."""
        layers = [layer.string(0) for layer in self._text.of_kind("PRESENTATION_LAYER_ASSIGNMENT")]
        return [*self._bodies.values(), *(usage.string(1) for usage in self._usages.values()), *layers]

    def tagged(self) -> dict[int, str]:
        """Return the replacements that name each body and usage by its tag."""
        replacements = {number: self._text.renamed(number, tag_of(number)) for number in self._bodies}
        for number, usage in self._usages.items():
            tag, parent, child = tag_of(number), usage.reference(3), usage.reference(4)
            if min(parent, child) >= 0:
                replacements[number] = f"{USAGE}('{tag}','{tag}','{tag}',#{parent},#{child},$)"
        return replacements

    def details(self, decode: Callable[[bytes], str]) -> dict[str, Details]:
        """Return the details of each body and usage, by tag."""
        presentation, found = Presentation(self._text), {}

        def described(names: list[bytes], look: Look, precision: float = 0.0) -> Details:
            name = next((name for name in map(decode, names) if not _FILLER.fullmatch(name)), None)
            layers = tuple(filter(None, map(decode, look.layers)))
            return Details(name, look.colour, layers, look.hidden, precision)

        holders, contexts = defaultdict(list), dict[int, int]()
        for representation in self._text.of_kind(*REPRESENTATIONS):
            for item in self._bodies.keys() & representation.references(1):
                holders[item].append(representation.number)
                contexts.setdefault(item, representation.reference(2))
        precisions = {context: self._units.precision(context) for context in {*contexts.values(), None}}
        for number, name in self._bodies.items():
            look = presentation.of_body(number, holders[number])
            found[tag_of(number)] = described([name], look, precisions[contexts.get(number)])
        for number, usage in self._usages.items():
            names = [usage.string(at) for at in (1, 2, 5, 0)]  # name, description, designator, id
            found[tag_of(number)] = described(names, presentation.of_usage(number))
        return found
