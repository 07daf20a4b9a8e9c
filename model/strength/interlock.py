"""What a joint of any criterion may gain at the scale of the slope: waviness, and bridges of intact rock."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from model.core.arrays import Mask, Real
from model.core.findings import Flag, flag
from model.core.vectors import RADIAN
from model.inputs.declaration import Input, Section, Value
from model.inputs.outline import Addition, Group, Listing
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import Factors
from model.strength.envelope import Envelope

UPPER_BOUND = flag(
    "rock-bridges",
    "the rock bridges are taken to resist all together. They fail one after another, so this strength is an upper "
    "bound",
    "Check the slope without them too.",
)

# fmt: off
WAVINESS = Input("Waviness", "w", Q.ANGLE, 0, 60,
                 "Angle of the joint's large undulations: its mean dip less its least. It adds σn·tan w.", "friction")
SHARE = Input("Share of bridges", "k_i", Q.RATIO, 0, 1, "Share of the joint's area that is intact rock.",
              variable_name="bridges")
COHESION = Input("Bridge cohesion", "c_i", Q.STRESS, 0, 1e6, "Cohesion of the intact rock.", "cohesion",
                 variable_name="c_rock")
FRICTION_ANGLE = Input("Bridge friction", "φ_i", Q.ANGLE, 0, 90, "Friction angle of the intact rock.", "friction",
                       below_high=True, variable_name="phi_rock")
# fmt: on


class Bridges(Section):
    share: Annotated[Value, SHARE]
    cohesion: Annotated[Value, COHESION]
    friction_angle: Annotated[Value, FRICTION_ANGLE]


@dataclass(frozen=True)
class InterlockedEnvelope(Envelope):
    joint: Envelope
    waviness: Real  # tan w
    share: Real = 0.0
    cohesion: Real = 0.0
    friction: Real = 0.0  # tan φ of the rock

    def resistance(self, normal: Real, area: Real) -> Real:
        """(1 − k)·(the joint's + N·tan w) + k·(c·A + N·tan φ) in kN, with a share k of rock (Miller; Jennings)."""
        along_joint = self.joint.resistance(normal, area) + normal * self.waviness
        return (1 - self.share) * along_joint + self.share * (self.cohesion * area + normal * self.friction)

    def friction_angle(self, normal: Real, area: Real) -> Real:
        """The bridges are left out."""
        return np.degrees(np.arctan(np.tan(self.joint.friction_angle(normal, area) * RADIAN) + self.waviness))

    def flags(self, normal: Real, area: Real) -> dict[Flag, Mask]:
        return self.joint.flags(normal, area) | {UPPER_BOUND: self.share > 0}


def interlocked(joint: Envelope, values: Values, factors: Factors) -> Envelope:
    """The envelope with any waviness and rock bridges. `values` are those of the joint's strength."""
    waviness = np.tan(values["waviness"] * RADIAN) * factors.friction if "waviness" in values else 0.0
    if "bridges.share" not in values:
        return InterlockedEnvelope(joint, waviness) if "waviness" in values else joint
    rock = values.under("bridges")
    friction = np.tan(rock["friction_angle"] * RADIAN) * factors.friction
    return InterlockedEnvelope(joint, waviness, rock["share"], rock["cohesion"] * factors.cohesion, friction)


def work_interlock(sheet: Worksheet, joint: str, normal: str, resistance: str) -> str:
    """The formula for the resistance, from that of the criterion alone."""
    mark = f"_{joint}" if joint else ""
    if f"w{mark}" in sheet:
        resistance += f" + {normal} * tan(w{mark})"
    if f"k_i{joint}" not in sheet:
        return resistance
    return f"(1 - k_i{joint}) * ({resistance}) + k_i{joint} * (c_i{joint} * A{mark} + {normal} * tan(φ_i{joint}))"


def interlock_groups(listing: Listing, key: str, of_joint: str) -> Iterator[Group]:
    """The form's groups for the parts that a strength can gain.

    `key` is the strength's, and `of_joint` tells the joints apart: " of joint 2".
    """
    for part, title in (("least_stress", "Tested range"), ("waviness", "Waviness"), ("bridges", "Rock bridges")):
        if rows := listing.under(f"{key}.{part}"):
            yield Group(title + of_joint, tuple(rows), f"slope.{key}.{part}")


def interlock_additions(key: str, of_joint: str) -> Iterator[Addition]:
    yield Addition(f"slope.{key}.waviness", f"waviness{of_joint}", 0)
    yield Addition(
        f"slope.{key}.bridges", f"rock bridges{of_joint}", {"share": 0, "cohesion": 2000, "friction_angle": 40}
    )
