"""Balance: the linear map from stresses to nodal forces, its transpose, and the matrix of a Newton step."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from caissonfe.capacity.limit._elements import Elements
from caissonfe.common.arrays import Floats, Integers
from caissonfe.fem import BorderedBand

_DIAGONAL = np.flatnonzero(np.equal(*np.tril_indices(6)))


@dataclass(frozen=True)
class Smeared:
    """Bar k adds ``ratios[k]`` of its stress along ``axes[k]`` at ``points[k]``."""

    axes: Integers
    points: Integers
    ratios: Floats


@dataclass(frozen=True)
class Links:
    """Forces across joints: link k adds ``factors[k]`` times its stress to the ``equations[k]``."""

    equations: Integers
    factors: Floats


class Statics:
    """Concrete stresses (6, points) and members, the bars and then the links, that act on ``size`` equations.

    ``equations`` is (nodes, modes), and holds ``size`` where the node is held. The last ``border`` belong to
    no node.
    """

    def __init__(
        self, elements: Elements, equations: Integers, size: int, border: int, bars: Smeared, links: Links
    ) -> None:
        self.elements, self.size, self.bars, self.links = elements, size, bars, links
        self.points = len(elements.volumes)
        self._equations = equations[elements.nodes]
        self._bar_places = bars.axes * self.points + bars.points
        self._bar_volumes = bars.ratios * elements.volumes[bars.points]

        first, second = np.tril_indices(equations.shape[1])
        rows, columns = np.broadcast_arrays(
            self._equations[:, :, None, first], self._equations[:, None, :, second]
        )
        rows = np.where((first == second) & (rows < columns), size, rows)
        first, second = np.tril_indices(links.equations.shape[1])
        self._link_pairs = links.factors[:, first] * links.factors[:, second]
        self._band = BorderedBand(
            np.concatenate([rows.ravel(), links.equations[:, first].ravel()]),
            np.concatenate([columns.ravel(), links.equations[:, second].ravel()]),
            size,
            border,
        )

    def forces(self, concrete: Floats, members: Floats) -> Floats:
        """The loads that these stresses balance."""
        bars, links = np.split(members, [len(self._bar_places)])
        stress = concrete.copy()
        np.add.at(stress.reshape(-1), self._bar_places, self.bars.ratios * bars)
        total = np.bincount(self._equations.ravel(), self.elements.forces(stress).ravel(), self.size + 1)
        np.add.at(total, self.links.equations.ravel(), (self.links.factors * links[:, None]).ravel())
        return np.asarray(total[:-1], dtype=float)

    def work(self, motion: Floats) -> tuple[Floats, Floats]:
        """The transpose: the work that each unit stress of concrete and members does in a motion."""
        padded = np.append(motion, 0)
        strains = self.elements.strains(padded[self._equations])
        bars = self._bar_volumes * strains.ravel()[self._bar_places]
        links = np.einsum("kj,kj->k", self.links.factors, padded[self.links.equations])
        return strains * self.elements.volumes, np.concatenate([bars, links])

    def factor(self, concrete: Floats, members: Floats) -> Callable[[Floats], Floats]:
        """The solver of A·D·Aᵀ, where A is ``forces`` and D has the blocks (6, 6, points) and (members,)."""
        bars, links = np.split(members, [len(self._bar_places)])
        moduli = concrete[np.tril_indices(6)] * self.elements.volumes**2
        places = _DIAGONAL[self.bars.axes] * self.points + self.bars.points
        np.add.at(moduli.reshape(-1), places, self._bar_volumes**2 * bars)
        entries = [self.elements.stiffness(moduli).ravel(), (self._link_pairs * links[:, None]).ravel()]
        return self._band.factor(np.concatenate(entries))
