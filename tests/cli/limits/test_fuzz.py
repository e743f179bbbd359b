"""Whatever is done to a user's text, it is read, or refused on one line. FUZZ_ROUNDS=5000 goes further.

STEP text and archives are in tests/reading/test_fuzz.py.
"""

import json
import math
import os
import random
import re
import traceback
from itertools import pairwise

import pytest

from liaisongraph.assembly.disassembly_model import DisassemblyModel
from liaisongraph.assembly.part_index import PartIndex
from liaisongraph.authoring.cases import read_cases
from liaisongraph.authoring.new_pack import write_starter
from liaisongraph.errors import LiaisonError
from liaisongraph.graph.sparql.tokens import tokenize
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.project.project import Project
from liaisongraph.querying.catalogue import named_queries, parse_query
from liaisongraph.querying.runner import run
from liaisongraph.studies.motion.drives import read_request
from liaisongraph.studies.sequence.orders import read_order
from liaisongraph.support import units
from tests.intent.test_file import FULL, TURTLE, bench  # noqa: F401 (a fixture)

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100"))
SIGNS = r"""( ) () [ ] [] { } {} < > << >> <> ' " '' "" , ; . .. : = $ ? ?x $this _:a * + - / | ^ ^^ ! # &a *a
    \ \u \uD800 % @ ~ 0 -1 1e999 1/0 nan 2026-13-45 true null a ½ ² ٣ ß İ 軸 🔩"""
SCRAPS = [*SIGNS.split(), "", *" \n\t\0\u2028\ufeff", "9" * 5000, "x" * 300, "[" * 300, "(" * 300, "*" * 40]


def damaged(text, chance):
    pieces = re.findall(r"[?$]?[\w:-]+|\s+|.", text)
    words = [row for row, piece in enumerate(pieces) if piece.strip()]
    for _ in range(chance.choice([1, 1, 2, 4])):
        row, other = (
            chance.choice(words),
            chance.choice([chance.choice(SCRAPS), pieces[chance.choice(words)]]),
        )
        pieces[row] = chance.choice([other, other, f"{pieces[row]} {other}", pieces[row] + other])
    return "".join(pieces)


def fuzz(read, texts, rounds=ROUNDS):
    """The clean texts must be read, and so must some of the damaged ones, or the parser was never reached."""
    chance, faults, refused = random.Random(1), {}, 0
    for text in texts:
        read(text)
    for _ in range(rounds):
        text = damaged(chance.choice(texts), chance)
        try:
            read(text)
        except LiaisonError as error:
            refused += 1
            if "\n" in str(error):
                faults.setdefault(f"several lines: {error.code}", text)
        except Exception as error:
            faults.setdefault(
                f"{type(error).__name__} in {traceback.extract_tb(error.__traceback__)[-1]}", text
            )
    assert not faults, json.dumps(faults, indent=1)
    assert 0 < refused < rounds


@pytest.fixture(scope="module")
def project(gearbox):
    return Project(gearbox)


def test_quantities():
    def read(text):
        try:
            assert math.isfinite(units.quantity(text, units.LENGTH))
        except ValueError as error:
            assert re.match("must |“", str(error)), error  # our own words, not Python's
            raise LiaisonError("", str(error)) from None

    fuzz(read, ["2.5 mm", '-1 1/2"', "1e-3 m", "3¼ in"], 10 * ROUNDS)


@pytest.mark.parametrize(("text", "name"), [(FULL, "i.yaml"), (TURTLE, "i.ttl")], ids=["yaml", "turtle"])
def test_intent(bench, text, name):  # noqa: F811
    fuzz(lambda text: bench.declared(text, name), [text], ROUNDS // 3)


def test_queries():
    def read(text):
        tokens = tokenize(text)
        assert all(a.end <= b.start for a, b in pairwise(tokens))
        run(parse_query("query", text), {}, empty, guarded=False)

    empty = KnowledgeGraph("urn:empty/")
    queries = named_queries(library=True).values()
    fuzz(
        read, [query.text for query in queries if all(each.default for each in query.parameters)], 2 * ROUNDS
    )


def test_rule_tests(tmp_path):
    def read(text):
        file.write_text(text, encoding="utf-8")
        read_cases(file, prefixes)

    write_starter(tmp_path / "pack")
    file, prefixes = tmp_path / "pack/tests/rules.yaml", load_knowledge([tmp_path / "pack"]).prefixes
    fuzz(read, ["stages: 30-49\n" + file.read_text(encoding="utf-8")])


def test_orders(project, tmp_path):
    def read(text):
        (file := tmp_path / "order.txt").write_text(text, encoding="utf-8")
        listed = [part for entry in read_order(problem, str(file)) for part in entry.parts]
        assert sorted(listed) == list(range(len(ids)))

    problem = DisassemblyModel(project.graph, project.geometry)
    ids = [part["id"] for part in project.summary["parts"]]
    lines = "# order\n" + "".join(f"{number}. {word}\n" for number, word in enumerate(ids, 1))
    joined = "+".join(ids[:3]) + ", " + ",".join(ids[3:])
    fuzz(read, [lines, joined, json.dumps({"order": [ids[:2], *ids[2:]]}), "housing,*"])


def test_drives(project):
    def read(text):
        request = read_request(index, text)
        assert request.parts and all(map(math.isfinite, request.span or ()))

    index = PartIndex(project.graph)
    fuzz(read, ["pinion", "input shaft,housing=-10 deg..0.25 turn", "*shaft=1/2 in", "wheel=90"], 3 * ROUNDS)
