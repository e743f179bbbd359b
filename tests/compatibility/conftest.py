import json

import pytest

from tests.compatibility import surface


@pytest.fixture(scope="session")
def public():
    """What release 0.1.0 made public."""
    return json.loads(surface.PUBLIC.read_bytes())


@pytest.fixture
def stored(tmp_path):
    """A copy of the files that release 0.1.0 wrote."""
    return surface.restore(tmp_path / "stored")


@pytest.fixture
def output(liaison):
    """Runs a command that must not be refused, and gives its standard output."""

    def run(*words):
        done = liaison(*words)
        assert done.status in (0, 1), done.err
        return done.out

    return run
