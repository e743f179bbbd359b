"""An explanation is a tree of reasons.

>>> leaf = Reason("lid: volume 12 mm³", "measured")
>>> print("\\n".join(Reason("lid is a custom part", "rule", rule="rule:customPart", children=[leaf]).lines()))
lid is a custom part  [rule:customPart]
└─ lid: volume 12 mm³  [measured]
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Reason:
    text: str
    # measured, declared, ontology, calculated, rule, finding; or a step of a rule: holds, fails, note
    origin: str
    rule: str | None = None  # the name of the rule, shape or calculation
    why: str | None = None  # the engineering reason that its author gave
    children: list[Reason] = field(default_factory=list)

    @property
    def tag(self) -> str:
        if self.origin == "calculated" and self.rule:
            return f"calculated: {self.rule}"
        return "" if self.origin == "note" else self.rule or self.origin

    def lines(self, first: str = "", rest: str = "") -> Iterator[str]:
        yield first + self.text + (f"  [{self.tag}]" if self.tag else "")
        if self.why:
            yield f"{rest}{'│' if self.children else ' '}  “{self.why}”"
        for number, child in enumerate(self.children, 1):
            last = number == len(self.children)
            yield from child.lines(rest + ("└─ " if last else "├─ "), rest + ("   " if last else "│  "))
