"""Names, numbers, revisions and materials come out as the designer wrote them."""

import pytest

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.kernel import load
from liaisongraph_ingest.kernel.modelling import Item, box, write_step
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.records import Product
from tests.ingest.reading.samples import Step, blocks, codes, paths


def names(model):
    return [part.product.name for part in model.parts]


def in_bytes(words, encoding):
    return blocks(*(word.encode(encoding).decode("latin-1") for word in words))


def test_escapes_and_utf8_need_no_guess(tmp_path):
    written = {
        r"Geh\X\E4use": "Gehäuse",
        r"\X2\8EF853D7\X0\ 6001": "軸受 6001",
        r"\X4\0001F529\X0\ ": "🔩",
        r"\S\X12": "Ø12",
        r"\PE\\S\2\S\P\S\[": "Вал",
        "1/4'' nut; #3=(x)": "1/4' nut; #3=(x)",
        "Bob's pin": "Bob's pin",
        "long na\nme": "long name",
        "محور".encode().decode("latin-1"): "محور",
    }
    model = load(blocks(*written).save(tmp_path / "m.step"))
    assert (names(model), codes(model)) == (list(written.values()), [])


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1250", ["Łożysko", "Śruba", "Wałek"]),
        ("cp1251", ["Корпус", "Вал"]),
        ("cp1252", ["Gehäuse", "Schraube Ø6"]),
        ("cp1253", ["Άξονας", "Βίδα", "Παξιμάδι"]),
        ("cp1254", ["Gövde", "Dişli", "Kapağı"]),
        ("cp932", ["シャフト", "軸受", "表"]),
        ("gb18030", ["轴承", "螺栓", "齿轮"]),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_told(tmp_path, encoding, words):
    model = load(in_bytes(words, encoding).save(tmp_path / "m.step"))
    assert (names(model), codes(model)) == (words, ["guessed-encoding"])
    assert encoding in model.notices[0].message


def test_the_user_sets_the_code_page(tmp_path):
    model = load(in_bytes(["축"], "cp949").save(tmp_path / "m.step"), ReadOptions(encoding="cp949"))
    assert (names(model), codes(model)) == (["축"], [])


@pytest.mark.parametrize("encoding", ["klingon", "utf-16", "hex"])
def test_an_unusable_code_page_is_refused(encoding):
    with pytest.raises(IngestError, match=encoding):
        ReadOptions(encoding=encoding)


def test_repeated_and_empty_names_give_distinct_paths(tmp_path):
    model = load(blocks("a", "a", "a[1]", "", "", "b/c").save(tmp_path / "m.step"))
    steps = ["a[2]", "a[3]", "a[1]", "unnamed[1]", "unnamed[2]", "b_c"]
    assert paths(model) == [f"top/{step}" for step in steps]


def test_number_revision_and_designated_material(tmp_path):
    step = Step()
    definition, _ = step.part("shaft", number="100-42", revision="B")
    step.add(f"MATERIAL_DESIGNATION('42CrMo4',({definition}))")
    assert load(step.save(tmp_path / "m.step")).parts[0].product == Product("shaft", "100-42", "B", "42CrMo4")


@pytest.mark.parametrize("filler", ["ANY", "Symmetric"])
def test_a_filler_is_no_revision(tmp_path, filler):
    step = Step()
    step.part("shaft", revision=filler)
    assert load(step.save(tmp_path / "m.step")).parts[0].product.revision is None


@pytest.mark.parametrize("schema", ["AP203", "AP214IS", "AP242DIS"])
def test_material_and_density_in_each_schema(tmp_path, schema):
    path = write_step(
        tmp_path / "m.step", Item("a", box(1, 2, 3), material="Al", density=2700), "inch", schema
    )
    product = load(path).parts[0].product
    assert (product.material, product.density) == ("Al", pytest.approx(2700))
