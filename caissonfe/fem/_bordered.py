"""A positive-definite system that is banded but for its last few unknowns."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpotrf, dpotrs, dtbtrs

from caissonfe.common.arrays import Floats, Integers

# Rigid and flowing concrete differ in stiffness by more digits than a double holds. When rounding
# makes a pivot negative, the diagonal is raised by the next of these shares.
_LIFTS = (1e-15, 1e-13, 1e-11, 1e-9)
_SWEPT = 40  # rows of the border at once


class BorderedBand:
    """The pattern of a symmetric matrix of ``size`` unknowns, whose last ``border`` may join any other.

    Entry k adds to (``rows[k]``, ``columns[k]``) and its mirror image. Entries with an index of ``size`` are
    dropped.
    """

    def __init__(self, rows: Integers, columns: Integers, size: int, border: int) -> None:
        low, high = np.minimum(rows, columns), np.maximum(rows, columns)
        inner = size - border
        self._size, self._inner = size, inner
        self._height = int(np.max(high - low, where=high < inner, initial=0)) + 1
        self._split = inner * self._height
        # An entry's place is its row's start, and a stride for each column. The border is stored by rows.
        start = np.append(np.arange(inner), self._split + size * np.arange(border + 1))
        stride = np.repeat([self._height - 1, 1, 0], [inner, border, 1])
        self._places = stride[high]
        self._places *= low
        self._places += start[high]
        self._store = np.empty(self._split + border * size + 1)

    def factor(self, entries: Floats, lifts: Sequence[float] = _LIFTS) -> Callable[[Floats], Floats]:
        """A solver of the system, good until the next call. Raises LinAlgError if it is not definite."""
        inner = self._inner
        band = self._store[: self._split].reshape(inner, self._height).T
        edge = self._store[self._split : -1].reshape(-1, self._size)
        for lift in lifts:
            self._store[:] = 0
            np.add.at(self._store, self._places, entries)
            band[0] *= 1 + lift
            lower, failed = dpbtrf(band, lower=1, overwrite_ab=1)
            if failed:
                continue
            swept, own = _swept(lower, edge[:, :inner]).T, edge[:, inner:]
            own[np.diag_indices(len(own))] *= 1 + lift
            own -= swept.T @ swept
            corner, failed = dpotrf(own, lower=1)
            if not failed:
                break
        else:
            raise np.linalg.LinAlgError("the system is not positive definite")

        def solve(forces: Floats) -> Floats:
            forward = dtbtrs(lower, forces[:inner], uplo="L")[0]
            last = dpotrs(corner, forces[inner:] - swept.T @ forward, lower=1)[0]
            return np.concatenate([dtbtrs(lower, forward - swept @ last, uplo="L", trans="T")[0], last])

        return solve


def _swept(lower: Floats, rows: Floats) -> Floats:
    """rows·L⁻ᵀ, in place. The zeros with which a row starts stay zeros, and are skipped."""
    for start in range(0, len(rows), _SWEPT):
        some = rows[start : start + _SWEPT]
        first = some.any(axis=0).argmax()
        some[:, first:] = dtbtrs(lower[:, first:], some[:, first:].T, uplo="L")[0].T
    return rows
