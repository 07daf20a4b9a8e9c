"""What the judge must know of the job around one case."""

from dataclasses import dataclass

from model.inputs.declaration import Section


@dataclass(frozen=True)
class Surroundings:
    """A judgement is current while this compares equal, so it holds no more than the questions need."""

    is_record: bool = False  # the case is only evidence
    water_is_covered: bool = False  # another case of the block answers for more water in this one
    parents_water: Section | None = None
    lateral_limit: float = 20.0  # of the screening, in degrees
    # Each joint whose strength comes from the project's shear tests, with the least and greatest stress tested, in kPa.
    tested_stresses: tuple[tuple[str, float, float], ...] = ()


ALONE = Surroundings()
