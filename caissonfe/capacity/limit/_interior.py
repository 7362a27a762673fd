"""A primal-dual interior-point method with Mehrotra's predictor and corrector.

The stresses stay strictly within their limits throughout, and balance is approached with the optimum.
"""

from dataclasses import dataclass

import numpy as np

from caissonfe.capacity.limit._cones import Cones, Pair
from caissonfe.capacity.limit._newton import Newton, State
from caissonfe.capacity.limit._programme import TRACE, Programme
from caissonfe.capacity.limit._small import gram, inverse_root, product
from caissonfe.common.arrays import Floats
from caissonfe.fem import one_thread

MOST_STEPS = 120
# A step goes this share of the way to the nearest edge of a cone.
_CAUTION = 0.95
# A factor is found to within the tolerance times itself, or times this if it is smaller.
_LEAST_FACTOR = 1e-3


class NotConvergedError(RuntimeError):
    """The solver stopped short of its tolerance, so there is no answer."""


@dataclass(frozen=True)
class Optimum:
    """A converged solution.

    Attributes:
        factor: λ, which balances the stresses ``concrete`` (6, points) and ``members``.
        motion: The multipliers of balance: the mechanism, on which the scaled load does unit work, or
            displacements.
        crushing: The dissipation at each point of the concrete. ``yielding`` is that of each member.
        trace_work: The part of λ that is owed to the trace of tensile strength.
        gap: The most by which the programme's true optimum can exceed λ.
    """

    factor: float
    concrete: Floats
    members: Floats
    motion: Floats
    crushing: Floats
    yielding: Floats
    trace_work: float
    gap: float
    steps: int


def solve(programme: Programme, tolerance: float) -> Optimum:
    """Solve until the duality gap and every residual are below ``tolerance``, relative to the answer."""
    # A breakdown shows as NaN, which never passes the test.
    with one_thread(), np.errstate(all="ignore"):
        try:
            return _iterate(programme, tolerance)
        except np.linalg.LinAlgError as error:
            raise NotConvergedError(f"the cracked plate's solver broke down: {error}") from error


def _iterate(programme: Programme, tolerance: float) -> Optimum:
    cones = Cones(programme)
    weights = _weights(programme, cones)
    state = _start(programme, cones, weights)
    for steps in range(MOST_STEPS):
        unbalanced, pull, converged = _residuals(programme, cones, state, tolerance)
        if converged:
            return _optimum(programme, cones, state, steps)
        state = _advance(Newton(programme, cones, state, unbalanced, pull), cones, state, weights)
    raise NotConvergedError(f"the cracked plate's solver did not converge in {MOST_STEPS} steps")


def _weights(programme: Programme, cones: Cones) -> Pair:
    """Each cone's share of the gap. Favouring large elements a little saves a tenth of the steps."""
    points = programme.statics.elements.volumes**0.25
    points /= points.mean()
    members = np.append(points[programme.statics.bars.points], np.ones(len(programme.statics.links.factors)))
    return Pair(points, cones.spread(points, members, members))


def _central(inverses: Pair, weights: Pair, slacks: Pair, gap: float) -> Pair:
    """The multipliers that lie on the central path, where the gap is ``gap``."""
    level = gap / (3 * slacks.first.shape[2] * weights.first.sum() + weights.second.sum())
    return Pair(level * weights.first * inverses.first, level * weights.second * inverses.second)


def _start(programme: Programme, cones: Cones, weights: Pair) -> State:
    concrete = np.zeros((7, programme.statics.points))
    concrete[:3], concrete[6] = -0.4, -0.05
    unknowns = Pair(concrete, np.where(np.isfinite(programme.highest), programme.highest / 2, 2.0))
    if programme.compliance is not None:
        # No strength bounds these stresses, and it is far quicker to come down to them than to climb.
        unknowns = Pair(10 * unknowns.first, 10 * unknowns.second)
    slacks = cones.slacks(unknowns)
    inverses = Pair(gram(inverse_root(slacks.first)), 1 / slacks.second)
    # The method stalls if the gap starts out small beside the energy that it must shed.
    gap = 40 + 10 * _strains(programme, unknowns).dot(unknowns)
    return State(
        unknowns, 0.0, slacks, np.zeros(programme.statics.size), _central(inverses, weights, slacks, gap)
    )


def _strains(programme: Programme, unknowns: Pair) -> Pair:
    """The gradient of the complementary energy."""
    concrete = np.zeros_like(unknowns.first)
    if programme.compliance is not None:
        concrete[:6] = programme.statics.elements.volumes * (programme.compliance @ unknowns.first[:6])
    return Pair(concrete, programme.flexibility * unknowns.second)


def _residuals(
    programme: Programme, cones: Cones, state: State, tolerance: float
) -> tuple[Floats, Pair, bool]:
    statics, unknowns = programme.statics, state.unknowns
    load = programme.fixed if programme.scaled is None else programme.fixed + state.factor * programme.scaled
    unbalanced = load - statics.forces(unknowns.first[:6], unknowns.second)
    concrete, members = statics.work(state.motion)
    strains = _strains(programme, unknowns)
    pull = Pair(np.vstack([concrete, np.zeros(statics.points)]), members).plus(strains, -1)
    size = strains.dot(unknowns) or max(abs(state.factor), _LEAST_FACTOR)

    gap = state.slacks.dot(state.multipliers)
    if not np.isfinite(gap):
        raise np.linalg.LinAlgError("a stress left its cone")
    if gap > tolerance * size:
        return unbalanced, pull, False
    misfit = pull.plus(cones.transposed(state.multipliers))
    errors = [
        abs(unbalanced).max() / max(abs(load).max(), _LEAST_FACTOR / 10),
        abs(unbalanced) @ abs(state.motion) / size,
        (abs(misfit.first * unknowns.first).sum() + abs(misfit.second * unknowns.second).sum()) / size,
        0 if programme.scaled is None else abs(1 - programme.scaled @ state.motion),
    ]
    return unbalanced, pull, all(error <= tolerance for error in errors)


def _advance(newton: Newton, cones: Cones, state: State, weights: Pair) -> State:
    trial = newton.step(None)
    slacks = state.slacks.plus(trial.change.slacks, min(trial.primal_reach, 1))
    reached = slacks.dot(state.multipliers.plus(trial.change.multipliers, min(trial.dual_reach, 1)))
    gap = state.slacks.dot(state.multipliers)
    central = _central(newton.inverses, weights, state.slacks, gap * (reached / gap) ** 3)
    second_order = Pair(
        product(trial.relative.first, trial.change.multipliers.first),
        trial.relative.second * trial.change.multipliers.second,
    )
    step = newton.step(central.plus(second_order, -1))
    primal, dual = min(_CAUTION * step.primal_reach, 1), min(_CAUTION * step.dual_reach, 1)
    unknowns = state.unknowns.plus(step.change.unknowns, primal)
    return State(
        unknowns,
        state.factor + primal * step.change.factor,
        cones.slacks(unknowns),
        state.motion + dual * step.change.motion,
        state.multipliers.plus(step.change.multipliers, dual),
    )


def _optimum(programme: Programme, cones: Cones, state: State, steps: int) -> Optimum:
    cut_off, lower, upper = cones.split(state.multipliers.second)
    return Optimum(
        factor=float(state.factor),
        concrete=state.unknowns.first[:6],
        members=state.unknowns.second,
        motion=state.motion,
        crushing=np.trace(state.multipliers.first[:, :, 1:]).sum(axis=0),
        yielding=upper * np.where(upper > 0, programme.highest, 0),
        trace_work=float(TRACE * cut_off.sum() - programme.lowest @ lower),
        gap=state.slacks.dot(state.multipliers),
        steps=steps,
    )
