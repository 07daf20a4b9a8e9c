"""The inputs of block toppling, each declared once."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Input, Section, Value
from model.inputs.listing import slope_inputs
from model.inputs.model_factor import MODEL_FACTOR
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.loading.bolt_inputs import BoltPattern
from model.loading.earthquake import Seismic
from model.loading.force_inputs import MOST_FORCES, SECTION_PLUNGE, SUPPORT, Load, Support, Surcharge
from model.loading.water import WATER_UNIT_WEIGHT, Water
from model.mechanisms.slope import FACE_DIP, HEIGHT, TOP_DIP, UNIT_WEIGHT, SlopeSection
from model.mechanisms.toppling.geometry import MOST_COLUMNS, layout_of

# fmt: off
JOINT_DIP = Input("Joint dip", "ψ_d", Q.ANGLE, 0, 90,
                  "Dip into the slope of the joints between the columns. Each column's base is square to them.",
                  above_low=True)
SPACING = Input("Joint spacing", "Δx", Q.LENGTH, 0, 5000, "Width of each column, square to the joints.", above_low=True)
SIDE_FRICTION = Input("Joint friction angle", "φ_d", Q.ANGLE, 0, 90,
                      "Friction angle between one column and the next.", "friction",
                      below_high=True, variable_name="phi")
BASE_DIP = Input("Base dip", "ψ_b", Q.ANGLE, 0, 90,
                 "Overall dip of the steps that the columns stand on; often 10° to 30° more than 90° − ψd. "
                 "If it is not known, sweep it.", below_high=True)
BASE_FRICTION = Input("Base friction angle", "φ_p", Q.ANGLE, 0, 90, "Friction angle under each column.", "friction",
                      below_high=True, variable_name="phi")
BASE_COHESION = Input("Base cohesion", "c", Q.STRESS, 0, 1e6,
                      "It resists a column's sliding on its base, and not its toppling.", "cohesion",
                      variable_name="c")
FILL = Input("Share filled", "r_w", Q.RATIO, 0, 1,
             "Fraction of the joint behind each column that holds water: 0 is dry, 1 is full.", "water")
TOE_SUPPORT = replace(SUPPORT, help="Force of the tensioned anchors, which act at the top of the column at the toe.")
# fmt: on

_NOT_TAKEN = {"loads": "loads", "surcharges": "surcharges", "bolts": "bolt patterns", "pond": "pond"}


class ColumnJoints(Section):
    dip: Annotated[Value, JOINT_DIP]
    spacing: Annotated[Value, SPACING]
    friction_angle: Annotated[Value, SIDE_FRICTION]


class SteppedBase(Section):
    dip: Annotated[Value, BASE_DIP]
    friction_angle: Annotated[Value, BASE_FRICTION]
    cohesion: Annotated[Value, BASE_COHESION] = 0.0


class WaterInJoints(Water):
    kind: Literal["joints"] = "joints"
    fill: Annotated[Value, FILL]


class ToeSupport(Support):
    MAY_BE_PASSIVE = False

    force: Annotated[Value, TOE_SUPPORT]
    plunge: Annotated[Value, SECTION_PLUNGE]

    @field_validator("action")
    @classmethod
    def _is_active(cls, action: str) -> str:
        if action != "active":
            raise ProjectError('block toppling takes only "active" supports')
        return action


class TopplingSlope(SlopeSection):
    JOINTS: ClassVar = {}
    PLAIN_JOINTS: ClassVar = {"base": "the base", "joints": "the joints"}
    FACE_DIP_PATH = "slope.face_dip"
    JUMPS = "the columns change in number as the geometry varies"

    loads: ClassVar[tuple[Load, ...]] = ()
    surcharges: ClassVar[tuple[Surcharge, ...]] = ()
    bolts: ClassVar[tuple[BoltPattern, ...]] = ()
    pond: ClassVar[None] = None

    kind: Literal["toppling"] = "toppling"
    height: Annotated[Value, HEIGHT]
    face_dip: Annotated[Value, FACE_DIP]
    top_dip: Annotated[Value, TOP_DIP] = 0.0
    crest: Literal["rounded", "true"] = "rounded"
    unit_weight: Annotated[Value, UNIT_WEIGHT]
    joints: ColumnJoints
    base: SteppedBase
    water: WaterInJoints | None = None
    water_unit_weight: Annotated[Value, WATER_UNIT_WEIGHT] = 9.81
    seismic: Seismic = Field(default_factory=Seismic)
    supports: tuple[ToeSupport, ...] = Field(default=(), max_length=MOST_FORCES)
    model_factor: Annotated[Value | None, MODEL_FACTOR] = None

    @model_validator(mode="before")
    @classmethod
    def _without_other_parts(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        for key in (key for key in _NOT_TAKEN if data.get(key)):
            raise ProjectError(f"block toppling takes no {_NOT_TAKEN[key]}", key)
        return {key: value for key, value in data.items() if key not in _NOT_TAKEN}

    def oldest_format(self) -> int:
        return 2

    @property
    def rounds_its_crest(self) -> bool:
        return self.crest == "rounded"

    def with_true_crest(self) -> Self:
        return self.model_copy(update={"crest": "true"})

    def smoothed(self) -> Self:
        """A rounded crest makes F a staircase in each of these."""
        placing = (self.height, self.face_dip, self.joints.dip, self.joints.spacing)
        return self.with_true_crest() if self.rounds_its_crest and str in map(type, placing) else self

    def cost(self, means: Values) -> float:
        return float(np.fmax(layout_of(means, self.rounds_its_crest).count, 1))

    def check_size(self, mean_of: Callable[[Value], float]) -> None:
        means = Values({path: np.float64(mean_of(entry.value)) for path, entry in slope_inputs(self).items()})
        if (count := layout_of(means, self.rounds_its_crest).count) > MOST_COLUMNS:
            raise ProjectError(
                f"this geometry makes {count:,.0f} columns, and the limit is {MOST_COLUMNS:,}; give a wider spacing or "
                "a steeper base",
                "slope.joints.spacing",
            )
