"""Release 1, unpacked from the repository's history, as a baseline for the benchmarks."""

import io
import os
import subprocess
import tarfile
import tempfile
from contextlib import contextmanager
from pathlib import Path

COMMIT = "c1013b4"
ROOT = Path(__file__).parents[2]


@contextmanager
def release_1():
    """Yields its folder, and an environment in which `import renewcap` finds it."""
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, check=True, capture_output=True).stdout
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        yield Path(folder), os.environ | {"PYTHONPATH": folder}
