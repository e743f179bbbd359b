from tests.report.conftest import faulty, server  # noqa: F401 (fixtures)
