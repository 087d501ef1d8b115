"""manifest.json: what went into a build, with which versions, and what came out."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from generator.document.appendix import CheckView
from generator.document.compose import is_draft
from generator.engine.results import Results
from generator.publish.versions import versions

FILE_NAME = "manifest.json"
FORMAT = 1


def describe_build(
    results: Results, checks: Sequence[CheckView], templates: Mapping[str, str]
) -> dict[str, Any]:
    """The manifest without its outputs. It holds no time and no path of this machine."""
    filing = results.filing
    return {
        "format": FORMAT,
        "filing": filing.folder.name,
        "company": filing.company,
        "date": str(filing.date),
        "pack": results.plan.pack.name,
        "draft": is_draft(checks),
        "checks": {
            check.name: {
                "severity": check.severity,
                "status": check.status,
                "messages": check.messages,
            }
            for check in checks
        },
        "inputs": dict(sorted(filing.ledger.hashes.items())),
        "packs": dict(sorted(results.plan.pack.hashes.items())),
        "templates": dict(sorted(templates.items())),
        "versions": versions(),
    }


def make_manifest(build: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
    outputs = {name: _digest(files[name]) for name in sorted(files)}
    text = json.dumps({**build, "outputs": outputs}, indent=2, ensure_ascii=False)
    return f"{text}\n".encode()


def earlier_outputs(
    folder: Path, build: Mapping[str, Any], names: Sequence[str]
) -> tuple[dict[str, bytes], bool]:
    """The named files that an earlier build left untouched, and whether it had these inputs."""
    try:
        earlier = json.loads((folder / FILE_NAME).read_bytes())
        outputs = earlier.pop("outputs")
        files = {name: (folder / name).read_bytes() for name in names if (folder / name).exists()}
        ours = {name: data for name, data in files.items() if _digest(data) == outputs.get(name)}
    except (OSError, ValueError, LookupError, AttributeError, TypeError):
        return {}, False
    return ours, earlier == build


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
