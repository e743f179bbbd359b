"""The work instructions, read as HTML and as pixels."""

import base64
import io

import numpy as np
import pytest
from lxml import html
from PIL import Image

from liaisongraph.export.instructions.camera import Camera, viewpoints
from liaisongraph.export.instructions.document import export
from liaisongraph.export.instructions.ray_casting import RayCaster
from liaisongraph.export.records import Request
from liaisongraph_ingest.kernel import modelling as cad
from tests.studies.sequence import scenes
from tests.support.models import model_of

MARKUP = "<b>lid & co"


@pytest.fixture(scope="module")
def project(analysed):
    """A lid with two bolts, and beside it a core in a closed shell."""
    parts = scenes.footed()
    screw, nut = (scenes.bolted()[name] for name in ("screw", "nut"))
    items = [cad.Item("body", parts["body"]), cad.Item(MARKUP, parts["lid"])]
    items += [
        cad.Item(n, s, cad.placement((x, 0, 0)))
        for n, s in (("bolt", screw), ("nut", nut))
        for x in (-12, 12)
    ]
    items += [cad.Item(name, solid, cad.placement((70, 90, -50))) for name, solid in scenes.cavity().items()]
    return analysed(cad.Item("stand", items), "format: 1")


@pytest.fixture(scope="module")
def made(project):
    before = (project.folder / "graph.trig").read_bytes(), len(project.graph.store)
    found = export(Request(project, project.folder / "x.html"))
    assert ((project.folder / "graph.trig").read_bytes(), len(project.graph.store)) == before
    return found


@pytest.fixture(scope="module")
def page(made):
    return html.fromstring(made.content)


def card(page, words):
    (found,) = page.xpath("//section[@class='step'][contains(h2, $words)]", words=words)
    return found


def orange(element):
    """The (n, 2) columns and rows of the highlighted pixels of a card's first picture."""
    data = base64.b64decode(element.xpath(".//image/@href")[0].partition(",")[2])
    red, _, blue = np.array(Image.open(io.BytesIO(data)).convert("RGB"), int).transpose(2, 0, 1)
    return np.argwhere((red > 150) & (blue < 40))[:, ::-1]


def test_the_file_needs_no_other_and_names_stay_text(page):
    assert all(link.startswith("data:image/png") for link in page.xpath("//@src | //@href"))
    assert not page.xpath("//script | //link")
    assert card(page, f"Fit {MARKUP}") is not None


def test_the_parts_list_counts_each_item_in_the_order_of_use(page):
    lines = [line.text_content() for line in page.xpath("//section[@class='parts']//li/p")]
    assert sum(int(line.split()[0]) for line in lines) == 8
    assert lines[0].startswith("1 × body")
    assert [line[:6] for line in lines if "M6" in line] == ["2 × M6"] * 2


def test_like_fasteners_are_one_step_with_their_tool_and_an_arrow_each(page):
    screws, nuts = card(page, "Insert"), card(page, "Screw on")
    assert all("(2 pieces)" in each.xpath("string(h2)") for each in (screws, nuts))
    assert screws.getnext() is nuts
    assert nuts.xpath("string(.//p[@class='tool'])") == "Tool: spanner, 10 mm"
    assert [len(each.xpath(".//g[@class='arrow']")) for each in (screws, nuts)] == [2, 2]


def test_a_lid_is_highlighted_above_its_seat_and_its_arrow_points_down(page):
    lid = card(page, "Fit <b>")
    points = lid.xpath(".//g[@class='arrow']/polyline/@points")[0].split()
    tail, head = (np.array(point.split(","), float) for point in points)
    pixels = orange(lid)
    assert len(pixels) > 5000
    assert head[0] == pytest.approx(tail[0], abs=1)
    assert head[1] > tail[1] > pixels[:, 1].mean()


def test_nuts_under_a_flange_are_drawn_where_they_can_be_seen(page):
    nuts = card(page, "Screw on")
    assert len(orange(nuts)) > 2000


def test_a_blockage_is_printed_and_not_passed_over(page, made):
    assert "closed cavity of shell" in card(page, "No known way in").xpath("string(.//p[@class='warning'])")
    assert "This order is not complete" in page.xpath("string(//header)")
    assert any("No way in was found" in each for each in made.omissions)


@pytest.mark.parametrize("seed", range(3))
def test_a_box_covers_the_area_of_its_projection_however_it_is_turned(seed):
    random = np.random.default_rng(seed)
    pose = cad.rotation(random.normal(size=3), random.uniform(0, 180), random.uniform(-900, 900, 3))
    caster = RayCaster(model_of({"box": cad.moved(cad.box(10, 20, 40), pose)}))
    axes = viewpoints("z")[random.integers(32)]
    camera = Camera.fitted(axes, caster.vertices(caster.placements), (300, 200))
    area = np.abs(axes[2] @ pose[:3, :3]) @ [20 * 40, 10 * 40, 10 * 20]
    covered = (caster.buffers(camera, caster.placements).parts == 0).sum()
    assert covered == pytest.approx(area * camera.scale**2, rel=0.01)
