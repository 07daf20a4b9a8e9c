"""A plane failure's inputs, each declared once."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictBool, field_validator, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Input, Number, Section, Value, Whole
from model.inputs.ground_profile import MOST_POINTS, Point, check_profile, steepest_face
from model.inputs.model_factor import MODEL_FACTOR
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.loading.bolt_inputs import MOST_PATTERNS, BoltPattern
from model.loading.earthquake import Seismic
from model.loading.force_inputs import MOST_FORCES, MOST_SURCHARGES, LoadInSection, SupportInSection, SurchargeStrip
from model.loading.pond import Pond
from model.loading.water import WATER_UNIT_WEIGHT, Water
from model.mechanisms.slope import FACE_DIP, HEIGHT, TOP_DIP, UNIT_WEIGHT, SlopeSection
from model.strength.registry import Strength

# fmt: off
JOINT_DIP = Input("Joint dip", "ψ_p", Q.ANGLE, 0, 90,
                  "Dip of the sliding plane. It must be flatter than the face.",
                  above_low=True)
DAYLIGHT = Input("Daylight height", "h_d", Q.LENGTH, 0, 5000,
                 "Height above the toe at which the joint comes out of the face; on a berm, at its back.")
CRACK_DIP = Input("Crack dip", "ψ_c", Q.ANGLE, 0, 180,
                  "90 is vertical. Below 90 the crack's foot is nearer the face than its top, and above 90 farther.",
                  above_low=True, below_high=True)
CRACK_DEPTH = Input("Crack depth", "z", Q.LENGTH, 0, 5000,
                    "Depth of the crack's foot below its top, or below crest level for a crack in the face.")
CRACK_DISTANCE = Input("Crack distance", "b", Q.LENGTH, -5000, 50000,
                       "Horizontal distance of the crack's top behind the crest; negative puts the crack in the face.")
CRACK_FILL = Input("Share filled", "z_w/z", Q.RATIO, 0, 1,
                   "Fraction of the crack's open height that holds water: 0 is dry, 1 is full.", "water")
WATER_DEPTH = Input("Water depth", "z_w", Q.LENGTH, 0, 5000,
                    "Height of the water above the crack's foot. Any more than the crack holds spills.",
                    "water")
JOINT_FILL = Input("Share filled", "h_w/h", Q.RATIO, 0, 1,
                   "Height of the water table above the block's toe, as a fraction of the joint's rise.", "water")
# fmt: on

PROFILE_PATH, DAYLIGHT_PATH = "slope.profile", "slope.joint.daylight"

Drainage = Literal["free", "blocked"]


class PlaneJoint(Section):
    dip: Annotated[Value, JOINT_DIP]
    strength: Strength
    daylight: Annotated[Value | None, DAYLIGHT] = None

    def oldest_format(self) -> int:
        return super().oldest_format() if self.daylight is None else 2


class PlaneCrack(Section):
    depth: Annotated[Value | None, CRACK_DEPTH] = None
    distance: Annotated[Value | None, CRACK_DISTANCE] = None
    critical: StrictBool | None = None
    dip: Annotated[Value | None, CRACK_DIP] = None

    def oldest_format(self) -> int:
        return 1 if self.dip is None else 2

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
    DERIVED: ClassVar = {"profile": ("height", "face_dip")}
    FACE_DIP_PATH = "slope.face_dip"

    kind: Literal["plane"] = "plane"
    height: Annotated[Value | None, HEIGHT] = None
    face_dip: Annotated[Value | None, FACE_DIP] = None
    profile: tuple[tuple[Number, Number], ...] | None = None
    crest: Whole | None = None
    top_dip: Annotated[Value, TOP_DIP] = 0.0
    unit_weight: Annotated[Value, UNIT_WEIGHT]
    joint: PlaneJoint
    crack: PlaneCrack | None = None
    water: Annotated[CrackWater | JointWater, Field(discriminator="kind")] | None = None
    water_unit_weight: Annotated[Value, WATER_UNIT_WEIGHT] = 9.81
    seismic: Seismic = Field(default_factory=Seismic)
    loads: tuple[LoadInSection, ...] = Field(default=(), max_length=MOST_FORCES)
    supports: tuple[SupportInSection, ...] = Field(default=(), max_length=MOST_FORCES)
    pond: Pond | None = None
    surcharges: tuple[SurchargeStrip, ...] = Field(default=(), max_length=MOST_SURCHARGES)
    bolts: tuple[BoltPattern, ...] = Field(default=(), max_length=MOST_PATTERNS)
    model_factor: Annotated[Value | None, MODEL_FACTOR] = None

    @field_validator("profile", mode="before")
    @classmethod
    def _short_enough(cls, profile: object) -> object:
        if isinstance(profile, list | tuple) and len(profile) > MOST_POINTS:
            raise ProjectError(f"has more than the limit of {MOST_POINTS:,} points")
        return profile

    @model_validator(mode="after")
    def _one_ground(self) -> Self:
        for key in self.DERIVED["profile"]:
            if (getattr(self, key) is None) == (self.profile is None):
                raise ProjectError("is required" if self.profile is None else 'is replaced by the "profile"', key)
        if self.profile is None:
            if self.crest is not None:
                raise ProjectError('is the index of a point, and needs a "profile"', "crest")
            return self
        check_profile(self.profile, self.crest)
        if self.crack and self.crack.distance is None:
            raise ProjectError('on a ground profile, the crack is placed by "distance"', "crack")
        return self

    @model_validator(mode="after")
    def _water_has_its_crack(self) -> Self:
        if isinstance(self.water, CrackWater) and self.crack is None:
            raise ProjectError('water in a crack needs a "crack"; without one use "kind": "joint"', "water")
        return self

    @property
    def may_overturn(self) -> bool:
        """Weight, surcharges and bolts only ever hold the block."""
        return bool(self.water or self.pond or self.seismic.horizontal != 0 or self.loads or self.supports)

    def ground_profile(self) -> tuple[Sequence[Point], int] | None:
        return (self.profile, self.crest or len(self.profile) - 1) if self.profile else None

    def face_dip_at(self, means: Values) -> float:
        return steepest_face(self.profile) if self.profile else super().face_dip_at(means)

    def oldest_format(self) -> int:
        return 2 if self.profile else super().oldest_format()
