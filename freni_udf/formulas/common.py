"""Arguments and results that several mechanisms share."""

from typing import Annotated

from freni_udf.catalog.arguments import Number, Result
from freni_udf.formulas import ranges
from freni_udf.units import kinds

Friction = Annotated[float, Number("f", ranges.FRICTION, "friction coefficient", "coefficiente d'attrito")]
RoadGrip = Annotated[float, Number("fa", ranges.FRICTION, "grip of tyre on road", "coefficiente di aderenza")]
BrakingTorque = Annotated[float, Number("Mfr", ranges.TORQUE, "braking torque", "momento frenante")]
HeldTorque = Annotated[float, Number("M", ranges.TORQUE, "torque to hold", "momento da trattenere")]
Inertia = Annotated[float, Number("J", ranges.INERTIA, "moment of inertia", "momento d'inerzia")]
StartSpeed = Annotated[float, Number("ω0", ranges.SHAFT_SPEED, "initial speed", "velocità angolare iniziale")]
ShaftSpeed = Annotated[float, Number("ω", ranges.SHAFT_SPEED, "shaft speed", "velocità angolare")]
StopEnergy = Annotated[float, Number("E", ranges.ENERGY, "energy of one stop", "energia di una frenata")]
Mass = Annotated[float, Number("m", ranges.MASS, "mass", "massa")]
Efficiency = Annotated[float, Number("η", ranges.EFFICIENCY, "efficiency", "rendimento")]

DrumRadius = Annotated[float, Number("r", ranges.RADIUS, "brake drum radius", "raggio del tamburo del freno")]
DrumDiameter = Annotated[float, Number("d", ranges.DIAMETER, "brake drum diameter", "diametro del tamburo del freno")]
LiningWidth = Annotated[float, Number("b", ranges.WIDTH, "lining width", "larghezza della guarnizione")]
ShoeAngle = Annotated[
    float, Number("θ", ranges.UP_TO_HALF_A_TURN, "whole angle of the shoe", "angolo totale del ceppo")
]
HandArm = Annotated[float, Number("l", ranges.ARM, "arm of F about the pivot", "braccio di F rispetto al fulcro")]
HandForce = Annotated[float, Number("F", ranges.FORCE, "force on the lever", "forza sulla leva")]
NormalForce = Annotated[float, Number("N", ranges.FORCE, "normal force", "forza normale")]

PeakPressure = Annotated[
    float, Number("pmax", ranges.LINING_PRESSURE, "peak lining pressure", "pressione specifica massima")
]
MeanPressure = Annotated[
    float, Number("p", ranges.LINING_PRESSURE, "mean lining pressure", "pressione specifica media")
]
AllowedStress = Annotated[float, Number("σadm", ranges.STRESS, "allowable stress", "tensione ammissibile")]

LeverForce = Annotated[
    float,
    Result(
        "F",
        kinds.FORCE,
        "force on the lever; at 0 or less it locks itself",
        "forza sulla leva; se ≤ 0 il freno si blocca da sé",
    ),
]
LockRatio = Annotated[
    float,
    Result(
        "λ",
        kinds.RATIO,
        "lock ratio; at 1 or more it locks itself",
        "indice di autobloccaggio; da 1 in su si blocca da sé",
    ),
]
