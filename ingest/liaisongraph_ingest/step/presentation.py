"""Reads the colours, layers and visibility that a STEP file gives its bodies and its instances."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from liaisongraph_ingest.step.syntax import StepText

_STYLED = ("STYLED_ITEM", "OVER_RIDING_STYLED_ITEM", "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM")
_NAMED_COLOURS = {
    b"black": "#000000",
    b"red": "#ff0000",
    b"green": "#00ff00",
    b"blue": "#0000ff",
    b"yellow": "#ffff00",
    b"magenta": "#ff00ff",
    b"cyan": "#00ffff",
    b"white": "#ffffff",
}
_STYLE_DEPTH = 8  # entities from a style assignment down to its colour
_SAMPLED_FACES = 25  # of one body, to find the colour that most of it has


@dataclass(frozen=True)
class Look:
    """How a body or an instance is shown. Layer names are not yet decoded."""

    colour: str | None = None  # "#rrggbb"
    layers: tuple[bytes, ...] = ()
    hidden: bool = False


class Presentation:
    """An index of a file's styles, layers and invisibility, by the entity that they apply to."""

    def __init__(self, text: StepText) -> None:
        self._text = text
        self._styles: dict[int, list[int]] = defaultdict(list)  # styled items by target, the strongest last
        self._colours: dict[int, str | None] = {}
        targets = {}
        for number in text.numbers_of(*_STYLED):
            if (target := self._target(number)) is not None:
                targets[number] = target
                self._styles[target].append(number)
        invisible = {item for entity in text.of_kind("INVISIBILITY") for item in entity.references(0)}
        self._layers: dict[int, list[bytes]] = defaultdict(list)
        visible_layers, hidden_layers = set[int](), set[int]()
        for layer in text.of_kind("PRESENTATION_LAYER_ASSIGNMENT"):
            members = [targets.get(item, item) for item in layer.references(2)]
            for member in members:
                self._layers[member].append(layer.string(0))
            (hidden_layers if layer.number in invisible else visible_layers).update(members)
        self._hidden = {targets.get(item, item) for item in invisible} | (hidden_layers - visible_layers)

    def of_body(self, body: int, representations: Sequence[int]) -> Look:
        """Return the look of a body: that of most of its faces, else its own, else its representation's."""
        if not (self._styles or self._layers or self._hidden):
            return Look()
        shells = self._text.links(body)[:1]
        faces = [face for shell in shells for face in self._text.links(shell)]
        owners = [body, *shells, *representations]
        own = next(filter(None, map(self._colour_of, owners)), None)
        sample = faces[:: len(faces) // _SAMPLED_FACES + 1]
        colours = Counter(self._colour_of(face) or own for face in sample)
        layers = self._layers_of(owners)
        if not layers and faces:
            first = self._layers_of(faces[:1])
            layers = tuple(name for name in first if all(name in self._layers.get(f, ()) for f in sample))
        hidden = not self._hidden.isdisjoint(owners) or (bool(faces) and self._hidden.issuperset(faces))
        return Look(colours.most_common(1)[0][0] if colours else own, layers, hidden)

    def of_usage(self, usage: int) -> Look:
        """Return the look that one placement of a product has, over that of the product's bodies."""
        return Look(self._colour_of(usage), self._layers_of([usage]), usage in self._hidden)

    def _layers_of(self, entities: Iterable[int]) -> tuple[bytes, ...]:
        return tuple(dict.fromkeys(name for entity in entities for name in self._layers.get(entity, ())))

    def _target(self, styled: int) -> int | None:
        """Return what a styled item applies to: its item, or a usage if it holds in that context only."""
        text = self._text
        if text.kind_of(styled) == _STYLED[0] and not self._has_contexts:
            return next(reversed(text.links(styled)), None)  # spares parsing one for each face
        entity = text[styled]
        styles = (text[number] for number in entity.references(1))
        contexts = entity.references(4) or [
            style.reference(1) for style in styles if style.kind == "PRESENTATION_STYLE_BY_CONTEXT"
        ]
        usages = [self._usages[context] for context in contexts if context in self._usages]
        if len(usages) > 1:  # one instance inside one instance of a sub-assembly
            return None
        return usages[0] if usages else entity.reference(2)

    @cached_property
    def _has_contexts(self) -> bool:
        return self._text.count("PRESENTATION_STYLE_BY_CONTEXT") > 0

    @cached_property
    def _usages(self) -> dict[int, int]:
        """The usage that each representation or representation relationship stands for."""
        return {
            context: owner
            for context, definition in self._shape_definitions()
            if self._text.kind_of(owner := self._text[definition].reference(2)).startswith("NEXT_ASSEMBLY")
        }

    def _shape_definitions(self) -> Iterator[tuple[int, int]]:
        for link in self._text.of_kind("SHAPE_DEFINITION_REPRESENTATION"):
            yield link.reference(1), link.reference(0)
        for link in self._text.of_kind("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"):
            yield link.reference(0), link.reference(1)

    def _colour_of(self, target: int) -> str | None:
        for styled in reversed(self._styles.get(target, ())):
            for style in self._text[styled].references(1):
                if colour := self._surface_colour(style, _STYLE_DEPTH):
                    return colour
        return None

    def _surface_colour(self, number: int, depth: int) -> str | None:
        """Follow a style down to its surface colour, passing over the styles of curves and points."""
        if number not in self._colours:
            kind, colour = self._text.kind_of(number), None
            if kind == "COLOUR_RGB" and len(shares := self._text[number].numbers()) == 3:
                colour = "#" + "".join(f"{round(255 * min(max(share, 0), 1)):02x}" for share in shares)
            elif kind == "DRAUGHTING_PRE_DEFINED_COLOUR":
                colour = _NAMED_COLOURS.get(self._text[number].string(0).lower())
            elif depth and kind.startswith(("PRESENTATION_STYLE", "SURFACE_S", "FILL_AREA_STYLE")):
                below = (self._surface_colour(link, depth - 1) for link in self._text.links(number))
                colour = next(filter(None, below), None)
            self._colours[number] = colour
        return self._colours[number]
