"""A variation study as plain values, and as facts."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.vectors import Floats

from ...graph.facts import Facts, child
from ...graph.terms import LG
from ...mechanics.deviations import Play, Source
from ...mechanics.words import number_words
from .measurements import Measurement
from .study import NAME, Refusal, Result, Variation

FORMAT = 1
Row = dict[str, Any]

_BINS = 48
_TAIL = 0.00135  # beyond three standard deviations
_CONFIDENCE = 1.96  # standard deviations, for 95%
_NO_SPREAD = 1e-7


def variation_of(study: Variation) -> Row:
    """What `liaison variation --json` prints."""
    return {
        "format": FORMAT,
        "samples": study.samples,
        "seed": study.seed,
        "yield": study.overall_yield,
        "measurements": [_result_row(study, result) for result in study.results],
        "refused": [_refusal_row(study, refusal) for refusal in study.refusals],
        "idle_tolerances": [] if study.refusals else _idle_lines(study),
    }


def limit_words(limits: list[float | None], unit: str) -> str:
    least, greatest = (None if each is None else number_words(each, 4) for each in limits)
    if least and greatest:
        return f"{least} to {greatest} {unit}"
    return f"at least {least} {unit}" if least else f"at most {greatest} {unit}"


def facts_of(study: Variation) -> Facts:
    facts, node = Facts(), study.exact.network.graph.node("study", NAME)
    root = facts.add(node, LG.VariationStudy, label="variation study", sampleCount=study.samples)
    facts.add(root, randomSeed=study.seed, expectedYield=study.overall_yield)

    def state(measurement: Measurement) -> NamedNode:
        node = child(measurement.node, "result")
        facts.add(root, measurementResult=node)
        facts.add(node, LG.MeasurementResult, label=measurement.name, ofMeasurement=measurement.node)
        return facts.add(
            node, involvesPart=measurement.parts, unitSymbol=measurement.unit, drawnValue=measurement.nominal
        )

    for refusal in study.refusals:
        facts.add(state(refusal.measurement), undeterminedBecause=refusal.cause, remedy=f"{refusal.hint}.")
    for result in study.results:
        _state_result(facts, state(result.measurement), study, result)
    return facts


def _state_result(facts: Facts, node: NamedNode, study: Variation, result: Result) -> None:
    row = _result_row(study, result)
    sampled = row["monte_carlo"]
    facts.add(node, lowerLimit=row["limits"][0], upperLimit=row["limits"][1], expectedYield=row["yield"])
    facts.add(node, worstLow=row["worst_case"][0], worstHigh=row["worst_case"][1])
    facts.add(node, rssLow=row["rss"][0], rssHigh=row["rss"][1], failedSamples=sampled["failed"])
    facts.add(node, worstInWords=limit_words(row["worst_case"], row["unit"]))
    facts.add(node, sampleMean=sampled["mean"], sampleDeviation=sampled["sigma"])
    if result.measurement.has_limits:
        facts.add(node, requiredYield=row["required_yield"], inWords=limit_words(row["limits"], row["unit"]))
    for number, (source, each) in enumerate(zip(_ranked(result), row["contributors"], strict=True), 1):
        origin = study.features.origins[source]
        entry = facts.add(
            child(node, "contribution", number),
            LG.Contribution,
            label=f"{origin.kind} of {origin.words}",
            ordinal=number,
            involvesPart=list(origin.parts),
            ofTolerance=origin.tolerance,
            sensitivity=each["sensitivity"],
            worstEffect=each["effect"],
            varianceShare=each["share"],
        )
        facts.add(node, contribution=entry)
    edges, counts = (sampled["histogram"][key] for key in ("edges", "counts"))
    for number, count in enumerate(counts):
        if count:
            entry = facts.add(child(node, "bin", number), binStart=edges[number], binEnd=edges[number + 1])
            facts.add(node, histogramBin=facts.add(entry, sampleCount=count))


def _plain(value: float) -> float | None:
    return round(float(value), 9) + 0.0 if math.isfinite(value) else None


def _ranked(result: Result) -> list[Source]:
    return sorted(result.stack.rates, key=lambda source: (-round(result.stack.share(source), 6), source.key))


def _heading(study: Variation, measurement: Measurement) -> Row:
    return {
        "name": measurement.name,
        "kind": measurement.kind,
        "unit": measurement.unit,
        "parts": [study.exact.network.id(part) for part in measurement.parts],
        "line": measurement.line or None,
        "nominal": _plain(measurement.nominal),
    }


def _source_row(study: Variation, source: Source, sensitivity: float) -> Row:
    origin = study.features.origins[source]
    return {
        "kind": origin.kind,
        "parts": [study.exact.network.id(part) for part in origin.parts],
        "face": origin.face,
        "words": origin.words,
        "sensitivity": round(sensitivity, 6) + 0.0,
    }


def _result_row(study: Variation, result: Result) -> Row:
    measurement, stack, network = result.measurement, result.stack, study.exact.network
    limited = measurement.has_limits
    normal = stack.normal_yield(measurement.least, measurement.greatest) if limited else None
    contributors = [
        _source_row(study, source, stack.sensitivity(source))
        | {
            "deviations": [_plain(source.low), _plain(source.high)],
            "effect": _plain(abs(stack.sensitivity(source)) * source.reach),
            "share": round(100 * stack.share(source), 4),
        }
        for source in _ranked(result)
    ]

    def urgency(entry: tuple[Source, float]) -> tuple[bool, float, str]:
        is_bought = study.features.origins[entry[0]].parts[0] not in network.body_of
        return is_bought, -round(abs(entry[1]), 4), entry[0].key

    exact = sorted(result.exact.items(), key=urgency)
    assumed = [
        {"parts": list(map(network.id, each.parts)), "contact": each.number, "directions": count}
        for each in result.interfaces
        if each.source
        and (count := sum(study.exact.state(row) in ("proposed", "contested") for row in each.hold.rows))
    ]
    return _heading(study, measurement) | {
        "limits": [_plain(measurement.least), _plain(measurement.greatest)],
        "signed": stack.is_signed,
        "worst_case": list(map(_plain, stack.worst_case)),
        "rss": list(map(_plain, stack.rss)),
        "monte_carlo": _sample_row(result.values, measurement),
        "yield": _plain(100 * result.good.mean()) if limited else None,
        "yield_interval": _wilson(float(result.good.mean()), study.samples) if limited else None,
        "normal_yield": None if normal is None else _plain(100 * normal),
        "required_yield": measurement.required_yield if limited else None,
        "contributors": contributors,
        "untoleranced": [_source_row(study, *entry) for entry in exact],
        "assumed_releases": assumed,
    }


def _sample_row(values: Floats, measurement: Measurement) -> Row:
    made = values[~np.isnan(values)]
    row: Row = {"failed": len(values) - len(made), "histogram": {"edges": [], "counts": []}}
    if not len(made):
        return row | dict.fromkeys(("mean", "sigma", "range", "extremes"))
    low, high = made.min(), made.max()
    if high - low > _NO_SPREAD:
        near = [
            end for end in (measurement.least, measurement.greatest) if 2 * low - high < end < 2 * high - low
        ]
        counts, edges = np.histogram(made, _BINS, (min([low, *near]), max([high, *near])))
        row["histogram"] = {"edges": list(map(_plain, edges)), "counts": counts.tolist()}
    return row | {
        "mean": _plain(made.mean()),
        "sigma": _plain(made.std()),
        "range": list(map(_plain, np.quantile(made, [_TAIL, 1 - _TAIL]))),
        "extremes": [_plain(low), _plain(high)],
    }


def _wilson(share: float, count: int) -> list[float]:
    """Wilson's interval, in per cent. It has a width even where no sample fails."""
    weight = _CONFIDENCE**2 / count
    half = math.sqrt(weight * share * (1 - share) + weight**2 / 4)
    return [round(100 * (share + weight / 2 + sign * half) / (1 + weight), 4) + 0.0 for sign in (-1, 1)]


def _refusal_row(study: Variation, refusal: Refusal) -> Row:
    free = [
        {
            "parts": list(map(study.exact.network.id, motion.parts)),
            "kind": motion.direction.kind,
            "words": motion.direction.words(located=motion.direction.kind == "turn"),
        }
        for motion in refusal.motions
    ]
    return _heading(study, refusal.measurement) | {"cause": refusal.cause, "hint": refusal.hint, "free": free}


def _idle_lines(study: Variation) -> list[int]:
    """Entries of the intent file that change no measurement, to first order."""
    sources = {source for result in study.results for source in result.stack.rates}
    sources |= {size for source in sources if isinstance(source, Play) for size in source.sizes}
    features, columns = study.features, study.exact.network.columns
    used = {features.line(node) for source in sources if (node := features.origins[source].tolerance)}
    stated = (
        node
        for node in features.tolerances
        if columns.one(node, LG.upperDeviation) or columns.one(node, LG.lowerDeviation)
    )
    return sorted(set(map(features.line, stated)) - used - {0})
