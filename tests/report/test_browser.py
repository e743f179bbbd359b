"""The page in headless Chromium. A console error, or a request to another place, fails its test."""

import math
import shutil
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect
from ruamel.yaml import YAML

import liaisongraph

from .conftest import CRANK_INTENT, MARKUP
from .pages import FIRST_END, SECOND_END, Report, click_at, correct, fact, moved, pick, pixels, rows, section

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def reports(chromium):
    opened = {}
    return lambda url: opened.get(url) or opened.setdefault(url, Report(chromium, url))


@pytest.fixture
def crank(reports, faulty):
    """The crank's report, opened as a file."""
    with reports((faulty / "report.html").as_uri()).in_use() as page:
        yield page


@pytest.fixture
def served(reports, server):
    """The gearbox's page, from the server."""
    with reports(f"{server}products/gearbox/").in_use() as page:
        yield page


def test_picking_a_liaison_shows_what_it_holds_and_lights_it_up_everywhere(served):
    served.get_by_role("tab", name="Liaisons").click()
    pick(served, "liaisons", "cover – housing")
    expect(served.locator(".verdict")).to_have_text("Fixed joint, 0 DOF")
    expect(section(served, "Contacts")).to_contain_text(["Planar"])
    counts = section(served, "Fastening sets").locator(".times").all_inner_texts()
    assert sorted(counts) == ["2 ×", "4 ×"]  # two dowels, and four screws with their washers
    expect(section(served, "Mountings").first).to_contain_text("Holes Ø")
    expect(section(served, "Why this joint")).to_contain_text(["Flat faces can slide", "Together: fixed"])
    expect(served.locator("#details .facts")).to_contain_text("Level")
    expect(rows(served, "tree", ".linked")).to_have_count(2 + 2 + 4 + 4)
    expect(served.locator(".diagram [aria-pressed=true] title")).to_have_text(
        ["cover – housing: fixed", "cover", "housing"]
    )
    shown = pixels(served)
    heights = {colour: np.nonzero(where)[0].mean() for colour, where in shown.items()}
    assert heights[FIRST_END] < heights[SECOND_END]  # the cover lies above the housing
    assert served.url.endswith("#liaison=cover,housing")
    section(served, "Fastening sets").filter(has_text="4 ×").click()
    expect(served.locator(".places:visible .small")).to_have_count(4)


def test_findings_come_worst_first_and_open(crank):
    expect(rows(crank, "findings").first).to_contain_text("Interference")
    severities = [icon.get_attribute("aria-label") for icon in crank.locator("#findings .row .icon").all()]
    assert len(set(severities)) > 1
    assert severities == sorted(severities, key=["error", "warning", "info"].index)
    pick(crank, "findings", "Interference")
    expect(crank.locator(".verdict")).to_contain_text("overlap by 432")  # 9 × 12 × 4 mm³
    expect(rows(crank, "tree", ".linked").locator(".name")).to_have_text(["base", "sunk"])


def test_a_click_in_the_3d_view_picks_the_part_under_it(crank):
    pick(crank, "liaisons", MARKUP)
    down, across = np.nonzero(pixels(crank)[SECOND_END])
    crank.locator("canvas").click(position={"x": np.median(across), "y": np.median(down)})
    expect(rows(crank, "tree", "[aria-selected=true]")).to_have_text(MARKUP)


def test_markup_in_a_name_stays_text(crank):
    pick(crank, "tree", "base")
    rows(crank, "tree").get_by_text(MARKUP, exact=True).click()
    expect(crank.locator("#details h2")).to_have_text(MARKUP)
    expect(crank.locator("h1")).to_have_text(f"crank {MARKUP}")
    assert crank.locator("b").count() == 0


def test_a_joint_turns_about_its_own_axis(crank):
    pick(crank, "liaisons", MARKUP)
    crank.get_by_label("Animation").select_option("freedom")
    crank.get_by_label("Progress").fill("0.25")
    expect(crank.locator("#caption")).to_contain_text("rotation about +Z")
    tip = moved(crank, MARKUP, [5060, 20, 16]) - (5020, 20, 16)
    assert (np.hypot(*tip[:2]), tip[2]) == pytest.approx((40, 0), abs=1e-3)
    assert abs(tip[1]) > 10


def test_the_mechanism_follows_its_drive_between_frames(crank):
    crank.get_by_label("Animation").select_option("mechanism")
    crank.get_by_label("Progress").fill("0.13")
    degrees = float(crank.locator("#caption").inner_text().split()[-1].rstrip("°").replace("−", "-"))
    tips = [moved(crank, name, [5060, 20, 0]) - (5020, 20, 0) for name in (MARKUP, "base")]
    assert [np.linalg.norm(tip) for tip in tips] == pytest.approx([40, 40], abs=1e-3)
    assert tips[0] @ tips[1] / 1600 == pytest.approx(math.cos(math.radians(degrees)), abs=0.01)
    assert degrees != 0


def test_the_assembly_order_plays_to_the_modelled_pose(crank):
    crank.get_by_label("Animation").select_option("sequence")
    crank.get_by_label("Progress").fill("0.25")
    expect(crank.locator("#caption")).to_contain_text("Step 1 of 4")
    crank.get_by_label("Progress").fill("0.75")
    crank.get_by_label("Play", exact=True).click()
    expect(crank.locator("#caption")).to_contain_text("Step 4 of 4")
    expect(crank.get_by_label("Play", exact=True)).to_be_visible()
    for name in (MARKUP, "base", "sunk", "loose"):
        assert moved(crank, name, [1, 2, 3]) == pytest.approx([1, 2, 3])


def test_exploding_draws_the_arm_out_along_its_pin(crank):
    def rise():
        shown = pixels(crank)
        return np.nonzero(shown[FIRST_END])[0].mean() - np.nonzero(shown[SECOND_END])[0].mean()

    pick(crank, "liaisons", MARKUP)
    before = rise()
    crank.get_by_label("Explode").fill("1")
    assert rise() > before + 10
    crank.get_by_label("Explode").fill("0")


def test_a_section_shows_the_pin_inside_its_bore(crank):
    crank.get_by_label("Colour").select_option("group")
    crank.get_by_label("View", exact=True).select_option("front")
    before = pixels(crank)["orange"].sum()
    crank.get_by_role("combobox", name="Section").select_option("y")
    crank.get_by_label("Position of the section").fill("0.25")  # 19.75 of 79 mm: through the pin
    assert pixels(crank)["orange"].sum() / before == pytest.approx((50 * 6 + 10 * 10) / (50 * 6), rel=0.12)
    crank.get_by_role("combobox", name="Section").select_option("")
    crank.get_by_label("View", exact=True).select_option("iso")


def test_a_missing_study_names_its_command(served):
    for animation, command in (("sequence", "liaison sequence"), ("mechanism", "liaison motion")):
        served.get_by_label("Animation").select_option(animation)
        expect(served.locator("#caption code")).to_contain_text(command)


def test_search_and_filters_work_from_the_keyboard(served):
    served.locator("#details").press("/")
    served.keyboard.type("shaft HOUSING 6001")
    expect(rows(served, "liaisons").locator(".pair")).to_have_text(
        ["housing – output shaft", "housing – input shaft"]  # the larger shaft first
    )
    served.keyboard.press("Enter")
    served.keyboard.press("ArrowDown")
    expect(served.locator("#details h2")).to_have_text("housing – input shaft")
    served.locator("#search").fill("")
    served.get_by_label("Filter product tree").select_option(label="Key")
    expect(rows(served, "tree", ":not([aria-expanded])")).to_have_count(2)
    served.get_by_label("Filter product tree").select_option(label="All")


def test_colouring_by_category_counts_a_bearing_once(served):
    served.get_by_label("Colour").select_option("category")
    expect(served.locator("#legend")).to_contain_text("Bearing (4)")


@pytest.mark.parametrize(
    ("tab", "words"),
    [
        ("Relationships", {"base", MARKUP, "Ø10 through hole", "against", "inter-feature"}),
        ("Liaisons", {"loose", MARKUP}),
    ],
)
def test_diagrams_are_linked_and_export_as_svg(crank, tab, words):
    crank.get_by_role("tab", name=tab).click()
    crank.locator(".diagram").get_by_role("button", name="base", exact=True).locator("circle").click()
    expect(crank.locator("#details h2")).to_have_text("base")
    with crank.expect_download() as download:
        crank.get_by_text("Export SVG").click()
    drawing = ElementTree.parse(download.value.path())
    assert words <= {text.text for text in drawing.iter("{http://www.w3.org/2000/svg}text")}


def test_a_row_of_an_answer_highlights_its_parts(served):
    served.get_by_role("tab", name="Query").click()
    served.get_by_label("Named query").select_option(label="neighbours")
    served.get_by_label("part", exact=True).fill("cover")
    served.get_by_role("button", name="Run").click()
    served.locator("#answer tr", has_text="housing").click()
    expect(served.locator("#details h2")).to_have_text("cover – housing")
    served.get_by_label("SPARQL").fill("SELECT ?it { ?it a lg:Part ; lg:name $part }")
    served.get_by_label("SPARQL").press("Control+Enter")
    served.locator("#answer tr", has_text="part/cover").click()
    expect(served.locator("#details h2")).to_have_text("cover")
    served.get_by_role("tab", name="Liaisons").click()


def test_a_project_without_cad_shows_its_lists_and_diagrams(reports, tmp_path):
    (tmp_path / "idea.yaml").write_text("liaisons:\n  - {parts: [door, frame], intent: revolute}\n")
    liaisongraph.analyze(tmp_path / "idea.yaml", tmp_path / "out")
    with reports((tmp_path / "out" / "report.html").as_uri()).in_use() as page:
        expect(page.locator("#viewport")).to_contain_text("no CAD model")
        pick(page, "liaisons", "door – frame")
        page.get_by_role("tab", name="Relationships").click()
        expect(page.locator(".verdict")).to_contain_text("Revolute joint")
        expect(page.locator(".diagram")).to_contain_text("frame")


def test_meshes_arrive_whole(served, gearbox):
    script = """async () => {
        const { content } = await import("liaison/content.js");
        const { unpackShape } = await import("liaison/scene/shapes.js");
        const shapes = await Promise.all(content.shapes.map(unpackShape));
        const { surface } = shapes[content.parts.find((part) => part.name === "washer 6").shape];
        return [...surface.index.array].map((at) => [...surface.position.array.subarray(3 * at, 3 * at + 3)]);
    }"""
    corners = np.array(served.evaluate(script)).reshape(-1, 3, 3)
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(math.pi * (6**2 - 3.2**2) * 1.6, rel=0.02)
    assert "Permission is hereby granted" in (gearbox / "report.html").read_text(encoding="utf-8")


def marked_faces(page):
    """The names of the parts on which each colour of the picked study row marks faces."""
    script = """async () => {
        const { entry } = (await import("liaison/state.js")).state.selection;
        const { parts } = await import("liaison/content.js");
        return entry.marks.map(({ name, faces }) => [name, faces.map(([part]) => parts[part].name).sort()]);
    }"""
    return dict(page.evaluate(script))


def test_the_report_opens_on_the_mechanism(served):
    expect(served.locator("#headline")).to_have_text("3 links, 2 revolute joints, 1 gear mesh, 1 motion")
    served.get_by_role("tab", name="Mechanism").click()
    expect(served.locator(".diagram")).to_contain_text("2 : 1")
    served.locator(".diagram").get_by_role("button", name="gear transmission").locator("rect").click()
    expect(rows(served, "joints", "[aria-selected=true]")).to_contain_text("gear")
    section(served, "Links").filter(has_text="wheel").click()
    expect(section(served, "Parts")).to_contain_text(["wheel", "output shaft"])


def test_a_slider_moves_the_gears_in_their_ratio_about_their_own_axes(served):
    slider = served.locator("#motions").get_by_role("slider")
    slider.fill("50")
    angles = []
    for name in ("pinion", "wheel"):
        origin, tip = (moved(served, name, point) for point in ([0, 0, 30], [1, 0, 30]))
        angles.append(math.degrees(math.atan2(*(tip - origin)[1::-1])))
    assert 50 in [pytest.approx(abs(angle), abs=0.01) for angle in angles]
    assert angles[0] == pytest.approx(-2 * angles[1], abs=0.01)
    assert moved(served, "pinion", [0, 0, 30]) == pytest.approx([0, 0, 30], abs=1e-3)
    assert moved(served, "housing", [9, 9, 9]) == pytest.approx([9, 9, 9])
    served.get_by_role("button", name="As drawn").click()
    expect(slider).to_have_value("0")


def test_correcting_a_joint_changes_the_motion_count_and_undo_takes_it_back(reports, editing_server):
    editor, url = editing_server
    with reports(f"{url}#token={editor.token}").in_use() as page:
        assert editor.token not in page.url
        expect(page.locator("#headline")).to_contain_text("1 revolute joint, 1 motion")
        pick(page, "joints", "revolute")
        correct(page, "Joint", joint="cylindrical")
        expect(page.locator("#headline")).to_contain_text("1 cylindrical joint, 2 motions", timeout=90_000)
        expect(page.locator(".verdict")).to_contain_text("Declared")
        expect(page.locator("#motions").get_by_role("slider")).to_have_count(2)
        expect(page.locator("#banner")).to_contain_text("dropped: motion")
        entry = f'joints:\n  - {{parts: [base, "{MARKUP}"], joint: cylindrical}}\n'
        assert editor.path.read_text("utf-8") == CRANK_INTENT + entry
        page.get_by_role("button", name="Undo", exact=True).click()
        expect(page.locator("#headline")).to_contain_text("1 revolute joint, 1 motion", timeout=90_000)
        assert editor.path.read_text("utf-8") == CRANK_INTENT
        page.wait_for_selector("body[data-ready]")


def test_a_picked_part_has_one_colour_in_the_tree_and_the_view(served):
    pick(served, "liaisons", "output shaft – wheel")
    for name in ("output shaft", "wheel"):
        tree, legend = (
            served.locator(f"{place}:has(.name[title='{name}']) .swatch")
            for place in ("#tree li", "#legend li")
        )
        expect(tree).to_have_css(
            "background-color", legend.evaluate("it => getComputedStyle(it).backgroundColor")
        )


def test_picked_faces_give_their_diameter_distance_and_angle(crank):
    crank.get_by_role("button", name="Measure", exact=True).click()
    click_at(crank, [5050, 20, 16])  # the top of the arm
    click_at(crank, [5075, 30, 10])  # and of the base
    expect(crank.locator(".verdict strong")).to_have_text("Distance 6 mm")
    expect(crank.locator("#dimension")).to_have_text("6 mm")
    click_at(crank, [5050, 20, 16])
    click_at(crank, [5040, 0, 5])  # the front of the base
    expect(crank.locator(".verdict strong")).to_have_text("Angle 90°")
    crank.keyboard.press("m")
    click_at(crank, [5075, 30, 10])
    crank.keyboard.press("h")  # bares the arm's pin
    crank.keyboard.press("m")
    click_at(crank, [5020, 15, 2])
    expect(fact(crank, "Diameter")).to_have_text("10 mm")
    click_at(crank, [5062, 20, 13])  # the end of the arm
    expect(crank.locator(".verdict strong")).to_have_text("Distance 42 mm")
    expect(fact(crank, "Between surfaces")).to_have_text("37 mm")
    crank.get_by_text("Show 1 hidden").click()


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        (("plane", [0, 0, 0], [0, 0, -1]), ("plane", [0, 0, 0], [-0.5, 0, 0.75**0.5]), {"angle": 30}),
        (
            ("cylinder", [0, 0, 0], [0, 0, 1], 2),
            ("cylinder", [9, 7, 3], [1, 0, 1], 1),
            {"angle": 45, "distance": 7},
        ),
        (
            ("cylinder", [0, 0, 0], [0, 0, 1], 5),
            ("cylinder", [0.1, 0, 8], [0, 0, -1], 4),
            {"distance": 0.1, "gap": 0.9},
        ),
        (
            ("sphere", [3, 4, 9], [1, 0, 0], 1),
            ("cylinder", [0, 0, 0], [0, 0, 1], 2),
            {"distance": 5, "gap": 2},
        ),
        (
            ("cylinder", [0, 0, 0], [0, 3, 4], 1),
            ("plane", [0, 0, 0], [0, 0, 1]),
            {"angle": math.degrees(math.asin(0.8))},
        ),
    ],
)
def test_measuring_follows_the_closed_forms_wherever_the_pair_is(crank, one, other, expected):
    script = """async (surfaces) => {
        const { measure } = await import("liaison/measuring.js");
        const { screw, toVector } = await import("liaison/scene/space.js");
        const picks = surfaces.map(([kind, origin, axis, radius]) => ({
            point: toVector(origin),
            surface: { kind, radius, origin: toVector(origin), axis: toVector(axis).normalize() },
        }));
        return measure(picks, () => screw(toVector([900, -40, 7]), toVector([2, 3, 6]).normalize(), 1));
    }"""
    found = crank.evaluate(script, [one, other])
    assert {key: found[key] for key in ("angle", "distance", "gap") if found[key]} == pytest.approx(expected)


def test_the_variation_study_shows_its_histogram_contributors_and_chain(crank):
    crank.get_by_role("tab", name="Variation").click()
    expect(crank.locator(".study .lead")).to_contain_text("Distance of 16 mm, limits 15.85 to 16.15 mm")
    expect(crank.locator(".plot .limit")).to_have_count(2)
    assert 0 < crank.locator(".plot .bar.outside").count() < crank.locator(".plot .bar").count()
    expect(crank.locator(".study .share")).to_have_text(["80.0%", "20.0%"])  # 0.2² and 0.1²
    crank.locator(".study tr.pickable").last.click()
    assert marked_faces(crank) == {"Measured faces": [MARKUP, "base"], "This face": ["base"]}
    crank.get_by_role("button", name="Chain").click()
    expect(crank.get_by_role("grid", name="Chain")).to_contain_text(f"base → {MARKUP}")


def test_a_redundant_constraint_shows_the_faces_on_both_sides(crank):
    crank.get_by_role("tab", name="Constraints").click()
    expect(crank.locator(".study .lead")).to_contain_text("Over-constrained in 2 directions")  # 3 + 4 − 5
    crank.get_by_role("grid", name="Redundant constraints").locator("tr.pickable").first.click()
    assert marked_faces(crank) == {"Redundant with": [MARKUP, "base"], "To release": [MARKUP, "base"]}


def test_long_names_wrap_within_a_table(served):
    served.get_by_role("tab", name="Query").click()
    served.get_by_label("Named query").select_option(label="Your own query")
    served.get_by_label("SPARQL").fill(
        f"SELECT * {{ VALUES (?a ?b ?n) {{ ('{'x' * 150}' '{'y' * 150}' 1) }} }}"
    )
    served.get_by_label("SPARQL").press("Control+Enter")
    expect(served.locator("#answer td.number")).to_have_text("1")
    assert served.locator("#answer").evaluate("it => it.scrollWidth <= it.clientWidth")


def test_the_offline_report_saves_its_corrections_in_the_intent_file(crank, faulty, tmp_path):
    pick(crank, "findings", "Interference")
    correct(crank, "Waive", reason="cast in: see #4")
    pick(crank, "tree", "loose")
    correct(crank, "Category", category="pin")
    correct(crank, "Category", category="key")  # takes the place of the first
    crank.keyboard.press("Escape")
    crank.keyboard.press("m")
    click_at(crank, [5089, 11, 20])  # the top of the sunk block
    correct(crank, "Tolerance", upper="0.3", lower="-0.1")
    click_at(crank, [5075, 30, 10])
    correct(crank, "Welded, riveted here", method="weld")
    crank.get_by_role("button", name="Corrections").click()
    expect(crank.locator(".steps li")).to_have_count(4)
    with crank.expect_download() as download:
        crank.get_by_role("button", name="Save").click()
    saved = tmp_path / download.value.suggested_filename
    download.value.save_as(saved)
    for _ in range(4):
        crank.get_by_role("button", name="Remove").first.click()
    crank.keyboard.press("Escape")

    lines = iter(saved.read_text("utf-8").splitlines())
    assert all(line in lines for line in CRANK_INTENT.splitlines())
    assert YAML(typ="safe").load(saved)["tolerances"][-1]["offset"] == [-0.1, 0.3]
    project = liaisongraph.infer(shutil.copytree(faulty, tmp_path / "out"), intent=saved)
    assert {part["name"]: part["category"] for part in project.summary["parts"]}["loose"] == "key"
    asked = (
        "SELECT ?reason ?z { [] lg:waivedBy/lg:reason ?reason . [] lg:method lg:Welding ; lg:frame/lg:z ?z }"
    )
    assert project.query(asked) == [{"reason": "cast in: see #4", "z": pytest.approx(20)}]
