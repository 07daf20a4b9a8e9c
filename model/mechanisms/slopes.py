"""The slopes that a project file may hold. It is apart from the registry, so that reading a file imports no solver."""

from typing import Annotated

from pydantic import Field

from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.wedge.inputs import WedgeSlope

Slope = Annotated[PlaneSlope | WedgeSlope, Field(discriminator="kind")]
