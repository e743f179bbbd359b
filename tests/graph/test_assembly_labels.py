import numpy as np

from liaisongraph.graph.names import Names
from liaisongraph_ingest.records import Assembly, Model, Part, Product


def test_no_assembly_shares_its_label_with_another_or_with_a_part():
    def assembly(path, name, instance=None):
        return Assembly(path, None, Product(name), np.eye(4), instance_name=instance)

    assemblies = (
        *(assembly(f"stack{n}", "stack") for n in (1, 2)),
        *(assembly(f"motor{n}", "motor") for n in (1, 2)),
        assembly("leg", "leg", "left"),
    )
    parts = tuple(Part(f"motor{n}/solid", f"motor{n}", Product("motor"), "s", np.eye(4)) for n in (1, 2))
    names = Names("urn:x/", Model({}, parts, assemblies))
    assert [names.label(part.path) for part in parts] == ["motor #1", "motor #2"]
    assert [names.assembly_label(each.path) for each in assemblies] == [
        *("stack #1", "stack #2", "motor (assembly) #1", "motor (assembly) #2", "leg (left)")
    ]
