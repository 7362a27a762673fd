"""The stresses along one case's section, beside the strip's: what a plot or a profile file needs."""

from dataclasses import dataclass

from caissonfe.analysis._result import Result
from caissonfe.analysis._solved import AxisSection
from caissonfe.common.arrays import Floats, Mask


@dataclass(frozen=True, eq=False)
class Profile:
    """In m and kPa, from the underside up."""

    thickness: float
    z: Floats
    sigma: Floats
    tau: Floats
    hoop: Floats
    singular: Mask
    design_sigma: float  # at the bottom face
    design_tau: float
    shaped: bool

    def strip_sigma(self, z: Floats) -> Floats:
        return self.design_sigma * (1 - 2 * z / self.thickness)

    def table(self) -> dict[str, list[float]]:
        columns = {"z": self.z, "sigma": self.sigma, "tau": self.tau, "hoop": self.hoop}
        columns |= {"design_sigma": self.strip_sigma(self.z), "design_tau": self.design_tau + 0 * self.z}
        return {name: values.tolist() for name, values in (columns | {"singular": 1 * self.singular}).items()}


def profile_of(result: Result, axis: AxisSection | None = None) -> Profile:
    section, strip = (axis or result).section, (axis or result).design
    stresses = section.sigma, section.tau, section.hoop
    return Profile(
        result.case.plate.thickness,
        section.z,
        *stresses,
        section.singular,
        strip.sigma,
        strip.tau,
        bool(result.outline),
    )
