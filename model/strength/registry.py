"""The strength criteria that a joint may have, and the form's choice among them."""

from typing import Annotated, get_args

from pydantic import Field

from model.inputs.outline import Changes, Choice, Listing, Row
from model.strength.barton_bandis import BartonBandis
from model.strength.coulomb import Coulomb
from model.strength.criterion import Criterion
from model.strength.hoek_brown import HoekBrown
from model.strength.power_curve import PowerCurve

# In the order of the form's list. A new project takes the first.
AnyCriterion = Coulomb | BartonBandis | PowerCurve | HoekBrown

Strength = Annotated[AnyCriterion, Field(discriminator="kind")]
CRITERIA: tuple[type[Criterion], ...] = get_args(AnyCriterion)
_BY_OPTION = {option: criterion for criterion in CRITERIA for option in criterion.OPTIONS}


def strength_rows(strength: Criterion, listing: Listing, joint: str) -> list[Row]:
    """The choice of criterion for the joint at this key of the slope, and the chosen one's inputs."""
    key = f"{joint}.strength"

    def changes(option: str) -> Changes:
        angle = strength.basic_friction_angle(listing.means.under(key))
        # Another form of the same criterion keeps all but the two inputs that it restates.
        own = type(strength).model_fields if isinstance(strength, _BY_OPTION[option]) else Criterion.model_fields
        kept = {name: getattr(strength, name) for name in own if name not in (strength.linear_keys() or ())}
        return {f"slope.{key}": kept | _BY_OPTION[option].start(option, strength.basic_cohesion(), angle)}

    choice = Choice(
        f"slope.{key}",
        "Strength",
        " ".join(criterion.HELP for criterion in CRITERIA),
        {option: criterion.OPTIONS[option] for option, criterion in _BY_OPTION.items()},
        strength.option,
        changes,
    )
    return [choice, *strength.rows(listing, key)]
