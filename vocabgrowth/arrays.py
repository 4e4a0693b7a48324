"""Names for the array types in signatures, and one function that NumPy lacks."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]


def exprel(x: Floats) -> Floats:
    """(eˣ − 1) / x, and 1 at 0. SciPy has it, but importing SciPy would double start-up."""
    with np.errstate(over="ignore"):
        return np.asarray(np.divide(np.expm1(x), x, out=np.ones_like(x), where=x != 0))
