"""Whatever is done to a file, our own parsers give a result or a refusal. FUZZ_ROUNDS=20000 goes further."""

import contextlib
import gzip
import os
import random
import re

import pytest

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel.modelling import Item, sphere, write_step
from liaisongraph_ingest.sources import Sources
from liaisongraph_ingest.step import placements, strings
from liaisongraph_ingest.step.products import read_contents
from liaisongraph_ingest.step.syntax import StepText, is_step
from tests.ingest.reading.samples import Step, zipped

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "300"))
SCRAPS = [
    *rb"' '' ( ) () , ; $ * # #1 #7 #99999999999999999999999 /* */ = 1.E999 0. -1 .T.".split(),
    *rb"\ \X\ \X2\ \X0\ \X4\ \S\ \PC\ D800 FFFFFFFF".split(),
    *(b"", b"\0", b"\n", b"\xff", b"\x81", b"../"),
]  # fmt: skip


def mutated(data, chance):
    pieces = re.split(rb"([(),;'])", data)
    for _ in range(chance.randint(1, 12)):
        at = chance.randrange(len(pieces))
        pieces[at] = chance.choice([chance.choice(SCRAPS), chance.choice(pieces), chance.randbytes(2)])
    return b"".join(pieces)


def test_step_text(tmp_path, monkeypatch):
    monkeypatch.setattr(placements, "MANY_USAGES", 0)
    step, plain = Step(), Step()
    plain.row(plain.product("a", unit="inch"))
    step.place(
        step.row(step.stub("f\xe4r", "a\\b.stp")), step.product("m"), axes=((-1, 0, 0), (0, 1, 0), (0, 0, 1))
    )
    ball = write_step(tmp_path / "m.step", Item("a", sphere(1), material="Al", density=2700), "inch")
    seeds, chance, read = (step.data(), plain.data(), ball.read_bytes()), random.Random(1), 0
    for _ in range(ROUNDS):
        data = mutated(chance.choice(seeds), chance)
        with contextlib.suppress(IngestError):
            if is_step(data):
                assert read_contents(StepText(data, "m.step")).for_kernel.isascii()
                read += 1
    assert read > ROUNDS / 2


def test_strings_come_out_as_one_printable_line():
    chance = random.Random(2)
    for _ in range(ROUNDS):
        raw = b"".join(chance.choice([*SCRAPS, chance.randbytes(3)]) for _ in range(chance.randrange(12)))
        text = strings.decode(raw, strings.guess_encoding([raw]))
        assert len(text.splitlines()) <= 1 and b"\0" not in text.encode()


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"m.stp": data})], ids=["gzip", "zip"])
def test_a_damaged_archive_never_gives_other_bytes(tmp_path, pack):
    chance, clean = random.Random(3), Step().data()
    for _ in range(ROUNDS):
        data = bytearray(pack(clean))
        data[chance.randrange(len(data))] = chance.randrange(256)
        (tmp_path / "m.stpZ").write_bytes(data)
        with contextlib.suppress(IngestError):
            sources = Sources(tmp_path / "m.stpZ")
            assert sources.read(sources.candidates()[0]) == ("step", clean)


def test_any_reference_is_found_inside_the_folder_or_not_at_all(tmp_path):
    chance, top = random.Random(4), Step().save(tmp_path / "in" / "top.stp")
    Step().save(tmp_path / "out.stp")
    sources = Sources(top)
    scraps = ["..", "/", "\\", "in", "top.stp", "out.stp", ".", "C:", " ", "x" * 300, "é"]
    for _ in range(ROUNDS):
        found = sources.find("".join(chance.choices(scraps, k=chance.randrange(7))), sources.candidates()[0])
        assert found in ("missing", "outside") or found.path == top
