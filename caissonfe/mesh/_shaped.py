"""The sizes and divisions of a plate that is not a body of revolution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from caissonfe.case.outline import Outline
from caissonfe.common.arrays import Complexes, Floats
from caissonfe.mesh._grading import DENSITY_BEYOND

SHAPED_AROUND = 20


@dataclass(frozen=True)
class ShapedLayout:
    """A height or a thickness of 0 means that there is no column, no wall or no cross wall.

    ``around`` is the count that a circle would have. Straight sides, corners and a cross wall add to it.
    """

    thickness: float
    column: Outline
    inner: Outline  # the wall's inner face
    plate: Outline
    partition: float
    column_height: float
    wall_height: float
    around: int
    radial: tuple[int, ...]
    layers: int
    grading: float

    density_beyond = DENSITY_BEYOND

    @property
    def wall_thickness(self) -> float:
        return self.plate.half_length - self.inner.half_length

    @property
    def centre_line(self) -> Outline:
        """Of the wall."""
        return self.inner.offset(self.wall_thickness / 2, keep_corners=True)

    @cached_property
    def seat_section(self) -> tuple[float, float, float]:
        """The area, ∫x² dA and ∫y² dA of the wall and the cross wall together."""
        gauss, weights = np.polynomial.legendre.leggauss(24)
        x, dx = self.partition / 4 * (1 + gauss), self.partition / 4 * weights
        y = self.inner.reach(x, 1j)
        cross_wall = 4 * np.array([y, x**2 * y, y**3 / 3]) @ dx
        outer, inner = (np.array([each.area, *each.second_moments]) for each in (self.plate, self.inner))
        area, along_x, along_y = (outer - inner + cross_wall).tolist()
        return area, along_x, along_y

    def beyond_void(self, points: Complexes) -> Floats:
        """How far each point lies from the face of the wall or the cross wall: negative over the void."""
        to_wall = self.inner.distance(points)
        return np.maximum(to_wall, self.partition / 2 - np.abs(points.real)) if self.partition else to_wall

    def holds(self, point: complex, height: float) -> bool:
        """Whether a point lies in the plate, or in a meshed column or wall."""
        slack, plan = 1e-9 * self.plate.greatest_radius, np.array(point)
        if not -self.wall_height - slack <= height <= self.thickness + self.column_height + slack:
            return False
        outline = self.column if height > self.thickness + slack else self.plate
        return bool(
            outline.distance(plan) <= slack and (height >= -slack or self.beyond_void(plan) >= -slack)
        )


def shaped_divisions(depth: float, pier: Outline, inner: Outline, partition: float) -> tuple[int, ...]:
    """The default counts across the core, the span and the seat, and through the depth.

    They are about a third of a round plate's, because here the elements around add to the cost. A cross
    wall needs more of those, and gives up two layers for them.
    """
    span = max(inner.half_length - pier.half_length, inner.half_width - pier.half_width)
    feature = max(min(depth / 2, pier.least_radius, span), depth / 12)

    def count(length: float, density: float, least: int) -> int:
        return min(max(round(density * (length / feature) ** (1 / 3)), least), least + 1)

    layers = 2 * count(depth / 2, 4, 5) - 2 * bool(partition)
    return count(pier.least_radius, 3.2, 4), 2 * count(span / 2, 2.8, 3), 4, layers
