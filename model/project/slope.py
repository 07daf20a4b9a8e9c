"""The slope's inputs, each declared once."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from model.errors import ProjectError
from model.inputs.declaration import Input, Section, Value
from model.inputs.units import Quantity as Q

MOST_FORCES = 200

# fmt: off
HEIGHT = Input("Height", "H", Q.LENGTH, 0, 5000, "Vertical height from the toe to the crest.", above_low=True)
WEDGE_HEIGHT = replace(HEIGHT, help="Vertical height from the toe to the point chosen under “Height to”.")
FACE_DIP = Input("Face dip", "ψ_f", Q.ANGLE, 0, 90, "Angle of the face from the horizontal.", above_low=True)
TOP_DIP = Input("Top dip", "ψ_s", Q.ANGLE, -90, 90,
                "Angle of the ground behind the crest; positive where it rises away from the face.",
                above_low=True, below_high=True)
WEDGE_TOP_DIP = Input("Top dip", "ψ_s", Q.ANGLE, 0, 90, "Dip of the ground behind the crest; 0 is level.",
                      below_high=True, wraps=True)
JOINT_DIP = Input("Joint dip", "ψ_p", Q.ANGLE, 0, 90,
                  "Dip of the sliding plane, which starts at the toe. It must be flatter than the face.",
                  above_low=True)
DIP = Input("Dip", "ψ", Q.ANGLE, 0, 90, "Angle from the horizontal; 90 is vertical.", wraps=True)
DIP_DIRECTION = Input("Dip direction", "α", Q.ANGLE, 0, 360,
                      "Compass bearing of the way the plane dips, clockwise from north.", wraps=True)
CREST_ANGLE = Input("Angle to crest", "β", Q.ANGLE, -180, 180,
                    "Low and Einstein's horizontal angle between the joint's strike and the crest. The dip "
                    "direction is the face's minus this for joint 1, and plus this for joint 2.", wraps=True)
FISHER_K = Input("Fisher constant", "K", Q.RATIO, 1, 1e9,
                 "Scatter of the joint's pole about its mean. About 20 is a loose set and 200 a tight one.",
                 scatter=("in dip", "in strike"))
UNIT_WEIGHT = Input("Rock unit weight", "γ", Q.UNIT_WEIGHT, 0, 100, "Weight of the rock per unit volume.",
                    "weight", above_low=True)
WATER_UNIT_WEIGHT = Input("Water unit weight", "γ_w", Q.UNIT_WEIGHT, 0, 30,
                          "Weight of the water per unit volume.", "water", above_low=True)

COHESION = Input("Cohesion", "c", Q.STRESS, 0, 1e6, "Shear strength of the joint under no normal stress.",
                 "cohesion")
FRICTION_ANGLE = Input("Friction angle", "φ", Q.ANGLE, 0, 90, "Effective friction angle of the joint.",
                       "friction", below_high=True)
FRICTION_COEFFICIENT = Input("Friction coefficient", "tan φ", Q.RATIO, 0, 100,
                             "Tangent of the joint's effective friction angle.", "friction")
JRC = Input("Roughness", "JRC", Q.RATIO, 0, 20, "Joint roughness coefficient: 0 is smooth, 20 very rough.",
            "roughness")
JCS = Input("Wall strength", "JCS", Q.STRESS, 0, 1e7,
            "Compressive strength of the joint's walls. Mind the unit: 100 MPa is 100000 kPa.",
            "roughness", above_low=True)
RESIDUAL_ANGLE = Input("Residual friction", "φ_r", Q.ANGLE, 0, 90, "Residual friction angle of the joint.",
                       "roughness", below_high=True)
MAX_ANGLE = Input("Greatest angle", "φ_max", Q.ANGLE, 0, 90,
                  "Cap on friction plus roughness, which grow without limit at low normal stress.",
                  "roughness", above_low=True, below_high=True)
BLOCK_LENGTH = Input("Block length", "L_n", Q.LENGTH, 0, 5000,
                     "Length of the blocks along the joint in the slope; JRC and JCS are scaled to it.",
                     above_low=True)
SAMPLE_LENGTH = Input("Sample length", "L_0", Q.LENGTH, 0, 5000,
                      "Length of the sample on which JRC and JCS were measured.", above_low=True)

CRACK_DEPTH = Input("Crack depth", "z", Q.LENGTH, 0, 5000,
                    "Depth of the crack's foot below the top, or below crest level for a crack in the face.")
CRACK_DISTANCE = Input("Crack distance", "b", Q.LENGTH, -5000, 50000,
                       "Horizontal distance behind the crest; negative puts the crack in the face.")
WEDGE_CRACK_DISTANCE = Input("Crack distance", "L", Q.LENGTH, 0, 50000,
                             "Distance from the crest along joint 1's trace on the top.")

CRACK_FILL = Input("Share filled", "z_w/z", Q.RATIO, 0, 1,
                   "Share of the crack's open height that holds water: 0 is dry, 1 is full.", "water")
WATER_DEPTH = Input("Water depth", "z_w", Q.LENGTH, 0, 5000,
                    "Height of the water above the crack's foot. Any more than the crack holds spills.",
                    "water")
JOINT_FILL = Input("Share filled", "h_w/h", Q.RATIO, 0, 1,
                   "Height of the water table above the toe, as a share of the joint's rise.", "water")
SATURATION = Input("Share of saturated", "r", Q.RATIO, 0, 1,
                   "Mean pressure as a share of the saturated one: γw·Ht/6, or γw·Hw/3 with a crack.", "water")
PRESSURE = Input("Pressure", "u", Q.STRESS, 0, 1e5, "Mean water pressure over the surface.", "water")
NORMALIZED = Input("Pressure ratio", "G_w", Q.RATIO, 0, 10,
                   "Low's normalised water pressure: u = Gw·γw·H/3 on this joint, and none in a crack.",
                   "water")

HORIZONTAL = Input("Horizontal coefficient", "k_h", Q.RATIO, 0, 5,
                   "Horizontal acceleration as a share of g; the force acts out of the slope.", "seismic")
VERTICAL = Input("Vertical coefficient", "k_v", Q.RATIO, -5, 5,
                 "Vertical acceleration as a share of g; positive acts downward.", "seismic")
SEISMIC_TREND = Input("Earthquake trend", "α_k", Q.ANGLE, 0, 360,
                      "Compass bearing towards which the earthquake's horizontal force acts.", wraps=True)
LOAD = Input("Force", "Q", Q.LINE_FORCE, 0, 1e10, "Size of the load on the block.", "load")
SUPPORT = Input("Force", "T", Q.LINE_FORCE, 0, 1e10, "Total force of the anchors or bolts on the block.",
                "support")
PLANE_PLUNGE = Input("Plunge", "θ", Q.ANGLE, -180, 360,
                     "Angle below the horizontal that points into the slope: 90 is straight down, "
                     "180 is out of the face, and a negative angle points upward.", wraps=True)
PLUNGE = Input("Plunge", "θ", Q.ANGLE, -90, 90, "Angle of the force below the horizontal; negative is upward.",
               wraps=True)
TREND = Input("Trend", "α", Q.ANGLE, 0, 360,
              "Compass bearing towards which the force acts. An anchor pulls into the slope, opposite "
              "to the face's dip direction.", wraps=True)
# fmt: on


class Coulomb(Section):
    kind: Literal["coulomb"] = "coulomb"
    cohesion: Annotated[Value, COHESION]
    friction_angle: Annotated[Value | None, FRICTION_ANGLE] = None
    friction_coefficient: Annotated[Value | None, FRICTION_COEFFICIENT] = None

    @model_validator(mode="after")
    def _one_friction(self) -> Self:
        self._require_one_of("friction_angle", "friction_coefficient")
        return self


class BartonBandis(Section):
    kind: Literal["barton-bandis"] = "barton-bandis"
    jrc: Annotated[Value, JRC]
    jcs: Annotated[Value, JCS]
    residual_friction_angle: Annotated[Value, RESIDUAL_ANGLE]
    max_angle: Annotated[Value, MAX_ANGLE] = 70.0
    block_length: Annotated[Value | None, BLOCK_LENGTH] = None
    sample_length: Annotated[Value, SAMPLE_LENGTH] = 0.1


Strength = Annotated[Coulomb | BartonBandis, Field(discriminator="kind")]
Drainage = Literal["free", "blocked"]


class Seismic(Section):
    horizontal: Annotated[Value, HORIZONTAL] = 0.0
    vertical: Annotated[Value, VERTICAL] = 0.0


class WedgeSeismic(Seismic):
    trend: Annotated[Value | None, SEISMIC_TREND] = None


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


class CrackWater(Section):
    kind: Literal["crack"] = "crack"
    fill: Annotated[Value | None, CRACK_FILL] = None
    depth: Annotated[Value | None, WATER_DEPTH] = None
    drainage: Drainage = "free"

    @model_validator(mode="after")
    def _one_level(self) -> Self:
        self._require_one_of("fill", "depth")
        return self


class JointWater(Section):
    kind: Literal["joint"] = "joint"
    fill: Annotated[Value, JOINT_FILL]
    drainage: Drainage = "free"


class Load(Section):
    duration: Literal["permanent", "variable"] = "permanent"


class Support(Section):
    action: Literal["active", "passive"]


class PlaneLoad(Load):
    force: Annotated[Value, LOAD]
    plunge: Annotated[Value, PLANE_PLUNGE]


class PlaneSupport(Support):
    force: Annotated[Value, SUPPORT]
    plunge: Annotated[Value, PLANE_PLUNGE]


class PlaneSlope(Section):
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
    loads: tuple[PlaneLoad, ...] = Field(default=(), max_length=MOST_FORCES)
    supports: tuple[PlaneSupport, ...] = Field(default=(), max_length=MOST_FORCES)

    @model_validator(mode="after")
    def _water_has_its_crack(self) -> Self:
        if isinstance(self.water, CrackWater) and self.crack is None:
            raise ProjectError('water in a crack needs a "crack"; without one use "kind": "joint"', "water")
        return self


class Face(Section):
    dip: Annotated[Value, FACE_DIP]
    dip_direction: Annotated[Value, replace(DIP_DIRECTION, label="Face dip direction", symbol="α_f")]


class Top(Section):
    dip: Annotated[Value, WEDGE_TOP_DIP] = 0.0
    dip_direction: Annotated[Value, replace(DIP_DIRECTION, label="Top dip direction", symbol="α_s")] = 0.0

    @model_validator(mode="after")
    def _direction_of_a_dip(self) -> Self:
        if self.dip != 0 and "dip_direction" not in self.model_fields_set:
            raise ProjectError("is required where the top is not level", "dip_direction")
        return self


class WedgeJoint(Section):
    dip: Annotated[Value, DIP]
    dip_direction: Annotated[Value | None, DIP_DIRECTION] = None
    crest_angle: Annotated[Value | None, CREST_ANGLE] = None
    fisher_k: Annotated[Value | None, FISHER_K] = None
    strength: Strength

    @model_validator(mode="after")
    def _one_direction(self) -> Self:
        self._require_one_of("dip_direction", "crest_angle")
        return self


class WedgeCrack(Section):
    dip: Annotated[Value, replace(DIP, label="Crack dip", symbol="ψ_c")]
    dip_direction: Annotated[Value, replace(DIP_DIRECTION, label="Crack dip direction", symbol="α_c")]
    distance: Annotated[Value, WEDGE_CRACK_DISTANCE]


class SaturatedWater(Section):
    kind: Literal["saturated"] = "saturated"
    ratio: Annotated[Value, SATURATION] = 1.0


class PressureWater(Section):
    kind: Literal["pressure"] = "pressure"
    joint1: Annotated[Value, replace(PRESSURE, label="Pressure on joint 1", symbol="u_1")] = 0.0
    joint2: Annotated[Value, replace(PRESSURE, label="Pressure on joint 2", symbol="u_2")] = 0.0
    crack: Annotated[Value, replace(PRESSURE, label="Pressure in crack", symbol="u_c")] = 0.0


class NormalizedWater(Section):
    kind: Literal["normalized"] = "normalized"
    joint1: Annotated[Value, replace(NORMALIZED, label="Water on joint 1", symbol="G_w1")]
    joint2: Annotated[Value, replace(NORMALIZED, label="Water on joint 2", symbol="G_w2")]


class WedgeLoad(Load):
    force: Annotated[Value, replace(LOAD, quantity=Q.FORCE)]
    trend: Annotated[Value, TREND]
    plunge: Annotated[Value, PLUNGE]


class WedgeSupport(Support):
    force: Annotated[Value, replace(SUPPORT, quantity=Q.FORCE)]
    trend: Annotated[Value, TREND]
    plunge: Annotated[Value, PLUNGE]


WedgeWater = Annotated[SaturatedWater | PressureWater | NormalizedWater, Field(discriminator="kind")]


class WedgeSlope(Section):
    kind: Literal["wedge"] = "wedge"
    height: Annotated[Value, WEDGE_HEIGHT]
    height_to: Literal["face", "crest", "apex"] = "crest"
    face: Face
    top: Top = Field(default_factory=Top)
    unit_weight: Annotated[Value, UNIT_WEIGHT]
    joint1: WedgeJoint
    joint2: WedgeJoint
    crack: WedgeCrack | None = None
    water: WedgeWater | None = None
    water_unit_weight: Annotated[Value, WATER_UNIT_WEIGHT] = 9.81
    seismic: WedgeSeismic = Field(default_factory=WedgeSeismic)
    loads: tuple[WedgeLoad, ...] = Field(default=(), max_length=MOST_FORCES)
    supports: tuple[WedgeSupport, ...] = Field(default=(), max_length=MOST_FORCES)


Slope = PlaneSlope | WedgeSlope
