"""A plane failure's inputs, each declared once."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictBool, model_validator

from model.errors import ProjectError
from model.inputs.declaration import Input, Section, Value
from model.inputs.units import Quantity as Q
from model.loading.earthquake import Seismic
from model.loading.force_inputs import MOST_FORCES, LoadInSection, SupportInSection
from model.loading.water import WATER_UNIT_WEIGHT, Water
from model.mechanisms.slope import FACE_DIP, HEIGHT, TOP_DIP, UNIT_WEIGHT, SlopeSection
from model.strength.registry import Strength

# fmt: off
JOINT_DIP = Input("Joint dip", "ψ_p", Q.ANGLE, 0, 90,
                  "Dip of the sliding plane, which starts at the toe. It must be flatter than the face.",
                  above_low=True)
CRACK_DEPTH = Input("Crack depth", "z", Q.LENGTH, 0, 5000,
                    "Depth of the crack's foot below the top, or below crest level for a crack in the face.")
CRACK_DISTANCE = Input("Crack distance", "b", Q.LENGTH, -5000, 50000,
                       "Horizontal distance behind the crest; negative puts the crack in the face.")
CRACK_FILL = Input("Share filled", "z_w/z", Q.RATIO, 0, 1,
                   "Share of the crack's open height that holds water: 0 is dry, 1 is full.", "water")
WATER_DEPTH = Input("Water depth", "z_w", Q.LENGTH, 0, 5000,
                    "Height of the water above the crack's foot. Any more than the crack holds spills.",
                    "water")
JOINT_FILL = Input("Share filled", "h_w/h", Q.RATIO, 0, 1,
                   "Height of the water table above the toe, as a share of the joint's rise.", "water")
# fmt: on

Drainage = Literal["free", "blocked"]


class PlaneJoint(Section):
    dip: Annotated[Value, JOINT_DIP]
    strength: Strength


class PlaneCrack(Section):
    depth: Annotated[Value | None, CRACK_DEPTH] = None
    distance: Annotated[Value | None, CRACK_DISTANCE] = None
    critical: StrictBool | None = None

    @model_validator(mode="after")
    def _one_position(self) -> Self:
        self._require_one_of("depth", "distance", "critical")
        return self


class CrackWater(Water):
    kind: Literal["crack"] = "crack"
    fill: Annotated[Value | None, CRACK_FILL] = None
    depth: Annotated[Value | None, WATER_DEPTH] = None
    drainage: Drainage = "free"

    @model_validator(mode="after")
    def _one_level(self) -> Self:
        self._require_one_of("fill", "depth")
        return self


class JointWater(Water):
    kind: Literal["joint"] = "joint"
    fill: Annotated[Value, JOINT_FILL]
    drainage: Drainage = "free"


class PlaneSlope(SlopeSection):
    JOINTS: ClassVar = {"joint": "the joint"}
    FACE_DIP_PATH = "slope.face_dip"

    kind: Literal["plane"] = "plane"
    height: Annotated[Value, HEIGHT]
    face_dip: Annotated[Value, FACE_DIP]
    top_dip: Annotated[Value, TOP_DIP] = 0.0
    unit_weight: Annotated[Value, UNIT_WEIGHT]
    joint: PlaneJoint
    crack: PlaneCrack | None = None
    water: Annotated[CrackWater | JointWater, Field(discriminator="kind")] | None = None
    water_unit_weight: Annotated[Value, WATER_UNIT_WEIGHT] = 9.81
    seismic: Seismic = Field(default_factory=Seismic)
    loads: tuple[LoadInSection, ...] = Field(default=(), max_length=MOST_FORCES)
    supports: tuple[SupportInSection, ...] = Field(default=(), max_length=MOST_FORCES)

    @model_validator(mode="after")
    def _water_has_its_crack(self) -> Self:
        if isinstance(self.water, CrackWater) and self.crack is None:
            raise ProjectError('water in a crack needs a "crack"; without one use "kind": "joint"', "water")
        return self

    def without_crack(self) -> Self | None:
        return None if self.crack is None else self.model_copy(update={"crack": None})
