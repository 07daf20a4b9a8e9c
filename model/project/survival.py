"""A situation that a block is known to have survived, as the file marks it and as an analysis takes it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, SerializerFunctionWrapHandler, StrictBool, model_serializer

from model.core.errors import ProjectError
from model.inputs.declaration import Section
from model.project.case import MOST_VARIABLES, Case


class Survival(Section):
    """A case's `stood`. The file has `true` where every key is as usual."""

    # By variable, whether it is drawn afresh, where the user has overruled the usual choice.
    afresh: dict[str, StrictBool] = Field(default_factory=dict, max_length=MOST_VARIABLES)
    record_only: StrictBool = False  # the case is evidence, and has no part in the job's verdict

    @model_serializer(mode="wrap")
    def _in_short(self, serialise: SerializerFunctionWrapHandler) -> dict[str, Any] | bool:
        return {key: value for key, value in serialise(self).items() if value} or True


def _in_full(stood: object) -> object:
    if isinstance(stood, bool):
        return {} if stood else None
    if not isinstance(stood, dict | Survival | None):
        raise ProjectError('must be true, false, or an object with "afresh" or "record_only"')
    return stood


Stood = Annotated[Survival | None, BeforeValidator(_in_full)]


@dataclass(frozen=True)
class Survived:
    """Another case of the same block, which it has stood through."""

    name: str
    case: Case
    afresh: Mapping[str, bool]
