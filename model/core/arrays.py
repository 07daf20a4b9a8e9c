"""Type names for the numbers that pass through the model."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Integers: TypeAlias = NDArray[np.integer[Any]]

# One value for all samples, or one for each. The two broadcast against each other.
Real: TypeAlias = float | Array
Mask: TypeAlias = bool | np.bool_ | Flags
