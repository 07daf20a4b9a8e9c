"""What the judge must know of the job around one case."""

from dataclasses import dataclass

from model.inputs.declaration import Section


@dataclass(frozen=True)
class Surroundings:
    """A judgement is current while this compares equal, so it holds no more than the questions need."""

    is_situation: bool = False
    is_record: bool = False  # the case is only evidence
    has_wet_situation: bool = False  # of a block: one that is judged is at least half full of water
    parents_water: Section | None = None
    lateral_limit: float = 20.0  # of the screening, in degrees
    # For each joint whose strength is the envelope of the project's shear tests, the least normal stress tested, in kPa.
    least_tested_stresses: tuple[tuple[str, float], ...] = ()


ALONE = Surroundings()
