"""A small tree of models, made into a library the hard way: a batch is killed, and then a worker."""

import json
import shutil
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
from filelock import FileLock

from liaisongraph.library import local_jobs
from liaisongraph_ingest.kernel import modelling as cad
from tests.ingest.reading.samples import block, referring
from tests.support.processes import LIAISON, is_running, soon, started

NODE = """
import asyncio, logging
from distributed import Scheduler, Worker
logging.disable()
async def serve():
    loopback = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0")
    node = Worker(sys.argv[1], nthreads=1, **loopback) if sys.argv[1:] else Scheduler(port=0, **loopback)
    async with node:
        print(node.address, flush=True)
        await node.finished()
asyncio.run(serve())
"""
RIVETED = "liaisons: [{parts: [strap, base], joining: [{method: rivet, at: [10, 10, 4], diameter: 4}]}]"


def write_tree(tree):
    """A riveted lap joint, a lid that one screw holds, an assembly in two files, and a truncated file."""
    (tree / "Größe 1").mkdir(parents=True)
    lap = [cad.Item("base", cad.box(60, 20, 4)), cad.Item("strap", cad.box(50, 20, 3, (-30, 0, 4)))]
    cad.write_step(tree / "Größe 1" / "lap.STEP", cad.Item("lap", lap))
    (tree / "Größe 1" / "lap.yaml").write_text(RIVETED)
    hole = cad.cylinder(3, 24, (15, 15, 0))
    solids = {
        "base": cad.cut(cad.box(40, 30, 20), hole),
        "lid": cad.cut(cad.box(40, 30, 4, (0, 0, 20)), hole),
        "screw M6x20": cad.fuse(cad.cylinder(3, 20, (15, 15, 4)), cad.cylinder(5, 6, (15, 15, 24))),
    }
    cad.write_step(tree / "box.step", cad.Item("box", [cad.Item(*each) for each in solids.items()]))
    referring("parts\\\\FAR.stp").save(tree / "rig" / "top.stp")
    block().save(tree / "rig" / "parts" / "far.stp")
    (tree / "cut.step").write_bytes(block().data()[:900])
    (tree / "box.SLDASM").write_bytes(b"\xd0\xcf\x11\xe0")


def kill_a_local_batch(root):
    with started(LIAISON, "batch", root / "tree", "-o", root / "library", "--jobs", 1) as batch:
        said = [batch.stderr.readline(), batch.stderr.readline()]
        children = soon(batch.children)
        listening = [c.laddr for c in batch.net_connections() if c.status == psutil.CONN_LISTEN]
        batch.kill()
    return {
        "said": said,
        "hosts": [address.ip for address in listening],
        "children ended": bool(children) and soon(lambda: not any(map(is_running, children))),
    }


def resume_and_kill_a_worker(root):
    with ExitStack() as stack:
        address = stack.enter_context(started(NODE)).stdout.readline().strip()
        workers = [stack.enter_context(started(NODE, address)) for _ in range(2)]
        assert all(worker.stdout.readline() for worker in workers)
        words = ["batch", root / "tree", "-o", root / "library", "--scheduler", address, "--json"]
        batch = stack.enter_context(started(LIAISON, *words))
        assert soon(workers[0].children), "the worker got no task"
        workers[0].kill()
        out, err = batch.communicate(timeout=300)
    return {"status": batch.returncode, "report": json.loads(out), "said": err}


@pytest.fixture(scope="session")
def history(tmp_path_factory, worker_id):
    """The folder of `tree` and `library`, and what was seen as the library was made. Do not change them."""
    base = tmp_path_factory.getbasetemp()
    root = (base if worker_id == "master" else base.parent) / "batch"
    with FileLock(f"{root}.lock"):
        if not root.exists():
            write_tree(root / "tree")
            seen = {"killed": kill_a_local_batch(root), "resumed": resume_and_kill_a_worker(root)}
            (root / "seen.json").write_text(json.dumps(seen))
    return {"root": root, **json.loads((root / "seen.json").read_text())}


@pytest.fixture
def library(history):
    return history["root"] / "library"


@pytest.fixture
def again(history, library, liaison, tmp_path, monkeypatch):
    """Runs a batch on copies, here. To save time a model is not analysed: it gets its earlier outcome."""

    def replayed(tasks, jobs):
        for task in tasks:
            earlier = library / "products" / task.project.name
            if earlier.exists() and task.model.stat().st_size:
                shutil.copytree(earlier, task.project, dirs_exist_ok=True)
                yield task, None
            else:
                yield task, "it is damaged"

    def run(*words):
        return json.loads(liaison("batch", "tree", "-o", "library", "--json", *words).out)

    shutil.copytree(history["root"], tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    Path("tree/cut.step").unlink()
    monkeypatch.setattr(local_jobs, "outcomes", replayed)
    run()
    return run
