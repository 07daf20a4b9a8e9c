"""What the slopes of every mechanism have in common."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, ClassVar, Self

from pydantic import SerializerFunctionWrapHandler, model_serializer

from model.inputs.declaration import Input, Section, Value, new_in_format_3
from model.inputs.force_share import FORCE_SHARE
from model.inputs.ground_profile import Point
from model.inputs.rulings import NO_RULINGS, Rulings, rulings_key
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.strength.criterion import Criterion

# fmt: off
HEIGHT = Input("Height", "H", Q.LENGTH, 0, 5000, "Vertical height from the toe to the crest.", above_low=True)
FACE_DIP = Input("Face dip", "ψ_f", Q.ANGLE, 0, 90, "Angle of the face from the horizontal.", above_low=True)
TOP_DIP = Input("Top dip", "ψ_s", Q.ANGLE, -90, 90,
                "Angle of the ground behind the crest; positive where it rises away from the face.",
                above_low=True, below_high=True)
UNIT_WEIGHT = Input("Rock unit weight", "γ", Q.UNIT_WEIGHT, 0, 100, "Weight of the rock per unit volume.",
                    "weight", above_low=True,
                    variable_name="gamma")
# fmt: on

# A block that nothing closes is cut off this many heights behind the crest.
FAR_BACK = 10
_LISTS_OF_FORMAT_2 = ("surcharges", "bolts")


class SlopeSection(Section):
    """A mechanism's part of the project file.

    Each declares `kind`, `height`, `unit_weight`, `water`, `water_unit_weight`, `seismic`, `supports` and
    `model_factor` among its own keys, in the order in which they are written. Any of `loads`, `pond`, `surcharges` and
    `bolts` that it does not take is an empty class variable.
    """

    JOINTS: ClassVar[Mapping[str, str]]  # the keys that have a `strength`, and what each is called
    # The same of those that have no criterion, but a `friction_angle` and perhaps a `cohesion` of their own.
    PLAIN_JOINTS: ClassVar[Mapping[str, str]] = {}
    FACE_DIP_PATH: ClassVar[str]
    FACE_DIRECTION_PATH: ClassVar[str | None] = None  # a cross-section has none
    JUMPS: ClassVar[str] = ""  # a clause on why F jumps, if it does wherever the geometry is random

    force_share: Annotated[Value | None, FORCE_SHARE] = new_in_format_3()
    ruled_out: Rulings = rulings_key()

    @classmethod
    def takes(cls, key: str) -> bool:
        return key in cls.model_fields

    def strengths(self) -> dict[str, Criterion]:
        return {joint: getattr(self, joint).strength for joint in self.JOINTS}

    @model_serializer(mode="wrap")
    def _without_idle_lists(self, serialise: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A file of format 1 may not have these keys, even empty. The keys that all slopes share come last."""
        keys = sorted(serialise(self).items(), key=lambda item: item[0] in SlopeSection.model_fields)
        return {key: value for key, value in keys if value or key not in _LISTS_OF_FORMAT_2}

    def without_rulings(self) -> Self:
        return self.model_copy(update={"ruled_out": NO_RULINGS}) if self.ruled_out else self

    def oldest_format(self) -> int:
        return super().oldest_format() if vars(self)["model_factor"] is None else 2

    def face_dip_at(self, means: Values) -> float:
        """The face's dip in degrees, or the steepest face's where there are several."""
        return float(means.by_path[self.FACE_DIP_PATH])

    def ground_profile(self) -> tuple[Sequence[Point], int] | None:
        """The profile's points and the index of its crest, if the slope has one."""
        return None

    def of_joint(self, joint: str) -> str:
        """Words that tell its joints apart, where there are several: " of joint 2"."""
        return f" of {self.JOINTS[joint]}" if len(self.JOINTS) > 1 else ""

    def check_size(self, mean_of: Callable[[Value], float]) -> None:
        """Refuses, with a ProjectError, a slope that at its means is past a limit of its solver."""

    def cost(self, means: Values) -> float:
        """Roughly how many times as long a sample takes as a single block's does."""
        return 1.0

    @property
    def may_overturn(self) -> bool:
        return False

    def smoothed(self) -> Self:
        """The slope for the methods that follow a gradient: itself, or nearly the same with fewer jumps."""
        return self
