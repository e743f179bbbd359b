from tests.export.conftest import analysed, bench, export, revised  # noqa: F401 (fixtures)
