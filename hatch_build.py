"""The build hook: compiles the shipped rules and ontology into the wheel."""

import subprocess
import sys
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FILE_NAME = "precompiled.json"
COMPILE = """
import sys
sys.path.insert(0, ".")
from pathlib import Path
from liaisongraph.inference.knowledge import precompile
precompile().write(Path(sys.argv[1]))
"""


class Precompile(BuildHookInterface):
    """Adds the file to a wheel. An editable install reads it from the checkout."""

    def initialize(self, version: str, build_data: dict) -> None:
        """Write the file, before the wheel's files are gathered."""
        self.scratch = tempfile.TemporaryDirectory()
        file = Path(self.root if version == "editable" else self.scratch.name, FILE_NAME)
        subprocess.run([sys.executable, "-B", "-c", COMPILE, file], cwd=self.root, check=True)
        if version != "editable":
            build_data["force_include"][str(file)] = f"liaisongraph/_data/{FILE_NAME}"

    def finalize(self, version: str, build_data: dict, artifact_path: str) -> None:
        """Remove the scratch folder."""
        self.scratch.cleanup()
