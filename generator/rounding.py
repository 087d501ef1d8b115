"""The one implementation of rounding and of comparison, for calculation and display alike.

Binary floating point stores 2.675 just below its decimal value and makes 100 × 4.145 fall just
short of 414.5. A value within one part in 10^13 of a boundary is therefore taken to lie on it,
which gives the decimal answer for any figure of up to twelve significant digits.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

_NOISE = 1e-13
_LARGEST_NUDGE = 1e-4  # of the last place kept, so that very large amounts are not moved


def _quantize(values: ArrayLike, decimals: ArrayLike, offset: float) -> NDArray[np.float64]:
    numbers = np.asarray(values, dtype=np.float64)
    places = np.asarray(decimals, dtype=np.float64)
    # Negative powers of ten are inexact, so scale by whole powers in either direction.
    up, down = 10.0 ** np.maximum(places, 0), 10.0 ** np.maximum(-places, 0)
    scaled = np.abs(numbers) * up / down
    nudge = np.minimum(scaled * _NOISE, _LARGEST_NUDGE)
    whole = np.ceil(scaled - nudge) if offset == 1 else np.floor(scaled + nudge + offset)
    return np.asarray(np.copysign(whole * down / up, numbers) + 0.0)  # + 0.0 clears a minus zero


def round_half_up(values: ArrayLike, decimals: ArrayLike = 0) -> NDArray[np.float64]:
    """Round halves away from zero, as Excel's ROUND does."""
    return _quantize(values, decimals, 0.5)


def round_down(values: ArrayLike, decimals: ArrayLike = 0) -> NDArray[np.float64]:
    """Round towards zero, as Excel's ROUNDDOWN does."""
    return _quantize(values, decimals, 0)


def round_up(values: ArrayLike, decimals: ArrayLike = 0) -> NDArray[np.float64]:
    """Round away from zero, as Excel's ROUNDUP does."""
    return _quantize(values, decimals, 1)


def difference(left: ArrayLike, right: ArrayLike) -> NDArray[np.float64]:
    """`left - right`, but exactly zero where the two differ by floating-point noise alone."""
    gap = np.subtract(left, right, dtype=np.float64)
    size = np.maximum(np.abs(left), np.abs(right))
    return np.where(np.abs(gap) <= np.minimum(size * _NOISE, _LARGEST_NUDGE), 0.0, gap)
