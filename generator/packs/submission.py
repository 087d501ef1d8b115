"""What a pack requires of the package that goes to the regulator."""

from dataclasses import dataclass

from generator.reading.schemas import record
from generator.reading.yaml_files import Entries

SUBMISSION = record()


@dataclass(frozen=True)
class Submission:
    pass


def read_submission(entry: Entries) -> Submission:
    return Submission()
