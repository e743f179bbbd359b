"""Writes the outcome of `liaison check` as JUnit XML, which CI systems show as tests."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..graph.names import numbered
from ..support.formatting import format_list
from .xml_text import add, document, element

_NAMES_LISTED = 4


def to_junit(verdict: Mapping[str, Any]) -> bytes:
    """Write one test case for each finding. One that does not fail the check is skipped, with the reason."""
    findings, labels = verdict["findings"], {part["id"]: part["label"] for part in verdict["parts"]}
    failures = sum(row["fails"] for row in findings)
    counts = {
        "tests": len(findings) + 1,
        "failures": failures,
        "errors": 0,
        "skipped": len(findings) - failures,
    }
    root = element("testsuites", name="liaison check", **counts)
    suite = add(root, "testsuite", name=verdict["name"], **counts)
    add(suite, "testcase", classname="liaison", name="the assembly was checked")  # CI rejects an empty report
    wanted = {
        str(at): f"{row['code']}: {_names([labels[part] for part in row['parts']]) or verdict['name']}"
        for at, row in enumerate(findings)
    }
    for row, name in zip(findings, numbered(wanted, "{} ({})".format).values(), strict=True):
        case = add(suite, "testcase", classname=f"liaison.{row['code']}", name=name)
        if row["fails"]:
            text = "\n".join(filter(None, [row["message"], row["remedy"]]))
            add(case, "failure", text, message=row["message"], type=row["severity"])
        else:
            add(case, "skipped", message=f"{_skip_reason(row)}: {row['message']}")
    return document(root)


def _names(labels: list[str]) -> str:
    return format_list(labels, _NAMES_LISTED, last=", ")


def _skip_reason(row: Mapping[str, Any]) -> str:
    if row["waived"] is not None:
        return f"waived ({row['waived']})"
    return row["severity"] if row["new"] else "in the baseline"
