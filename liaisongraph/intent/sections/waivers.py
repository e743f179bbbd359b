"""The intent file's `waivers`: accepted findings, each with a reason. They are shown, and fail no check."""

from __future__ import annotations

from itertools import product

from pydantic import Field

from ...errors import intent as errors
from ...graph.terms import LG
from ...inference.vocabulary import known_codes
from ...support.source_text import SourceError, folded, suggestion
from ..context import Declaration
from ..entries import Entry
from ..values import Several, Word

_MOST_CHOICES = 10_000


class Waiver(Entry):
    """Accepts the findings of one code."""

    code: Word = Field(description="The finding’s code, such as interference.")
    parts: Several[Word] = Field([], description="The parts that it is about; all, if not given.")
    reason: Word = Field(description="Say why the finding is acceptable.")


Content = Several[Waiver]


def declare(waivers: list[Waiver], declaration: Declaration) -> None:
    """Add one `lg:Waiver` for each waiver and each set of parts that its names stand for."""
    graph = declaration.graph
    noticed = {graph.value(notice, LG.code) for notice in graph.instances(LG.Notice)}
    codes = {folded(code): code for code in sorted({*known_codes(declaration.knowledge), *noticed})}
    for waiver in waivers:
        if (code := codes.get(folded(waiver.code))) is None:
            hint = suggestion(waiver.code, codes.values(), "`liaison check DIR` shows the codes.")
            raise SourceError(
                errors.UNKNOWN_WORD, waiver.code, kind="finding code", word=waiver.code, hint=hint
            )
        # A waiver for each choice of one part per name, so that it never covers two namesakes together.
        for number, parts in enumerate(product(*map(declaration.parts, waiver.parts))):
            if number == _MOST_CHOICES:
                cause = f"the names stand for over {_MOST_CHOICES:,} sets of parts"
                raise declaration.refusal(waiver, cause, "Narrow them, or leave one out.")
            if len(set(parts)) == len(parts):
                declaration.facts.add(
                    declaration.next_node(graph.node("intent"), "waiver"),
                    LG.Waiver,
                    label=f"waiver of {code}",
                    code=code,
                    reason=waiver.reason,
                    concerns=list(parts),
                    sourceLine=waiver.line or None,
                )
