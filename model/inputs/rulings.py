"""The engineer's reasons for ruling out questions, as the project file holds them."""

from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    Strict,
    model_serializer,
    model_validator,
)

from model.core.errors import ProjectError
from model.inputs.declaration import Section, new_in_format_3

LONGEST_REASON = 1000
_MOST_RULINGS = 100
_Figure = Annotated[float, Strict(), Field(ge=0, le=1e15)]


class Ruling(Section):
    """Why a question does not apply. The file has the reason alone where no figure was recorded with it."""

    reason: Annotated[str, Field(max_length=LONGEST_REASON)]
    # What the question showed when it was ruled out: its least F, and its largest block in m³.
    factor_of_safety: _Figure | None = None
    volume: _Figure | None = None

    @model_validator(mode="after")
    def _has_a_reason(self) -> Self:
        if not self.reason.strip():
            raise ProjectError("give a reason for ruling the question out")
        return self

    @model_serializer(mode="wrap")
    def _in_short(self, serialise: SerializerFunctionWrapHandler) -> Any:
        return self.reason if self.factor_of_safety is None and self.volume is None else serialise(self)


class _HashableRulings(dict[str, Ruling]):
    """A slope is a key of caches, so each of its parts must have a hash."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


def _in_full(ruling: object) -> object:
    return {"reason": ruling} if isinstance(ruling, str) else ruling


# By the code of each question.
Rulings = Annotated[
    dict[Annotated[str, Field(max_length=60)], Annotated[Ruling, BeforeValidator(_in_full)]],
    Field(max_length=_MOST_RULINGS),
    AfterValidator(_HashableRulings),
]
NO_RULINGS = _HashableRulings()


def rulings_key() -> Any:
    """The declaration of a `ruled_out` key, whose type is `Rulings`."""
    return new_in_format_3(NO_RULINGS)
