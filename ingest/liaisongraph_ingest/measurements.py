"""Measures a model that has been read: contacts, form features, shape descriptors and fastener seats."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from liaisongraph_ingest.cache.code_version import code_version
from liaisongraph_ingest.cache.codec import encode
from liaisongraph_ingest.cache.records import cached, content_digest, recall, remember
from liaisongraph_ingest.cache.store import NO_CACHE, Cache, key_of
from liaisongraph_ingest.contacts import find_contacts
from liaisongraph_ingest.contacts.records import Touching
from liaisongraph_ingest.descriptors.records import Descriptors
from liaisongraph_ingest.features.records import Feature
from liaisongraph_ingest.process.fork import ForkedTask
from liaisongraph_ingest.process.work_queue import parallel_map
from liaisongraph_ingest.records import Model, Notice, Shape
from liaisongraph_ingest.seats import find_seats, with_mountings
from liaisongraph_ingest.seats.records import Seats
from liaisongraph_ingest.shape_analysis import ShapeAnalysis, analyse_shape
from liaisongraph_ingest.tolerances import Tolerances

FeaturesByShape = dict[str, tuple[Feature, ...]]


@dataclass(frozen=True, eq=False)
class Measurements:
    """A model with all that was measured on it. Features and descriptors are listed by shape key."""

    model: Model
    tolerances: Tolerances
    touching: Touching
    features: FeaturesByShape
    descriptors: dict[str, Descriptors]
    seats: Seats
    notices: tuple[Notice, ...]  # from reading and from every step


def measure(
    model: Model,
    tolerances: Tolerances = Tolerances(),  # noqa: B008
    progress: Callable[[str], None] = lambda step: None,
    cache: Cache = NO_CACHE,
) -> Measurements:
    """Run every measuring step on a model, or take its result from the cache. None needs the kernel."""
    progress("Finding contacts")
    digests = {key: content_digest(shape) for key, shape in model.shapes.items()} if cache else {}
    # Seats and mountings depend on many parts at once, so they are kept for the assembly as a whole.
    whole = key_of(code_version(__name__), tolerances, digests, encode(model.parts)) if cache else ""
    seats: Seats | None = recall(cache, whole)

    def analyse_shapes() -> tuple[dict[str, ShapeAnalysis], Seats]:
        found = _analyses(model.shapes, digests, cache)
        descriptors = {key: each.descriptors for key, each in found.items()}
        return found, seats or find_seats(model, descriptors, tolerances)

    with ForkedTask(analyse_shapes) as task:  # this needs no contacts, so it runs beside their search
        touching = find_contacts(model, tolerances, cache, digests)
        progress("Recognising form features")
        analyses, shank_seats = task.result()
    features = {key: each.features for key, each in analyses.items()}
    descriptors = {key: each.descriptors for key, each in analyses.items()}
    if seats is None:
        progress("Measuring holes and what sits in them")
        seats = remember(cache, whole, with_mountings(shank_seats, model, features, touching))
    notices = (*model.notices, *touching.notices, *_feature_notices(model, analyses))
    return Measurements(model, tolerances, touching, features, descriptors, seats, notices)


def _analyses(shapes: dict[str, Shape], digests: dict[str, str], cache: Cache) -> dict[str, ShapeAnalysis]:
    """Analyse the shapes, the largest first, with the help of any core that the contact search leaves."""
    keys = sorted(shapes, key=lambda key: -len(shapes[key].mesh.triangles))
    found = parallel_map(lambda key: _analysis(shapes[key], digests.get(key), cache), keys)
    by_key = dict(zip(keys, found, strict=True))
    return {key: by_key[key] for key in shapes}


def _analysis(shape: Shape, digest: str | None, cache: Cache) -> ShapeAnalysis:
    key = key_of(code_version(analyse_shape.__module__), digest) if cache else ""
    return cached(cache, key, lambda: analyse_shape(shape))


def _feature_notices(model: Model, analyses: dict[str, ShapeAnalysis]) -> Iterator[Notice]:
    for key, analysis in analyses.items():
        if analysis.problems:
            parts = [part for part in model.parts if part.shape == key]
            message = f"Some form features of {parts[0].product.name} are unknown"
            paths = tuple(part.path for part in parts)
            yield Notice("features-incomplete", f"{message}: {' '.join(analysis.problems)}", paths)
