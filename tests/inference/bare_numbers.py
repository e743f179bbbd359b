"""Lists the bare thresholds of rules and shapes: python tests/inference/bare_numbers.py FILE…

Not thresholds: 0, 1, 2 and a half; right angles; a whole number that is tested for equality; and the
numbers of a line that ends in `# exact: why`, such as π or a conversion of units.
"""

import re
import sys
from pathlib import Path

from liaisongraph.graph.sparql.tokens import tokenize

PLAIN = {0, 0.5, 1, 2, 90, 180, 360}
QUERY = re.compile(r'sh:(?:construct|select|ask)\s+("""|")(.*?)(?<!\\)\1', re.DOTALL)


def in_expressions(query):
    """The number tokens inside round brackets, with whether each is tested for equality."""
    brackets, before = [], ["", ""]
    for token in tokenize(query):
        if token.key in ("(", "{"):
            brackets.append("IN" if before[-1] == "IN" else token.key)
        elif token.key in (")", "}"):
            brackets.pop()
        elif token.kind == "number" and brackets and brackets[-1] != "{":
            yield token, brackets[-1] == "IN" or (before[-1] == "=" and before[-2] not in ("<", ">"))
        before = [before[-1], token.key]


def bare_numbers(path):
    text = path.read_text(encoding="utf-8")
    lines = text.split("\n")
    for query in QUERY.finditer(text):
        first_row = text.count("\n", 0, query.start(2))
        sparql = query[2].replace("\\\\", "\\")  # Turtle doubles each backslash
        for token, compared in in_expressions(sparql):
            row, number = first_row + sparql.count("\n", 0, token.start), abs(float(token.text))
            if not (number in PLAIN or (compared and number.is_integer()) or "# exact:" in lines[row]):
                yield f"{path}:{row + 1}: {token.text}"


if __name__ == "__main__":
    for name in sys.argv[1:]:
        if name.endswith(".ttl"):
            print(*(f"{found}\n" for found in bare_numbers(Path(name))), sep="", end="")
