"""The error of the mechanics themselves, as one more input of any slope."""

from collections.abc import Iterator

from model.core.arrays import Real
from model.inputs.declaration import Input
from model.inputs.outline import Addition, Group, Listing
from model.inputs.units import Quantity
from model.inputs.values import Values

MODEL_FACTOR_PATH = "slope.model_factor"
MODEL_FACTOR = Input(
    "Model factor",
    "m_F",
    Quantity.RATIO,
    0,
    10,
    "True F over computed F. Give it a distribution to allow for model uncertainty. Design checks take it as 1.",
    "model",
    above_low=True,
    variable_name="model",
)
NEW_MODEL_FACTOR = Addition(MODEL_FACTOR_PATH, "model uncertainty", 1)


def model_factor(values: Values) -> Real:
    return values.by_path.get(MODEL_FACTOR_PATH, 1.0)


def model_factor_groups(listing: Listing) -> Iterator[Group]:
    if rows := listing.under("model_factor"):
        yield Group("Model uncertainty", tuple(rows), MODEL_FACTOR_PATH)
