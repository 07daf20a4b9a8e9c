"""What every strength criterion gives."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Section, Value
from model.inputs.outline import Addition, Listing, Row
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import UNFACTORED, Factors
from model.strength.envelope import Envelope
from model.strength.interlock import WAVINESS, Bridges, interlock_additions, interlocked, work_interlock
from model.strength.variance_reduction import CORRELATION_LENGTH, VARYING_SHARE, new_averaging

# In kPa, that under some 40 m of rock. Where the stress is not known, a high one gives a cautious angle.
_DEEP_STRESS = 1000.0


class Criterion(Section):
    """A joint's `strength`. In each method, `values` are those of the criterion's own inputs."""

    NAME: ClassVar[str]
    SOURCES: ClassVar[tuple[str, ...]]  # their authors, for the report's references
    HELP: ClassVar[str]  # a sentence in the help of the form's list of criteria
    OPTIONS: ClassVar[Mapping[str, str]]  # its entries in that list, by key; usually one
    LINEAR: ClassVar[bool] = False  # τ = c + σn·tan φ, so that it has `linear_keys`

    waviness: Annotated[Value | None, WAVINESS] = None
    bridges: Bridges | None = None
    correlation_length: Annotated[Value | None, CORRELATION_LENGTH] = None
    varying_share: Annotated[Value | None, VARYING_SHARE] = None

    @model_validator(mode="after")
    def _share_has_its_length(self) -> Self:
        if self.varying_share is not None and self.correlation_length is None:
            raise ProjectError('needs a "correlation_length"', "varying_share")
        return self

    @property
    def is_interlocked(self) -> bool:
        return self.waviness is not None or self.bridges is not None

    def envelope(self, values: Values, factors: Factors) -> Envelope:
        """The joint's strength, with any waviness and rock bridges."""
        return interlocked(self.own_envelope(values, factors), values, factors)

    def work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        """Adds any steps to the hand calculation, and returns the formula for the resistance.

        `joint` is the joint's number, or empty where there is only one. `normal` is the symbol of its normal force.
        """
        return work_interlock(sheet, joint, normal, self.own_work(sheet, joint, normal))

    def oldest_format(self) -> int:
        return 2 if self.is_interlocked or self.correlation_length is not None else 1

    @property
    def option(self) -> str:
        return next(iter(self.OPTIONS))

    @classmethod
    @abstractmethod
    def start(cls, option: str, cohesion: Value, friction_angle: float) -> dict[str, Any]:
        """The criterion's keys in the file, for a joint that had this cohesion and this friction angle in degrees."""

    @abstractmethod
    def own_envelope(self, values: Values, factors: Factors) -> Envelope:
        """The factor on tan φ acts on the whole of an envelope that is curved."""

    def basic_friction_angle(self, values: Values) -> float:
        """A friction angle in degrees, for screening and for a change of criterion, where no stress is known."""
        return float(self.own_envelope(values, UNFACTORED).friction_angle(_DEEP_STRESS, 1.0))

    @abstractmethod
    def own_work(self, sheet: Worksheet, joint: str, normal: str) -> str:
        """Writes the hand calculation of the criterion alone."""

    def basic_friction(self, values: Values) -> Value:
        """The same as an input: the joint's own friction angle if it has one, even a variable."""
        return round(self.basic_friction_angle(values), 1)

    def basic_cohesion(self) -> Value:
        """What another criterion starts from."""
        return 0.0

    def linear_keys(self) -> tuple[str, str] | None:
        """The keys of a linear criterion's cohesion and friction."""
        return None

    def additions(self, key: str, of_joint: str) -> list[Addition]:
        """The parts that the Add menu offers. `of_joint` tells the joints apart: " of joint 2"."""
        return [*interlock_additions(key, of_joint), new_averaging(key, of_joint)]

    def rows(self, listing: Listing, key: str) -> list[Row]:
        """The criterion's rows in the form. `key` is its own, under the slope."""
        field_names = [name for name in type(self).model_fields if name not in Criterion.model_fields]
        return list(listing.under(*(f"{key}.{name}" for name in field_names)))
