"""Linear elasticity: elements, loads, supports and the two solvers."""

from caissonfe.fem._bordered import BorderedBand
from caissonfe.fem._harmonic import Prisms
from caissonfe.fem._limits import (
    memory_available,
    memory_needed,
    require_basis,
    require_exportable,
    require_memory,
    whole_nodes,
)
from caissonfe.fem._loads import TOP, distributed, downward, resultant, weight
from caissonfe.fem._mesh_file import export_mesh, quality
from caissonfe.fem._model import Model, model_of, solve_model, solve_shaped
from caissonfe.fem._probe import STRESS_SIGNS, quadrant_of, read_lines, rotated
from caissonfe.fem._quarter import QuarterSolution
from caissonfe.fem._recovery import BEST_POINTS, best_points, through_best_points
from caissonfe.fem._scikit_fem import brick_basis
from caissonfe.fem._solution import Solution, element_moduli, solve_harmonic, solve_structure
from caissonfe.fem._stress import (
    TENSOR_COLUMNS,
    TENSOR_ROWS,
    Stress,
    as_tensor,
    displacement_at,
    principal_extremes,
    stress_amplitudes,
    stress_in,
)
from caissonfe.fem._structure import ShapedStructure, Structure, UnitLoad, load_factors, structure_of
from caissonfe.fem._supports import Restraints, seat_nodes, sliding_anchors
from caissonfe.fem._symmetry import (
    VECTOR_SIGNS,
    Mode,
    held_by_symmetry,
    mode_factors,
    modes_of,
    quarter_seat,
    quarter_weight,
    totals,
)
from caissonfe.fem._threads import one_thread
from caissonfe.fem._whole import solve_whole

__all__ = [
    "BEST_POINTS",
    "STRESS_SIGNS",
    "TENSOR_COLUMNS",
    "TENSOR_ROWS",
    "TOP",
    "VECTOR_SIGNS",
    "BorderedBand",
    "Mode",
    "Model",
    "Prisms",
    "QuarterSolution",
    "Restraints",
    "ShapedStructure",
    "Solution",
    "Stress",
    "Structure",
    "UnitLoad",
    "as_tensor",
    "best_points",
    "brick_basis",
    "displacement_at",
    "distributed",
    "downward",
    "element_moduli",
    "export_mesh",
    "held_by_symmetry",
    "load_factors",
    "memory_available",
    "memory_needed",
    "mode_factors",
    "model_of",
    "modes_of",
    "one_thread",
    "principal_extremes",
    "quadrant_of",
    "quality",
    "quarter_seat",
    "quarter_weight",
    "read_lines",
    "require_basis",
    "require_exportable",
    "require_memory",
    "resultant",
    "rotated",
    "seat_nodes",
    "sliding_anchors",
    "solve_harmonic",
    "solve_model",
    "solve_shaped",
    "solve_structure",
    "solve_whole",
    "stress_amplitudes",
    "stress_in",
    "structure_of",
    "through_best_points",
    "totals",
    "weight",
    "whole_nodes",
]
