"""The slopes that a project file may hold. It is apart from the registry, so that reading a file imports no solver."""

from typing import Annotated, get_args

from pydantic import Field

from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.toppling.inputs import TopplingSlope
from model.mechanisms.wedge.inputs import WedgeSlope

AnySlope = PlaneSlope | WedgeSlope | TopplingSlope
Slope = Annotated[AnySlope, Field(discriminator="kind")]
SLOPE_TYPES: dict[str, type[AnySlope]] = {each.model_fields["kind"].default: each for each in get_args(AnySlope)}
