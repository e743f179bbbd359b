"""States the results of a variation study as facts."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from pyoxigraph import NamedNode

from ...graph.facts import Facts, child
from ...graph.terms import LG
from ...mechanics.deviations import Play, Source
from ...mechanics.words import number_words
from ...support.formatting import rounded
from ..constraints.results import ordered_pair
from .stackups import Refusal, Result, Variation

NAME = "variation"

_BINS = 48
_TAIL = 0.00135  # beyond three standard deviations
_NO_SPREAD = 1e-7


def limit_words(limits: Sequence[float | None], unit: str) -> str:
    """Write a lower and an upper limit, either of which may be None, as a phrase."""
    least, greatest = (None if each is None else number_words(each, 4) for each in limits)
    if least and greatest:
        return f"{least} to {greatest} {unit}"
    return f"at least {least} {unit}" if least else f"at most {greatest} {unit}"


def facts_of(study: Variation) -> Facts:
    """Return an `lg:VariationStudy` with an `lg:MeasurementResult` for each measurement."""
    facts, node = Facts(), study.exact.network.graph.node("study", NAME)
    root = facts.add(node, LG.VariationStudy, label="variation study", sampleCount=study.samples)
    facts.add(root, randomSeed=study.seed, expectedYield=study.overall_yield)
    facts.add(root, idleTolerance=[] if study.refusals else _idle_tolerances(study))
    outcomes: list[Result | Refusal] = [*study.results, *study.refusals]
    for number, outcome in enumerate(outcomes, 1):
        measurement = outcome.measurement
        node = facts.add(
            child(measurement.node, "result"),
            LG.MeasurementResult,
            label=measurement.name,
            ordinal=number,
            ofMeasurement=measurement.node,
            involvesPart=measurement.parts,
            unitSymbol=measurement.unit,
            drawnValue=measurement.nominal,
        )
        facts.add(root, measurementResult=node)
        if isinstance(outcome, Refusal):
            _state_refusal(facts, node, study, outcome)
        else:
            _state_stackup(facts, node, outcome)
            _state_samples(facts, node, outcome)
            _state_sources(facts, node, study, outcome)
            _state_chain(facts, node, study, outcome)
    return facts


def _finite(value: float) -> float | None:
    return rounded(value, 9) if math.isfinite(value) else None


def _state_refusal(facts: Facts, node: NamedNode, study: Variation, refusal: Refusal) -> None:
    facts.add(node, undeterminedBecause=refusal.cause, remedy=f"{refusal.hint}.")
    for number, (parts, direction, _) in enumerate(refusal.motions, 1):
        motion = facts.add(
            child(node, "free", number),
            LG.MotionToHold,
            ordinal=number,
            directionKind=direction.kind,
            inWords=direction.words(located=direction.kind == "turn"),
            **ordered_pair(study.exact.network, parts),
        )
        facts.add(node, motionToHold=motion)


def _state_stackup(facts: Facts, node: NamedNode, result: Result) -> None:
    measurement, stack = result.measurement, result.stack
    worst = [_finite(end) for end in stack.worst_case]
    facts.add(node, worstLow=worst[0], worstHigh=worst[1], worstInWords=limit_words(worst, measurement.unit))
    facts.add(node, rssLow=_finite(stack.rss[0]), rssHigh=_finite(stack.rss[1]))
    facts.add(node, signedValue=bool(stack.is_signed))
    if measurement.has_limits:
        limits = [_finite(measurement.least), _finite(measurement.greatest)]
        normal = stack.normal_yield(measurement.least, measurement.greatest)
        facts.add(
            node,
            lowerLimit=limits[0],
            upperLimit=limits[1],
            inWords=limit_words(limits, measurement.unit),
            requiredYield=measurement.required_yield,
            expectedYield=_finite(100 * result.good.mean()),
            normalYield=None if normal is None else _finite(100 * normal),
        )


def _state_samples(facts: Facts, node: NamedNode, result: Result) -> None:
    made = result.values[~np.isnan(result.values)]
    facts.add(node, failedSamples=len(result.values) - len(made))
    if not len(made):
        return
    low, high, tails = made.min(), made.max(), np.quantile(made, [_TAIL, 1 - _TAIL])
    facts.add(node, sampleMean=_finite(made.mean()), sampleDeviation=_finite(made.std()))
    facts.add(node, sampleLow=_finite(tails[0]), sampleHigh=_finite(tails[1]))
    facts.add(node, leastSample=_finite(low), greatestSample=_finite(high))
    if high - low <= _NO_SPREAD:
        return
    limits = result.measurement.least, result.measurement.greatest
    near = [end for end in limits if 2 * low - high < end < 2 * high - low]
    counts, edges = np.histogram(made, _BINS, (min([low, *near]), max([high, *near])))
    for number, count in enumerate(counts.tolist()):
        if count or number in (0, _BINS - 1):
            entry = facts.add(child(node, "bin", number), LG.HistogramBin, sampleCount=count)
            facts.add(entry, binStart=_finite(edges[number]), binEnd=_finite(edges[number + 1]))
            facts.add(node, histogramBin=entry)


def _state_sources(facts: Facts, node: NamedNode, study: Variation, result: Result) -> None:
    """State the contributions by their share, and the untoleranced sources by their sensitivity."""
    stack, origins, network = result.stack, study.features.origins, study.exact.network

    def state(word: str, number: int, source: Source, sensitivity: float) -> NamedNode:
        origin = origins[source]
        return facts.add(
            child(node, word, number),
            ordinal=number,
            variationKind=origin.kind,
            variedFaceIndex=origin.face,
            inWords=origin.words,
            sensitivity=rounded(sensitivity),
            **ordered_pair(network, origin.parts),
        )

    ranked = sorted(stack.rates, key=lambda source: (-round(stack.share(source), 6), source.key))
    for number, source in enumerate(ranked, 1):
        origin = origins[source]
        entry = facts.add(
            state("contribution", number, source, stack.sensitivity(source)),
            LG.Contribution,
            label=f"{origin.kind} of {origin.words}",
            involvesPart=list(origin.parts),
            ofTolerance=origin.tolerance,
            leastDeparture=_finite(source.low),
            greatestDeparture=_finite(source.high),
            worstEffect=_finite(abs(stack.sensitivity(source)) * source.reach),
            varianceShare=round(100 * stack.share(source), 4),
        )
        facts.add(node, contribution=entry)

    def custom_and_largest_first(source: Source) -> tuple[bool, float, str]:
        is_standard = origins[source].parts[0] not in network.body_of
        return is_standard, -round(abs(result.exact[source]), 4), source.key

    for number, source in enumerate(sorted(result.exact, key=custom_and_largest_first), 1):
        entry = state("untoleranced", number, source, result.exact[source])
        facts.add(node, untoleranced=facts.add(entry, LG.UntolerancedSource))


def _state_chain(facts: Facts, node: NamedNode, study: Variation, result: Result) -> None:
    for number, each in enumerate((each for each in result.interfaces if each.source), 1):
        assumed = sum(study.exact.state(row) in ("proposed", "contested") for row in each.hold.rows)
        step = facts.add(
            child(node, "chain", number),
            LG.ChainStep,
            ordinal=number,
            inWords=each.name,
            contactNumber=each.number,
            ofConstraint=[stated.node for stated in each.stated],
            heldDirections=len(each.hold.kept),
            releasesNeeded=assumed,
            **ordered_pair(study.exact.network, each.parts),
        )
        facts.add(node, chainStep=step)


def _idle_tolerances(study: Variation) -> list[NamedNode]:
    """Return the tolerances of the intent file's entries that change no measurement, to first order."""
    sources = {source for result in study.results for source in result.stack.rates}
    sources |= {size for source in sources if isinstance(source, Play) for size in source.sizes}
    features, columns = study.features, study.exact.network.columns
    used = {features.line(node) for source in sources if (node := features.origins[source].tolerance)}
    return [
        node
        for node in features.tolerances
        if (columns.one(node, LG.upperDeviation) or columns.one(node, LG.lowerDeviation))
        and features.line(node) not in {0, *used}
    ]
