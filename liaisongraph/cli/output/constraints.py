"""Prints a constraint study."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from ...studies.constraints.choices import way_text
from ...support.formatting import format_count, format_list
from ..console import printable, show, show_table

Row = dict[str, Any]

_MOST_SHOWN = 8
_OPEN = ("proposed", "contested")
_STATES = {
    "free": "free",
    "held": "carries force",
    "proposed": "release proposed",
    "released": "released",
    "taken-up": "taken up",
    "contested": "redundant",
}


class Report:
    """Prints the result of `constraints.study.read` in one of three forms."""

    def __init__(self, result: Row, parts: list[Row]) -> None:
        self._result = result
        self._labels = {part["id"]: part["label"] for part in parts} | {None: "the surroundings"}
        self._names = {part["id"]: part["name"] for part in parts}

    def show_overview(self, everything: bool) -> None:
        """Print the totals, the redundant constraints and the free motions."""
        result = self._result
        over, mobility = result["over_constrained"], result["mobility"]
        verdict = (
            f"Over-constrained in {format_count(over, 'direction')}"
            if over
            else "Nothing is over-constrained"
        )
        verdict += (
            f"; {format_count(mobility, 'motion is', 'motions are')} free."
            if mobility
            else "; nothing is free."
        )
        show((verdict if over or mobility else "Exactly constrained.", "bold"))
        if result["released"]:
            show(f"The intent file releases {format_count(result['released'], 'direction')}.")
        if result["taken_up"]:
            taken = format_count(result["taken_up"], "redundant constraint")
            show(f"Play, bolts and bonds take up {taken}, with no need of a release.")
        if result["groups"] > 1:
            show(f"The parts form {result['groups']} groups that nothing connects.")
        if over:
            show("\n", ("Over-constrained, with the fewest releases that mend it:", "bold"))
            self._show_cases(self._redundant_pairs(), self._show_releases, everything)
            self._show_remedies()
        if result["free"]:
            show("\n", ("Under-constrained, unless meant to move:", "bold"))
            cases = _alike(
                result["free"], lambda row: (self._kinds(row), *(d["kind"] for d in row["directions"]))
            )
            self._show_cases(cases, self._show_freedom, everything)
        if over:
            show(
                "\n--draft writes these releases for the intent file. Name a part to see all its directions."
            )

    def show_directions(self) -> None:
        """Print the state of each direction of each contact."""
        for contact in self._result["contacts"]:
            form = f" → {contact['released_to']}" if contact["released_to"] else ""
            show((f"{self._pair(contact)}: {contact['name']} [{contact['contact']}]{form}", "bold"))
            rows = [(d["words"], _STATES[d["state"]], d["fights_in_words"]) for d in contact["directions"]]
            show_table(["direction", "state", "redundant with"], rows)
            show()
        for row in self._result["free"]:
            show(f"Free between {self._pair(row)}: {row['words']}.")
        if not self._result["contacts"]:
            show("No contact or joining constrains there. A standard part is listed with the parts it joins.")

    def show_draft(self) -> None:
        """Print a `constraints` section that holds the proposed releases and those already declared."""
        lines = []
        for contact in self._result["contacts"]:
            held = [each for each in contact["directions"] if each["state"] != "free"]
            ways = [
                way_text(d["kind"], d["direction"]) for d in held if d["state"] in ("proposed", "released")
            ]
            if ways and None not in contact["parts"]:
                parts = json.dumps([self._labels[part] for part in contact["parts"]], ensure_ascii=False)
                release = "all" if len(ways) == len(held) else f"[{', '.join(ways)}]"
                note = " → ".join(filter(None, (contact["name"], contact["released_to"])))
                entry = f"{{parts: {parts}, contact: {contact['contact']}, release: {release}}}"
                lines.append(f"  - {entry}  # {' '.join(note.split())}")
        print(printable("\n".join(["constraints:", *lines]) if lines else "constraints: []"))

    def _pair(self, row: Row) -> str:
        return " – ".join(self._labels[part] for part in row["parts"])

    def _kinds(self, row: Row) -> frozenset[str | None]:
        return frozenset(self._names.get(part) for part in row["parts"])

    def _redundant_pairs(self) -> list[list[Row]]:
        """Return the pairs of parts that need releases, grouped by likeness, with the worst first."""
        contacts = [row for row in self._result["contacts"] if _open(row)]
        pairs = [
            {"parts": rows[0]["parts"], "contacts": rows, "count": sum(len(_open(row)) for row in rows)}
            for rows in _alike(contacts, lambda row: tuple(row["parts"]))
        ]
        cases = _alike(pairs, lambda pair: (self._kinds(pair), pair["count"]))
        return sorted(cases, key=lambda case: -len(case) * case[0]["count"])

    def _show_cases(
        self, cases: list[list[Row]], show_one: Callable[[Row, str], None], everything: bool
    ) -> None:
        if everything:
            cases = [[row] for case in cases for row in case]
        shown = cases if everything else cases[:_MOST_SHOWN]
        for first, *others in shown:
            show_one(first, self._pair(first) + (f" (and {len(others)} alike)" if others else ""))
        if hidden := sum(map(len, cases[len(shown) :])):
            show(f"  … and {format_count(hidden, 'more pair')} of parts; --all lists them.")

    def _show_releases(self, pair: Row, title: str) -> None:
        show(f"  {title}")
        for contact in pair["contacts"]:
            form = f" → {contact['released_to']}" if contact["released_to"] else ""
            show(f"    {contact['name']} [{contact['contact']}]", (form, "yellow"))
            for rows in _alike(_open(contact), lambda row: (row["state"], row["fights_in_words"])):
                verb = "release" if rows[0]["state"] == "proposed" else "the intent file holds"
                words = format_list([row["words"] for row in rows], limit=None)
                others = rows[0]["fights_in_words"] or "its own other points"
                show(f"      {verb} {words}: redundant with {others}")

    def _show_remedies(self) -> None:
        remedies = {row["released_to"]: row["remedy"] for row in self._result["contacts"] if _open(row)}
        for form, remedy in remedies.items():
            if remedy:
                show((f"  → {form}: ", "yellow"), remedy)

    def _show_freedom(self, row: Row, title: str) -> None:
        show(f"  {title}: {row['words']}")


def _open(contact: Row) -> list[Row]:
    return [each for each in contact["directions"] if each["state"] in _OPEN]


def _alike(rows: Iterable[Row], key: Callable[[Row], Hashable]) -> list[list[Row]]:
    found = defaultdict(list)
    for row in rows:
        found[key(row)].append(row)
    return list(found.values())
