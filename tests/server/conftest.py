from tests.report.conftest import editing_server, faulty, server  # noqa: F401 (fixtures)
