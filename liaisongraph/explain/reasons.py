r"""The tree of reasons that makes an explanation, and its text form.

>>> leaf = Reason("lid: volume 12 mm³", "measured")
>>> print("\n".join(Reason("lid is a custom part", "rule", rule="rule:customPart", children=[leaf]).lines()))
lid is a custom part  [rule:customPart]
└─ lid: volume 12 mm³  [measured]
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Reason:
    """One statement of an explanation, with its origin and the reasons that support it."""

    text: str
    # measured, declared, ontology, calculated, rule, finding; or a step of a rule: holds, fails, note
    origin: str
    rule: str | None = None  # the name of the rule, shape or calculation
    why: str | None = None  # the engineering reason that its author gave
    children: list[Reason] = field(default_factory=list)

    @property
    def tag(self) -> str:
        """The origin as it is shown in brackets after the text."""
        if self.origin == "calculated" and self.rule:
            return f"calculated: {self.rule}"
        return "" if self.origin == "note" else self.rule or self.origin

    def lines(self, first: str = "", rest: str = "") -> Iterator[str]:
        """Yield the tree's lines, with the prefix `first` on the first and `rest` on the others."""
        yield first + self.text + (f"  [{self.tag}]" if self.tag else "")
        if self.why:
            yield f"{rest}{'│' if self.children else ' '}  “{self.why}”"
        for number, child in enumerate(self.children, 1):
            last = number == len(self.children)
            yield from child.lines(rest + ("└─ " if last else "├─ "), rest + ("   " if last else "│  "))
