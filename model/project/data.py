"""The field and laboratory data kept in the project.

The limits keep the largest possible section well inside the size of a project file. The long lists
have sections of their own, so that changing a setting beside them neither copies nor checks them.
"""

from typing import Annotated, Self

from pydantic import Field, Strict, StrictBool, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Number, Section, Whole, new_in_format_3
from model.inputs.rulings import Rulings, rulings_key

MOST_ROWS = 200_000
MOST_VALUES = 400_000  # in all tables of measurements together, gaps included
MOST_COLUMNS = 100
MOST_TABLES = 20
MOST_SHEAR_TESTS = 10_000
MOST_SETS = 8
CLOSEST_SPACING, WIDEST_SPACING = 0.001, 5000.0  # m
LONGEST_JOINT = 50_000.0  # m
MOST_FRICTION_SD = 30.0
MOST_SCANLINES = 2000
MOST_BENCH_DIPS = 15
MOST_APPLICATIONS = 20
LONGEST_LABEL = 100
MOST_NOTES, LONGEST_NOTE = 20, 600

Label = Annotated[str, Field(max_length=LONGEST_LABEL)]
Dip = Annotated[float, Strict(), Field(ge=0, le=90)]
Bearing = Annotated[float, Strict(), Field(ge=0, le=360)]
Spacing = Annotated[float, Strict(), Field(ge=CLOSEST_SPACING, le=WIDEST_SPACING)]
Persistence = Annotated[float, Strict(), Field(ge=CLOSEST_SPACING, le=LONGEST_JOINT)]
Length = Annotated[float, Strict(), Field(ge=0, le=100_000)]
Note = Annotated[str, Field(max_length=LONGEST_NOTE)]
Weight = Annotated[float, Strict(), Field(ge=1e-3, le=1e3)]
Stress = Annotated[float, Strict(), Field(ge=0, le=1e15)]


class Applied(Section):
    """What an input was given, so that the report can tell whether it still has it."""

    path: Label
    mean: Number
    sd: Number = 0.0
    distribution: Label | None = None


Applications = Annotated[tuple[Applied, ...], Field(max_length=MOST_APPLICATIONS)]


class MeasuredColumn(Section):
    """Values as they were measured, in `unit`. None is a gap, which keeps the rows paired."""

    name: Label
    unit: Label = ""
    applied: Applications = ()
    values: tuple[Number | None, ...] = Field(max_length=MOST_ROWS)

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        if all(value is None for value in self.values):
            raise ProjectError("needs at least one number", "values")
        return self


class Measurements(Section):
    source: Label = ""
    columns: tuple[MeasuredColumn, ...] = Field(min_length=1, max_length=MOST_COLUMNS)


class ShearTests(Section):
    source: Label = ""
    through_origin: StrictBool = False
    with_scatter: StrictBool = False  # older files have it; the scatter is now always included
    applied: Applications = ()
    stresses: tuple[tuple[Stress, Stress], ...] = Field(max_length=MOST_SHEAR_TESTS)  # normal, shear; kPa
    specimens: tuple[Label, ...] = new_in_format_3((), max_length=MOST_SHEAR_TESTS)  # the name of each test's

    @model_validator(mode="after")
    def _gives_a_line(self) -> Self:
        if self.specimens and len(self.specimens) != len(self.stresses):
            raise ProjectError("needs one name for each test", "specimens")
        if len(self.stresses) < 3:
            raise ProjectError("an envelope with its uncertainty needs at least 3 tests", "stresses")
        normal = [stress for stress, _ in self.stresses]
        if max(normal) - min(normal) <= 1e-9 * max(*normal, 1):
            raise ProjectError("an envelope needs tests at more than one normal stress", "stresses")
        return self


class Scanline(Section):
    """A scanline or a hole, and where the survey's planes cross it."""

    trend: Bearing
    plunge: Annotated[float, Strict(), Field(ge=-90, le=90)]
    planes: tuple[Annotated[Whole, Field(ge=0)], ...] = Field(min_length=1, max_length=MOST_ROWS)  # their indices
    positions: tuple[Number, ...] = Field(max_length=MOST_ROWS)  # in m along it

    @model_validator(mode="after")
    def _places_each_plane(self) -> Self:
        if len(self.positions) != len(self.planes):
            raise ProjectError("needs one position for each plane", "positions")
        return self


class Survey(Section):
    source: Label = ""
    notes: tuple[Note, ...] | None = Field(default=None, max_length=MOST_NOTES)  # on how it was read
    planes: tuple[tuple[Dip, Bearing], ...] = Field(min_length=1, max_length=MOST_ROWS)
    weights: tuple[Weight, ...] | None = Field(default=None, max_length=MOST_ROWS)
    scanlines: tuple[Scanline, ...] = new_in_format_3((), max_length=MOST_SCANLINES)
    trace_lengths: tuple[Persistence | None, ...] | None = new_in_format_3(max_length=MOST_ROWS)  # in m; None is a gap

    @model_validator(mode="after")
    def _lists_match_the_planes(self) -> Self:
        if self.weights is not None and len(self.weights) != len(self.planes):
            raise ProjectError("needs one weight for each plane", "weights")
        if self.trace_lengths is not None and len(self.trace_lengths) != len(self.planes):
            raise ProjectError("needs one length, or null, for each plane", "trace_lengths")
        placed = [index for line in self.scanlines for index in line.planes]
        if len(set(placed)) < len(placed) or max(placed, default=0) >= len(self.planes):
            raise ProjectError("each index must be that of one of the survey's planes, and occur once", "scanlines")
        return self

    def oldest_format(self) -> int:
        return 1 if self.notes is None and self.weights is None else 2


class SetStrength(Section):
    """Coulomb's, in degrees and kPa. With an sd, the angle is normal and the cohesion lognormal."""

    friction_angle: Annotated[float, Strict(), Field(ge=0, lt=90)]
    friction_sd: Annotated[float, Strict(), Field(ge=0, le=MOST_FRICTION_SD)] = 0.0
    cohesion: Annotated[float, Strict(), Field(ge=0, le=1e6)] = 0.0
    cohesion_sd: Annotated[float, Strict(), Field(ge=0, le=1e6)] = 0.0

    @model_validator(mode="after")
    def _scatters_about_something(self) -> Self:
        if self.cohesion_sd and not self.cohesion:
            raise ProjectError("a cohesion of 0 can have no sd", "cohesion_sd")
        return self

    def oldest_format(self) -> int:
        return 2


class SetWindow(Section):
    """A joint set is the planes whose poles lie within `radius` degrees of this plane's pole."""

    dip: Dip
    dip_direction: Bearing
    radius: Annotated[float, Strict(), Field(ge=1, le=60)]
    applied: Applications = ()
    strength: SetStrength | None = None  # None takes the slope's
    spacing: Spacing | None = None
    persistence: Persistence | None = new_in_format_3()  # the joints' mean length; None is endless

    def oldest_format(self) -> int:
        return 1 if self.strength is None and self.spacing is None else 2


class BenchSettings(Section):
    """The benches to be sized, each as high as the slope. Lengths are in m and angles in degrees."""

    dips: tuple[Annotated[float, Strict(), Field(ge=10, le=90)], ...] = Field(
        default=(55.0, 60.0, 65.0, 70.0, 75.0, 80.0, 85.0), min_length=1, max_length=MOST_BENCH_DIPS
    )
    length: Length | None = None  # None takes the height, and 0 is a single section
    reliability: Annotated[float, Strict(), Field(ge=0.01, le=0.999)] = 0.8
    catch_width: Annotated[float, Strict(), Field(ge=0, le=1000)] | None = None  # None takes the modified Ritchie rule
    swell: Annotated[float, Strict(), Field(ge=1, le=3)] = 1.3
    repose: Annotated[float, Strict(), Field(ge=10, le=60)] = 38.0
    count: Annotated[Whole, Field(ge=2, le=50)] = 4  # in the wall that is drawn, and made a case


class FaceSettings(Section):
    """The settings for analysing every set and pair of the survey. A project has it once that has been asked for."""

    spacing: Spacing | None = None  # of the sets that have none of their own
    target_pf: Annotated[float, Strict(), Field(ge=1e-7, lt=1)] | None = None  # None takes the design's criteria
    length: Annotated[float, Strict(), Field(gt=0, le=100_000)] | None = new_in_format_3()  # of the cut, in m
    bench: BenchSettings | None = new_in_format_3()
    ruled_out: Rulings = rulings_key()

    def oldest_format(self) -> int:
        return 2


class Screening(Section):
    face_direction: Bearing | None = None  # for a slope that has none of its own
    friction_angle: Annotated[float, Strict(), Field(ge=0, lt=90)] | None = None  # None takes the slope's
    lateral_limit: Annotated[float, Strict(), Field(gt=0, le=90)] = 20.0


class FieldData(Section):
    measurements: tuple[Measurements, ...] = Field(default=(), max_length=MOST_TABLES)
    shear_tests: ShearTests | None = None
    screening: Screening = Field(default_factory=Screening)
    sets: tuple[SetWindow, ...] = Field(default=(), max_length=MOST_SETS)
    face: FaceSettings | None = None
    survey: Survey | None = None

    @model_validator(mode="after")
    def _fits_a_file(self) -> Self:
        if sum(len(column.values) for table in self.measurements for column in table.columns) > MOST_VALUES:
            raise ProjectError(f"a project holds at most {MOST_VALUES:,} measurements", "measurements")
        return self
