import pytest

import liaisongraph
from liaisongraph.project.project import Project
from liaisongraph_ingest.kernel import modelling as cad

from . import designs


@pytest.fixture(scope="session")
def analysed(tmp_path_factory):
    def analyse(top, intent, **options):
        folder = tmp_path_factory.mktemp(top.name)
        (folder / "intent.yaml").write_text(intent, encoding="utf-8")
        model = cad.write_step(folder / "model.step", top)
        liaisongraph.analyze(model, folder / "out", intent=folder / "intent.yaml", **options)
        return Project(folder / "out")

    return analyse


@pytest.fixture(scope="session")
def bench(analysed):
    return analysed(designs.bench(), designs.INTENT)


@pytest.fixture(scope="session")
def revised(analysed):
    return analysed(designs.revised_bench(), designs.INTENT.partition("loads:")[0], presume_fasteners=False)


@pytest.fixture
def export(liaison, tmp_path):
    """Runs `liaison export`, and gives the file and what was said about it."""

    def run(project, name, *words):
        done = liaison("export", project.folder, "-o", tmp_path / name, *words)
        assert (done.status, done.out) == (0, ""), done.err
        return tmp_path / name, done.err

    return run
