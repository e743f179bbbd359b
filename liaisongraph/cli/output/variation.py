"""Prints a variation study, and the faces that an intent file can name."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any

from pyoxigraph import NamedNode

from ...assembly.constraint_network import ConstraintNetwork
from ...graph.terms import LG
from ...intent.faces import face_words
from ...mechanics.words import number_words, point_words
from ...studies.variation.results import limit_words
from ...support.formatting import format_count, format_list, rounded, rounded_all
from ..console import show, show_table

Row = dict[str, Any]

_MOST_SHOWN, _MOST_NAMED = 8, 3
_BARS, _HEIGHT = " ▁▂▃▄▅▆▇█", 4
_NEGLIGIBLE = 0.005  # a sensitivity
_SLIGHT = 0.05  # per cent of the variance
_TOUCHING = 1e-3  # mm
_NONLINEAR = 0.1  # of the spread, by which the samples may differ from the linear result
_ENOUGH = 2000  # samples, to tell that from chance


def show_variation(result: Row, labels: dict[str | None, str], everything: bool) -> None:
    """Print each measurement's stack-up, histogram, contributors and assumptions."""
    for row in result["measurements"]:
        _show_measurement(row, result["samples"], everything)
        _show_assumptions(row, labels, everything)
        show()
    if sum(row["yield"] is not None for row in result["measurements"]) > 1:
        show((f"All limits are met by {_percent(result['yield'])} of assemblies.", "bold"))
    if lines := result["idle_tolerances"]:
        place = f"{'lines' if len(lines) > 1 else 'line'} {format_list(list(map(str, lines)), limit=None)}"
        show(f"The tolerances on {place} of the intent file change no measurement.")
    if result["measurements"]:
        show(f"Monte Carlo: {format_count(result['samples'], 'sample')}, seed {result['seed']}.")


def faces_of(network: ConstraintNetwork, part: NamedNode) -> list[Row]:
    """Return a row for each face of a part: its form, area, middle and the parts that it touches."""
    placed, columns = network.shapes[part], network.columns
    touching: dict[int, set[str]] = defaultdict(set)
    for contact in columns.column(LG.contactKind):
        if part in (ends := columns.ends(contact)):
            for index in network.faces(contact, part):
                touching[index] |= {network.label(end) for end in ends if end != part}
    return [
        {
            "part": network.id(part),
            "face": index,
            "form": face_words(placed, index),
            "area": round(float(face.area), 2),
            "middle": rounded_all(placed.face_frame(index)[0]),
            "touching": sorted(touching[index]),
        }
        for index, face in enumerate(placed.shape.faces)
    ]


def show_faces(faces: list[Row]) -> None:
    """Print the rows of `faces_of` as a table."""
    rows = [
        (r["face"], r["form"], r["area"], point_words(r["middle"]), ", ".join(r["touching"])) for r in faces
    ]
    show_table(["face", "form", "area", "middle", "touching"], rows)


def _percent(value: float) -> str:
    return f"{math.floor(value * 1000 + 1e-6) / 1000:g}%"


def _show_measurement(row: Row, samples: int, everything: bool) -> None:
    sampled, unit = row["monte_carlo"], row["unit"]
    spread = row["rss"][1] - row["rss"][0]
    decimals = min(6, max(3, 2 - math.floor(math.log10(spread)))) if spread else 3

    def number(value: float) -> str:
        return f"{rounded(value, decimals):.{decimals}f}"

    def span(ends: list[float]) -> str:
        least, greatest = row["limits"]
        beyond = (least is not None and ends[0] < least - 1e-7) or (
            greatest is not None and ends[1] > greatest + 1e-7
        )
        return f"{number(ends[0])} to {number(ends[1])}" + ("  beyond the limits" if beyond else "")

    limits = f"; limits {limit_words(row['limits'], unit)}" if row["yield"] is not None else ""
    show(
        (row["name"], "bold"), f": {row['kind']} of {number_words(row['nominal'], 4)} {unit} as drawn{limits}"
    )
    if row["contributors"] or sampled["histogram"]["counts"]:
        show(f"  worst case   {span(row['worst_case'])}")
        show(f"  RSS, 3σ      {span(row['rss'])}")
        if sampled["range"]:
            middle = f"mean {number(sampled['mean'])}, σ {number(sampled['sigma'])}"
            show(f"  Monte Carlo  {number(sampled['range'][0])} to {number(sampled['range'][1])}, {middle}")
    elif row["kind"] == "gap" and not row["untoleranced"] and abs(row["nominal"]) < _TOUCHING:
        show("  Its faces are taken to stay in contact. Release that contact to let the gap vary.")
    else:
        show("  No tolerance changes it.")
    if row["yield"] is not None:
        met = row["yield"] >= row["required_yield"]
        verdict = f"{'meets' if met else 'short of'} the required {row['required_yield']:g}%"
        interval = " to ".join(f"{end:.2f}" for end in row["yield_interval"])
        show(f"  yield        {_percent(row['yield'])} ({interval}), ", (verdict, "green" if met else "red"))
    if sampled["failed"]:
        failed = f"{sampled['failed']:,} of {format_count(samples, 'sample')}"
        show((f"  In {failed} the contacts cannot all close.", "red"))
    if row["signed"] and samples >= _ENOUGH and sampled["sigma"] and _is_nonlinear(row):
        show(
            (
                "  The samples depart from the linear result, so trust them before the worst case and RSS.",
                "yellow",
            )
        )
    if sampled["histogram"]["counts"]:
        _show_histogram(
            sampled["histogram"], row["limits"], [number(sampled["histogram"]["edges"][i]) for i in (0, -1)]
        )
    if row["contributors"]:
        _show_contributors(row["contributors"], decimals, everything)


def _is_nonlinear(row: Row) -> bool:
    (low, high), sampled = row["rss"], row["monte_carlo"]
    misses = sampled["mean"] - (low + high) / 2, sampled["sigma"] - (high - low) / 6
    return max(map(abs, misses)) > _NONLINEAR * sampled["sigma"]


def _show_histogram(histogram: Row, limits: list[float | None], ends: list[str]) -> None:
    counts, edges, steps = histogram["counts"], histogram["edges"], len(_BARS) - 1
    heights = [math.ceil(count / max(counts) * _HEIGHT * steps) for count in counts]
    for level in reversed(range(_HEIGHT)):
        show(
            "    ", "".join(_BARS[min(steps, max(0, height - level * steps))] for height in heights).rstrip()
        )
    axis = ["─"] * len(counts)
    for limit, mark in zip(limits, "[]", strict=True):
        if limit is not None and edges[0] - 1e-8 <= limit <= edges[-1] + 1e-8:
            axis[min(len(axis) - 1, int((limit - edges[0]) / (edges[-1] - edges[0]) * len(axis)))] = mark
    show("    ", "".join(axis))
    show("    ", ends[0], ends[1].rjust(len(axis) - len(ends[0])))


def _band(row: Row) -> str:
    low, high = row["deviations"]
    if row["kind"] in ("position", "play"):
        return f"Ø{number_words(2 * high, 4)}"
    if low == -high:
        return f"±{number_words(high, 4)}" + ("°" if row["kind"] == "tilt" else "")
    return "/".join(("+" if end > 0 else "") + number_words(end, 4) for end in (high, low))


def _show_contributors(rows: list[Row], decimals: int, everything: bool) -> None:
    shown = rows if everything else [row for row in rows[:_MOST_SHOWN] if row["share"] >= _SLIGHT] or rows[:1]
    table = [
        (
            round(r["share"], 1),
            round(r["sensitivity"], 4),
            round(r["effect"], decimals),
            f"{r['kind']} {_band(r)}",
            r["words"],
        )
        for r in shown
    ]
    show_table(["share %", "sensitivity", "worst ±", "tolerance", "of"], table)
    if rest := rows[len(shown) :]:
        show(f"  … and {len(rest)} more, with {sum(row['share'] for row in rest):.1f}%; --all lists them.")


def _show_assumptions(row: Row, labels: dict[str | None, str], everything: bool) -> None:
    exact = [each for each in row["untoleranced"] if abs(each["sensitivity"]) > _NEGLIGIBLE]
    if exact and (everything or not row["contributors"]):
        show("  These matter too, but have no tolerance and are taken as exact:")
        table = [(round(each["sensitivity"], 4), each["kind"], each["words"]) for each in exact]
        show_table(["sensitivity", "tolerance", "of"], table)
    elif exact:
        sizes = [each for each in exact if each["kind"] != "tilt"] or exact
        more = f" and {len(exact) - 1} more; --all lists them" if len(exact) > 1 else ""
        show(f"  With no tolerance, so taken as exact: the {sizes[0]['kind']} of {sizes[0]['words']}{more}.")
    if assumed := row["assumed_releases"]:
        pairs = list(dict.fromkeys(" – ".join(labels[part] for part in each["parts"]) for each in assumed))
        places = format_list(pairs, _MOST_NAMED)
        count = format_count(sum(each["directions"] for each in assumed), "release")
        show(f"  Assumes {count} that `liaison constraints` proposes, in {places}.")
