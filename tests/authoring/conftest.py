from tests.inference.conftest import bench, pack, rule  # noqa: F401 (fixtures)
