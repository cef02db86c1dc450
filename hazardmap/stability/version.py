"""The solver's version, as a digest of its source."""

import hashlib
from functools import cache
from pathlib import Path


@cache
def source_digest(*patterns: str) -> str:
    """Changes with any file of the package that matches one of the ``patterns``."""
    package = Path(__file__).parents[1]
    digest = hashlib.sha256()
    for pattern in patterns:
        for path in sorted(package.glob(pattern)):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def solver_version() -> str:
    """Changes with any file that can change a tile's result."""
    return source_digest("stability/*.py", "mapping/sweep/*.py", "mapping/suspects.py", "mapping/tiles.py")


def search3d_version() -> str:
    """Changes with any further file that can change a tile of slides in three dimensions."""
    return source_digest("stability3d/*.py", "mapping/search3d/*.py")
