"""One resolved case: all that an analysis may know, and the rules that span its sections."""

from typing import Any, Self

from pydantic import Field, ValidationError, model_validator

from model.core.errors import InputError, ProjectError
from model.inputs.declaration import Section, Value, nearest
from model.inputs.listing import SlopeInput, slope_inputs
from model.inputs.units import Units
from model.loading.bolt_inputs import position_name
from model.mechanisms.slopes import Slope
from model.probability.correlation import conflicting_pairs
from model.probability.marginal import marginal_of
from model.probability.variables import Correlation, TaggedVariable
from model.project.design import Design
from model.project.messages import explain
from model.project.settings import AnalysisSettings, Display
from model.project.studies import RandomField, Sensitivity

MOST_VARIABLES = 100
LONGEST_NAME = 60


class Case(Section):
    """One block in one situation, with its uncertainty and the settings of its analyses."""

    slope: Slope
    variables: dict[str, TaggedVariable] = Field(default_factory=dict, max_length=MOST_VARIABLES)
    correlations: tuple[Correlation, ...] = Field(default=(), max_length=MOST_VARIABLES**2 // 2)
    random_field: RandomField = Field(default_factory=RandomField)
    design: Design = Field(default_factory=Design)
    analysis: AnalysisSettings = Field(default_factory=AnalysisSettings)
    sensitivity: Sensitivity = Field(default_factory=Sensitivity)
    display: Display = Field(default_factory=Display)

    @classmethod
    def validated(cls, data: dict[str, Any], context: object = None) -> Self:
        """What `data` describes, or a ProjectError that names the first bad field."""
        try:
            return cls.model_validate(data, context=context)
        except ValidationError as error:
            raise explain(error, data) from None

    def revised(self, data: dict[str, Any]) -> Self:
        """What `data` describes, as an edit of this."""
        return self.validated(data)

    def alone(self) -> "Case":
        """The case without any project around it."""
        if type(self) is Case:
            return self
        return Case.model_construct(**{key: getattr(self, key) for key in Case.model_fields})

    @property
    def units(self) -> Units:
        return Units(self.display.units)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check_variables()
        self._check_uses()
        self._check_correlations()
        self.slope.check_size(self._mean_of)
        return self

    def _check_variables(self) -> None:
        for name, variable in self.variables.items():
            if not name.strip() or len(name) > LONGEST_NAME or not name.isprintable():
                raise ProjectError(f"a name needs 1 to {LONGEST_NAME} printable characters", "variables")
            try:
                marginal_of(variable)
            except InputError as error:
                raise ProjectError(str(error), f"variables.{name}") from None

    def _check_uses(self) -> None:
        first_use: dict[str, SlopeInput] = {}
        for taken in {position_name(index) for index in range(len(self.slope.bolts))} & set(self.variables):
            raise ProjectError("this name is kept for the block's place among its bolts", f"variables.{taken}")
        for entry in slope_inputs(self.slope).values():
            for taken in set(entry.scatter_names) & set(self.variables):
                raise ProjectError("this name is kept for the Fisher scatter", f"variables.{taken}")
            if (name := entry.variable) is None:
                continue
            self._require_variable(name, entry.path)
            other = first_use.setdefault(name, entry)
            if other.quantity.coherent is not entry.quantity.coherent:
                raise ProjectError(f'variable "{name}" is also {other.path}, which has other units', entry.path)
            if entry.spec.wraps:
                continue
            variable = self.variables[name]
            if fault := entry.spec.fault(marginal_of(variable).mean, self.units):
                raise ProjectError(f'{fault} (the mean of variable "{name}")', entry.path)
            typed = variable.characteristic
            if typed is not None and (fault := entry.spec.fault(typed, self.units)):
                raise ProjectError(fault, f"variables.{name}.characteristic")

    def _mean_of(self, value: Value) -> float:
        return marginal_of(self.variables[value]).mean if isinstance(value, str) else value

    def _check_correlations(self) -> None:
        seen: set[frozenset[str]] = set()
        for index, correlation in enumerate(self.correlations):
            field = f"correlations.{index}.between"
            for name in correlation.between:
                self._require_variable(name, field)
            if frozenset(correlation.between) in seen:
                raise ProjectError("this pair is given twice", field)
            seen.add(frozenset(correlation.between))
        if conflict := conflicting_pairs(self.correlations):
            pairs = "; ".join(f"{pair.between[0]} with {pair.between[1]} ({pair.rho:g})" for pair in conflict)
            raise ProjectError(f"these correlations cannot all hold at once: {pairs}", "correlations")

    def _require_variable(self, name: str, field: str) -> None:
        if name not in self.variables:
            hint = f'the nearest is "{nearest(name, self.variables)}"' if self.variables else "none is defined"
            raise ProjectError(f'unknown variable "{name[:100]}"; {hint}. A number takes no quotes', field)


def design_basis(case: Case) -> object:
    """All that a case's verdict depends on."""
    return reliability_basis(case), case.slope.ruled_out, case.design, case.analysis.precision


def reliability_basis(case: Case) -> object:
    """All that F, β and Pf depend on. A result is current while this compares equal."""
    return (
        case.slope.without_rulings(),
        case.variables,
        case.correlations,
        case.design.smallest_block,
        case.analysis.seed,
    )
