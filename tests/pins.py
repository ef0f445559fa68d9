"""`python -m tests.pins` rewrites the requirements files: what pyproject.toml needs, at the versions installed."""

import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]


def declared(development):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    lines = project["project"]["dependencies"]
    if development:
        extras = [line for extra in project["project"]["optional-dependencies"].values() for line in extra]
        lines = [*lines, *extras, *project["dependency-groups"]["dev"], *project["build-system"]["requires"]]
    return [Requirement(line) for line in lines]


def installed_closure(requirements):
    """The installed version of each requirement, and of all that those need in turn."""
    seen, waiting = set(), list(requirements)
    while waiting:
        requirement = waiting.pop()
        for extra in ("", *requirement.extras):
            if (key := (canonicalize_name(requirement.name), extra)) not in seen:
                seen.add(key)
                needs = map(Requirement, metadata.requires(requirement.name) or ())
                waiting += [need for need in needs if not need.marker or need.marker.evaluate({"extra": extra})]
    return {name: metadata.version(name) for name, _extra in sorted(seen)}


def pinned(file):
    return dict(line.split("==") for line in (ROOT / file).read_text().splitlines() if "==" in line)


def main():
    running, developing = (installed_closure(declared(development)) for development in (False, True))
    files = {
        "requirements.txt": ([], running),
        "requirements-dev.txt": (["-r requirements.txt"], {n: v for n, v in developing.items() if n not in running}),
    }
    for file, (opening, versions) in files.items():
        lines = ["# Written by `make pins` from pyproject.toml.", *opening, *map("==".join, versions.items())]
        (ROOT / file).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
