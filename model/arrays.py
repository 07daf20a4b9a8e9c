"""Type names for the numbers that pass through the model."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]

# One numpy number or an array of them. The two broadcast against each other, which
# numpy's own annotations cannot follow through arithmetic.
Real: TypeAlias = Any
Mask: TypeAlias = Any
Modes: TypeAlias = Any
