"""The chapter's drum brake, and what a wheel can take."""

from typing import Annotated

from freni_udf.catalog.arguments import Number, Range
from freni_udf.catalog.function import Example, formula
from freni_udf.catalog.sources import STANDARD, equation, exercise
from freni_udf.formulas import ranges
from freni_udf.formulas.common import BrakingTorque, DrumDiameter, DrumRadius, Friction, Mass, RoadGrip
from freni_udf.formulas.long_shoe import ShoeForce
from freni_udf.units import kinds
from freni_udf.units.scale import GRAVITY

Thrust = Annotated[float, Number("Fm", ranges.FORCE, "mean thrust of each shoe", "spinta media di ciascun ceppo")]
WheelLoad = Annotated[float, Number("Q", ranges.FORCE, "load on the wheel", "carico sulla ruota")]
WheelRadius = Annotated[float, Number("rw", ranges.RADIUS, "wheel radius", "raggio della ruota")]
WheelDiameter = Annotated[float, Number("dw", ranges.DIAMETER, "wheel diameter", "diametro della ruota")]
AxleShare = Annotated[float, Number("x", ranges.SHARE, "share of the weight on the axle", "quota del peso sull'asse")]
Wheels = Annotated[float, Number("nw", ranges.COUNT, "wheels on the axle", "ruote sull'asse")]
Factor = Annotated[
    float,
    Number(
        "C*",
        Range(kinds.RATIO, 0, 1000, above_low=True),
        "brake factor, from DRUM_FACTOR",
        "fattore del freno, da DRUM_FACTOR",
    ),
]


@formula(
    equation("15"), Example((0.5, 3000, "200 mm"), 300), "Two shoes with equal thrust", "Due ceppi con uguale spinta"
)
def drum_mfr_thrust(f: Friction, thrust: Thrust, d: DrumDiameter) -> BrakingTorque:
    return f * thrust * d


@formula(
    equation("16"),
    Example((0.5, 1500, "200 mm"), 300),
    "Takes each shoe's thrust as 2F, whatever the geometry: see DRUM_FACTOR",
    "Assume la spinta di ogni ceppo pari a 2F, per qualsiasi geometria: vedere DRUM_FACTOR",
)
def drum_mfr(f: Friction, force: ShoeForce, d: DrumDiameter) -> BrakingTorque:
    return 2 * f * force * d


@formula(STANDARD, Example((300, 1.5, "100 mm"), 2000), "The same force on both shoes", "La stessa forza sui due ceppi")
def drum_shoe_force(mfr: BrakingTorque, factor: Factor, r: DrumRadius) -> ShoeForce:
    return mfr / (factor * r)


@formula(
    equation("17"),
    Example((0.6, 2000, "280 mm", 0.5, "200 mm"), 3360),
    "The most that it may be: at this the wheel locks",
    "Il massimo ammesso: a questo valore la ruota si blocca",
)
def drum_thrust_max(f_road: RoadGrip, q: WheelLoad, r_wheel: WheelRadius, f: Friction, d: DrumDiameter) -> Thrust:
    return f_road * q * r_wheel / (f * d)


@formula(
    exercise(7),
    Example((1100, "35 %"), 1888.43),
    "The axle's wheels share equally",
    "Le ruote dell'asse portano quote uguali",
)
def wheel_load(m: Mass, share: AxleShare, wheels: Wheels = 2) -> WheelLoad:
    return share * m * GRAVITY / wheels


@formula(
    exercise(7),
    Example((0.6, 1888.43, "560 mm"), 317.255),
    "At this the wheel locks",
    "A questo valore la ruota si blocca",
)
def wheel_mfr_max(f_road: RoadGrip, q: WheelLoad, d_wheel: WheelDiameter) -> BrakingTorque:
    return f_road * q * d_wheel / 2
