"""The slopes that a project file may hold. It is apart from the registry, so that reading a file imports no solver."""

from typing import Annotated, get_args

from pydantic import Field

from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.toppling.inputs import TopplingSlope
from model.mechanisms.wedge.inputs import WedgeSlope

AnySlope = PlaneSlope | WedgeSlope | TopplingSlope
Slope = Annotated[AnySlope, Field(discriminator="kind")]
SLOPE_TYPES: dict[str, type[AnySlope]] = {
    slope_type.model_fields["kind"].default: slope_type for slope_type in get_args(AnySlope)
}
