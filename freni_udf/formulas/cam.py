"""Friction cam stop: the contact force passes through the cam's pivot."""

from math import sin, tan
from typing import Annotated

from freni_udf.catalog.arguments import Number, Result
from freni_udf.catalog.function import Example, formula
from freni_udf.catalog.sources import DERIVED
from freni_udf.formulas import ranges
from freni_udf.formulas.common import Friction, HeldTorque, LockRatio, NormalForce
from freni_udf.units import kinds

CamAngle = Annotated[
    float,
    Number(
        "γ",
        ranges.ACUTE,
        "angle from the contact normal to the line to the cam's pivot",
        "angolo tra la normale di contatto e la retta verso il perno della camma",
    ),
]
WheelRadius = Annotated[float, Number("r", ranges.RADIUS, "wheel radius", "raggio della ruota")]
PinForce = Annotated[float, Result("R", kinds.FORCE, "force on the cam's pin", "forza sul perno della camma")]

_HOLDING = ("One cam that holds, on a frictionless pin", "Una camma in presa, su un perno senza attrito")


@formula(DERIVED, Example((0.15, "6°"), 1.42715), "The stop holds only at 1 or more", "L'arresto tiene solo da 1 in su")
def cam_lock_ratio(f: Friction, gamma: CamAngle) -> LockRatio:
    return f / tan(gamma)


@formula(DERIVED, Example((100, "100 mm", "6°"), 9514.36), *_HOLDING)
def cam_normal_force(torque: HeldTorque, r: WheelRadius, gamma: CamAngle) -> NormalForce:
    return torque / (r * tan(gamma))


@formula(DERIVED, Example((100, "100 mm", "30°"), 2000), *_HOLDING)
def cam_pin_force(torque: HeldTorque, r: WheelRadius, gamma: CamAngle) -> PinForce:
    return torque / (r * sin(gamma))
