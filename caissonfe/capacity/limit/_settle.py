"""A motion fit to be drawn.

Concrete may crack open across its struts, and wherever it is unstressed, by any amount at no cost. The
optimum's motion swells there many times over. Here the strains that do work are kept, and the rest follows as
a soft filling.
"""

import numpy as np

from caissonfe.capacity.limit._interior import Optimum
from caissonfe.capacity.limit._model import Model
from caissonfe.common.arrays import Floats
from caissonfe.fem import one_thread

_FILLING = 0.02
_METRIC = np.diag(np.repeat([1.0, 0.5], 3))[..., None]


def settled(model: Model, optimum: Optimum) -> Floats:
    """The unknowns of the motion, by least squares on the optimum's strains, weighted by its stresses."""
    statics, volumes = model.statics, model.body.elements.volumes
    mean = np.average(np.linalg.norm(optimum.concrete, axis=0), weights=volumes)
    stress = optimum.concrete / mean
    springs = np.concatenate([1 / group.sizes for group in model.groups])
    springs *= (optimum.members / mean) ** 2 + _FILLING
    concrete, members = statics.work(optimum.motion)
    forces = statics.forces(stress * (stress * concrete).sum(axis=0) / volumes, springs * members)
    with one_thread():
        return statics.factor((stress[:, None] * stress + _FILLING * _METRIC) / volumes, springs)(forces)
