"""Dictionaries and boundary conditions for steady air, solved by rhoSimpleFoam.

Buoyancy enters as the source (rho - rho_ambient) g. Ambient pressure is then uniform, so every far
face can be open at one total pressure. Temperatures are in K.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.verify.openfoam.files import vector

Boundary: TypeAlias = dict[str, str]  # for each of U, p and T, the text that follows `type`

# Cited: standard gravity in m/s², rounded; the standard atmosphere in Pa; dry air near 300 K in J/kgK.
GRAVITY = 9.81
SEA_LEVEL_PRESSURE = 101325.0
HEAT_CAPACITY = 1007.0

# Polynomials in T, highest power first: the ideal gas, Sutherland's law and tabulated conductivity.
# The 1.004 is tuned: it brings Sutherland's law up to the tables over this range.
_KELVIN = np.linspace(270, 400, 27)
_DENSITY_PER_PASCAL = np.polyfit(_KELVIN, 1 / (287.05 * _KELVIN), 3)
_VISCOSITY = np.polyfit(_KELVIN, 1.004 * 1.458e-6 * _KELVIN**1.5 / (_KELVIN + 110.4), 2)
_CONDUCTIVITY = np.polyfit(
    [273.15, 298.15, 323.15, 348.15, 373.15], [0.02436, 0.02625, 0.02808, 0.02987, 0.03162], 2
)


class AirFit(NamedTuple):
    """Polynomials in T, highest power first. The defaults hold from 270 to 400 K."""

    density_per_pascal: NDArray[np.float64] = _DENSITY_PER_PASCAL
    viscosity: NDArray[np.float64] = _VISCOSITY  # dynamic
    conductivity: NDArray[np.float64] = _CONDUCTIVITY


_ROOM_AIR = AirFit()
ADIABATIC_WALL: Boundary = {"U": "noSlip", "p": "zeroGradient", "T": "zeroGradient"}
SLIP_WALL: Boundary = ADIABATIC_WALL | {"U": "slip"}
MIRROR: Boundary = dict.fromkeys("UpT", "symmetryPlane")

MULTIGRID = "GAMG; smoother DIC; maxIter 20"
# Tuned. Bold relaxation settles sooner on a good mesh, and now and then diverges.
SAFE, BOLD = "U 0.8; h 0.9;", "U 0.88; h 0.96;"
_EDDY_RELAXATION = 0.9  # tuned: of a turbulence model's equations

SCHEMES = """
ddtSchemes { default steadyState; }
gradSchemes { default Gauss linear; }
divSchemes {
    default Gauss linear;
    div(phi,U) bounded Gauss linearUpwind grad(U);
    div(phi,h) bounded Gauss limitedLinear 0.5;
    "div.phi,.*" bounded Gauss upwind;
}
wallDist { method meshWave; }
laplacianSchemes { default Gauss linear limited 0.5; }
interpolationSchemes { default linear; }
snGradSchemes { default limited 0.5; }"""
# For `verify`. Its faces are square to the lines between centres wherever gradients are steep, so nothing
# is corrected. Heat is carried with a limited gradient: a limited flux flickers between two states.
RECTANGULAR_SCHEMES = (
    SCHEMES.replace("limited 0.5;", "orthogonal;")
    .replace("gradSchemes { ", "gradSchemes { clipped cellLimited Gauss linear 1; ")
    .replace("limitedLinear 0.5", "linearUpwind clipped")
)


def conductivity(temperature: float | NDArray[np.float64]) -> NDArray[np.float64]:
    """The solver's conductivity of air, W/m K, for summing the heat at a wall."""
    return np.asarray(np.polyval(_CONDUCTIVITY, temperature))


def viscosity(temperature: float | NDArray[np.float64]) -> NDArray[np.float64]:
    """The solver's dynamic viscosity of air, Pa s, for summing the shear at a wall."""
    return np.asarray(np.polyval(_VISCOSITY, temperature))


def density(temperature: float, pressure: float = SEA_LEVEL_PRESSURE) -> float:
    return pressure * float(np.polyval(_DENSITY_PER_PASCAL, temperature))


def hot_wall(temperature: float) -> Boundary:
    return ADIABATIC_WALL | {"T": f"fixedValue; value uniform {temperature}"}


def inlet(velocity: Sequence[float], temperature: float) -> Boundary:
    return hot_wall(temperature) | {"U": f"fixedValue; value uniform {vector(velocity)}"}


def open_air(temperature: float, pressure: float = SEA_LEVEL_PRESSURE) -> Boundary:
    return {
        "U": "pressureInletOutletVelocity; value uniform (0 0 0)",
        "p": f"totalPressure; p0 uniform {pressure}; value uniform {pressure}",
        "T": f"inletOutlet; inletValue uniform {temperature}; value uniform {temperature}",
    }


def air_properties(pressure: float = SEA_LEVEL_PRESSURE, air: AirFit = _ROOM_AIR) -> str:
    def coefficients(polynomial: Sequence[float] | NDArray[np.float64]) -> str:
        return vector(np.pad(polynomial[::-1], (0, 8 - len(polynomial))))

    return f"""
thermoType {{
    type heRhoThermo; mixture pureMixture; transport polynomial; thermo hPolynomial;
    equationOfState icoPolynomial; specie specie; energy sensibleEnthalpy;
}}
mixture {{
    specie {{ molWeight 28.96; }}
    equationOfState {{ rhoCoeffs<8> {coefficients(pressure * air.density_per_pascal)}; }}
    thermodynamics {{ Hf 0; Sf 0; CpCoeffs<8> {coefficients([HEAT_CAPACITY])}; }}
    transport {{
        muCoeffs<8> {coefficients(air.viscosity)};
        kappaCoeffs<8> {coefficients(air.conductivity)};
    }}
}}"""


def solution(
    pressure: float = SEA_LEVEL_PRESSURE,
    *,
    pressure_solver: str = MULTIGRID,
    relaxation: str = SAFE,
    pressure_stride: float = 1,
) -> str:
    """`system/fvSolution`."""
    return f"""
solvers {{
    p {{ solver {pressure_solver}; tolerance 1e-12; relTol 0.1; }}
    ".*" {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-12; relTol 0.1; }}
}}
SIMPLE {{ consistent yes; pMin {0.9 * pressure:.0f}; pMax {1.1 * pressure:.0f}; }}
relaxationFactors {{
    fields {{ p {pressure_stride}; rho 1; }}
    equations {{ "[^p].*" {_EDDY_RELAXATION}; {relaxation} }}
}}"""


def control(end: int, write_every: int = 10, keep: int = 5) -> str:
    """`system/controlDict`: iterate from the latest fields to `end`, keeping the last few."""
    return f"""
application rhoSimpleFoam; startFrom latestTime; stopAt endTime; endTime {end}; deltaT 1;
writeControl timeStep; writeInterval {write_every}; purgeWrite {keep};
writeFormat binary; writePrecision 15; runTimeModifiable false;"""


def dictionaries(
    ambient: float,
    hottest: float,
    up: Sequence[float],
    pressure: float = SEA_LEVEL_PRESSURE,
    air: AirFit = _ROOM_AIR,
) -> dict[str, str]:
    """Every dictionary of a case but `controlDict`. An `up` of zeros turns buoyancy off."""
    gravity = -GRAVITY * np.asarray(up, float)
    lift = -pressure * np.polyval(air.density_per_pascal, ambient) * gravity
    sources = f"""
weight {{ type buoyancyForce; fields (U); }}
lift {{
    type vectorSemiImplicitSource; selectionMode all; volumeMode specific;
    injectionRateSuSp {{ U ({vector(lift)} 0); }}
}}
bounds {{ type limitTemperature; selectionMode all; min {ambient - 2}; max {hottest + 2}; }}"""
    return {
        "constant/g": f"dimensions [0 1 -2 0 0 0 0]; value {vector(gravity)};",
        "constant/turbulenceProperties": "simulationType laminar;",
        "constant/thermophysicalProperties": air_properties(pressure, air),
        "constant/fvOptions": sources,
        "system/fvSchemes": SCHEMES,
        "system/fvSolution": solution(pressure),
    }
