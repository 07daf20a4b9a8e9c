"""A wedge's inputs, each declared once."""

from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Input, Section, Value, new_in_format_3
from model.inputs.model_factor import MODEL_FACTOR
from model.inputs.units import Quantity as Q
from model.loading.bolt_inputs import MOST_PATTERNS, BoltPatternInSpace
from model.loading.earthquake import SeismicInSpace
from model.loading.force_inputs import MOST_FORCES, MOST_SURCHARGES, LoadInSpace, SupportInSpace, Surcharge
from model.loading.pond import Pond
from model.loading.water import WATER_UNIT_WEIGHT, Water
from model.mechanisms.slope import FACE_DIP, HEIGHT, UNIT_WEIGHT, SlopeSection
from model.strength.registry import Strength

# fmt: off
WEDGE_HEIGHT = replace(HEIGHT, help="Vertical height from the toe to the point chosen under “Height to”.")
WEDGE_TOP_DIP = Input("Top dip", "ψ_s", Q.ANGLE, 0, 90, "Dip of the ground behind the crest; 0 is level.",
                      below_high=True, wraps=True)
DIP = Input("Dip", "ψ", Q.ANGLE, 0, 90, "Angle from the horizontal; 90 is vertical.", wraps=True)
DIP_DIRECTION = Input("Dip direction", "α", Q.ANGLE, 0, 360,
                      "Compass bearing of the way the plane dips, clockwise from north.", wraps=True)
CREST_ANGLE = Input("Angle to crest", "β", Q.ANGLE, -180, 180,
                    "Low and Einstein's horizontal angle between the joint's strike and the crest. The dip "
                    "direction is the face's minus this for joint 1, and plus this for joint 2.", wraps=True)
FISHER_K = Input("Fisher constant", "K", Q.RATIO, 1, 1e9,
                 "Scatter of the joint's pole about its mean. About 20 is a loose set and 200 a tight one.",
                 scatter=("in dip", "in strike"))
WEDGE_CRACK_DISTANCE = Input("Crack distance", "L", Q.LENGTH, 0, 50000,
                             "Distance from the crest along joint 1's trace on the top.")
SATURATION = Input("Share of saturated", "r", Q.RATIO, 0, 1,
                   "Mean pressure as a fraction of the saturated one: γw·Ht/6, or γw·Hw/3 with a crack.", "water")
PRESSURE = Input("Pressure", "u", Q.STRESS, 0, 1e5, "Mean water pressure over the surface.", "water")
NORMALIZED = Input("Pressure ratio", "G_w", Q.RATIO, 0, 10,
                   "Low's normalised water pressure: u = Gw·γw·H/3 on this joint, and none in a crack.",
                   "water")
BENCH_WIDTH = Input("Bench width", "B_w", Q.LENGTH, 0, 50000,
                    "The farthest that the wedge's apex may lie behind the crest, in plan.", above_low=True)
PERSISTENCE = Input("Persistence", "L_p", Q.LENGTH, 0, 50000, "The longest that any edge of either joint may be.",
                    above_low=True)
MOST_VOLUME = Input("Greatest volume", "V_max", Q.VOLUME, 0, 1e12,
                    "The most that the wedge may hold, before any crack.", above_low=True)
TOE_HEIGHT = Input("Toe height", "h_t", Q.LENGTH, 0, 5000,
                   "Height above the slope's toe at which the joints meet in the face. The wedge keeps its shape.")
THICKNESS = Input("Shotcrete thickness", "t_s", Q.LENGTH, 0, 2, "Of the layer, where it crosses the joints' traces.")
SHOTCRETE_STRENGTH = Input("Shotcrete strength", "τ_s", Q.STRESS, 0, 1e5,
                           "Shear strength of the layer, or its adhesion to the rock if that governs.", "shotcrete")
# fmt: on

TOE_HEIGHT_PATH = "slope.toe_height"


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


class Limits(Section):
    bench_width: Annotated[Value | None, BENCH_WIDTH] = None
    persistence: Annotated[Value | None, PERSISTENCE] = None
    volume: Annotated[Value | None, MOST_VOLUME] = None

    def oldest_format(self) -> int:
        return 2


class Shotcrete(Section):
    thickness: Annotated[Value, THICKNESS]
    shear_strength: Annotated[Value, SHOTCRETE_STRENGTH]

    def oldest_format(self) -> int:
        return 2


class SaturatedWater(Water):
    kind: Literal["saturated"] = "saturated"
    ratio: Annotated[Value, SATURATION] = 1.0


class PressureWater(Water):
    FACTORED = Q.STRESS

    kind: Literal["pressure"] = "pressure"
    joint1: Annotated[Value, replace(PRESSURE, label="Pressure on joint 1", symbol="u_1")] = 0.0
    joint2: Annotated[Value, replace(PRESSURE, label="Pressure on joint 2", symbol="u_2")] = 0.0
    crack: Annotated[Value, replace(PRESSURE, label="Pressure in crack", symbol="u_c")] = 0.0


class NormalizedWater(Water):
    kind: Literal["normalized"] = "normalized"
    joint1: Annotated[Value, replace(NORMALIZED, label="Water on joint 1", symbol="G_w1")]
    joint2: Annotated[Value, replace(NORMALIZED, label="Water on joint 2", symbol="G_w2")]


WedgeWater = Annotated[SaturatedWater | PressureWater | NormalizedWater, Field(discriminator="kind")]


class WedgeSlope(SlopeSection):
    JOINTS: ClassVar = {"joint1": "joint 1", "joint2": "joint 2"}
    FACE_DIP_PATH = "slope.face.dip"
    FACE_DIRECTION_PATH = "slope.face.dip_direction"

    kind: Literal["wedge"] = "wedge"
    height: Annotated[Value, WEDGE_HEIGHT]
    height_to: Literal["face", "crest", "apex"] = "crest"
    toe_height: Annotated[Value | None, TOE_HEIGHT] = new_in_format_3()
    face: Face
    top: Top = Field(default_factory=Top)
    unit_weight: Annotated[Value, UNIT_WEIGHT]
    joint1: WedgeJoint
    joint2: WedgeJoint
    crack: WedgeCrack | None = None
    water: WedgeWater | None = None
    water_unit_weight: Annotated[Value, WATER_UNIT_WEIGHT] = 9.81
    seismic: SeismicInSpace = Field(default_factory=SeismicInSpace)
    loads: tuple[LoadInSpace, ...] = Field(default=(), max_length=MOST_FORCES)
    supports: tuple[SupportInSpace, ...] = Field(default=(), max_length=MOST_FORCES)
    pond: Pond | None = None
    surcharges: tuple[Surcharge, ...] = Field(default=(), max_length=MOST_SURCHARGES)
    limits: Limits | None = None
    bolts: tuple[BoltPatternInSpace, ...] = Field(default=(), max_length=MOST_PATTERNS)
    shotcrete: Shotcrete | None = None
    model_factor: Annotated[Value | None, MODEL_FACTOR] = None

    def oldest_format(self) -> int:
        return max(super().oldest_format(), 2 if self.height_to == "face" else 1)
