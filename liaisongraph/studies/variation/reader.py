"""Reads a recorded variation study from the graph, as the values of `liaison variation --json`."""

from __future__ import annotations

import math

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support.formatting import rounded
from ..constraints.reader import Row, in_order, pair_ids

FORMAT = 1

_CONFIDENCE = 1.96  # standard deviations, for 95%


def read(graph: KnowledgeGraph) -> Row:
    """Return each measurement's stack-up, samples and contributors, and those that were refused."""
    columns, (study,) = Columns(graph), graph.instances(LG.VariationStudy)
    samples, results = columns.one(study, LG.sampleCount), in_order(columns, study, LG.measurementResult)
    refused = [node for node in results if columns.one(node, LG.undeterminedBecause)]
    idle = {columns.one(node, LG.sourceLine) for node in columns.all(study, LG.idleTolerance)}
    return {
        "format": FORMAT,
        "samples": samples,
        "seed": columns.one(study, LG.randomSeed),
        "yield": columns.one(study, LG.expectedYield),
        "measurements": [result_row(columns, node, samples) for node in results if node not in refused],
        "refused": [refusal_row(columns, node) for node in refused],
        "idle_tolerances": sorted(filter(None, idle)),
    }


def result_row(columns: Columns, node: NamedNode, samples: int) -> Row:
    """Return the values of one `lg:MeasurementResult` that the contacts determine."""
    one, share = columns.one, columns.one(node, LG.expectedYield)
    contributors = [
        _source(columns, each)
        | {
            "deviations": [one(each, LG.leastDeparture), one(each, LG.greatestDeparture)],
            "effect": one(each, LG.worstEffect),
            "share": one(each, LG.varianceShare),
        }
        for each in in_order(columns, node, LG.contribution)
    ]
    assumed = [
        {
            "parts": pair_ids(columns, each),
            "contact": one(each, LG.contactNumber),
            "directions": one(each, LG.releasesNeeded),
        }
        for each in in_order(columns, node, LG.chainStep)
        if one(each, LG.releasesNeeded)
    ]
    return _heading(columns, node) | {
        "limits": [one(node, LG.lowerLimit), one(node, LG.upperLimit)],
        "signed": one(node, LG.signedValue),
        "worst_case": [one(node, LG.worstLow), one(node, LG.worstHigh)],
        "rss": [one(node, LG.rssLow), one(node, LG.rssHigh)],
        "monte_carlo": _samples(columns, node),
        "yield": share,
        "yield_interval": None if share is None else _wilson(share / 100, samples),
        "normal_yield": one(node, LG.normalYield),
        "required_yield": one(node, LG.requiredYield),
        "contributors": contributors,
        "untoleranced": [_source(columns, each) for each in in_order(columns, node, LG.untoleranced)],
        "assumed_releases": assumed,
    }


def refusal_row(columns: Columns, node: NamedNode) -> Row:
    """Return the values of one `lg:MeasurementResult` that a free motion leaves undetermined."""
    free = [
        {
            "parts": pair_ids(columns, each),
            "kind": columns.one(each, LG.directionKind),
            "words": columns.one(each, LG.inWords),
        }
        for each in in_order(columns, node, LG.motionToHold)
    ]
    cause, hint = columns.one(node, LG.undeterminedBecause), columns.one(node, LG.remedy, "")
    return _heading(columns, node) | {"cause": cause, "hint": hint.removesuffix("."), "free": free}


def _heading(columns: Columns, node: NamedNode) -> Row:
    measurement = columns.one(node, LG.ofMeasurement)
    faces = [
        face for end in (LG.fromFace, LG.toFace, LG.vertexFace) for face in columns.all(measurement, end)
    ]
    return {
        "name": columns.label(node),
        "kind": columns.key(measurement, LG.measurementKind),
        "unit": columns.one(node, LG.unitSymbol),
        "parts": list(dict.fromkeys(columns.one(columns.one(face, LG.ofPart), LG.id) for face in faces)),
        "line": columns.one(measurement, LG.sourceLine),
        "nominal": rounded(columns.one(node, LG.drawnValue), 9),
    }


def _source(columns: Columns, node: NamedNode) -> Row:
    return {
        "kind": columns.one(node, LG.variationKind),
        "parts": list(filter(None, pair_ids(columns, node))),
        "face": columns.one(node, LG.variedFaceIndex),
        "words": columns.one(node, LG.inWords),
        "sensitivity": columns.one(node, LG.sensitivity),
    }


def _samples(columns: Columns, node: NamedNode) -> Row:
    def span(low: NamedNode, high: NamedNode) -> list[float] | None:
        return None if columns.one(node, low) is None else [columns.one(node, low), columns.one(node, high)]

    return {
        "failed": columns.one(node, LG.failedSamples),
        "histogram": _histogram(columns, node),
        "mean": columns.one(node, LG.sampleMean),
        "sigma": columns.one(node, LG.sampleDeviation),
        "range": span(LG.sampleLow, LG.sampleHigh),
        "extremes": span(LG.leastSample, LG.greatestSample),
    }


def _histogram(columns: Columns, node: NamedNode) -> Row:
    """Return the edges and the counts. The bins are of one width, and empty inner ones are not stated."""
    bins = sorted(
        tuple(columns.one(each, term) for term in (LG.binStart, LG.binEnd, LG.sampleCount))
        for each in columns.all(node, LG.histogramBin)
    )
    if not bins:
        return {"edges": [], "counts": []}
    start, end = bins[0][0], bins[-1][1]
    number = round((end - start) * len(bins) / sum(high - low for low, high, _ in bins))
    width, counts = (end - start) / number, [0] * number
    for low, high, count in bins:
        counts[min(number - 1, int(((low + high) / 2 - start) / width))] += count
    return {"edges": [rounded(start + step * width, 9) for step in range(number + 1)], "counts": counts}


def _wilson(share: float, count: int) -> list[float]:
    """Return Wilson's 95% interval, in per cent. It has a width even where no sample fails."""
    weight = _CONFIDENCE**2 / count
    half = math.sqrt(weight * share * (1 - share) + weight**2 / 4)
    return [rounded(100 * (share + weight / 2 + sign * half) / (1 + weight), 4) for sign in (-1, 1)]
