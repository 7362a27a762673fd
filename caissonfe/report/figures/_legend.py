"""The words and colours that figures and interactive charts share, without loading matplotlib."""

from caissonfe.common import Text

# Okabe and Ito's colour-blind-safe set
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999")
STRESS_NAMES = {"sigma": Text("Radial stress σ"), "tau": Text("Shear stress τ"), "hoop": Text("Hoop stress")}
_AT_FACE = {"sigma": Text("σ across the face"), "hoop": Text("σ along the face")}
SINGULAR_LABEL = Text("† singular: does not converge")
STRIP_LABEL = Text("Strip (design curve)")


def stress_name(stress: str, shaped: bool) -> Text:
    """A shaped plate's section faces as the pier's face does, which need not be along a radius."""
    return (STRESS_NAMES | _AT_FACE if shaped else STRESS_NAMES)[stress]
