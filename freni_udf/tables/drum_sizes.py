"""One maker's spring-applied drum brakes, in SI.

They are built to DIN 15435, but the standard itself was not read: no conformity is claimed.
"""

from freni_udf.catalog.function import Source
from freni_udf.language import Text, same

MAKER = Source(
    Text("SIBRE TE catalogue, from a transcription", "Catalogo SIBRE TE, da una trascrizione"), same("SIBRE TE")
)
CAST_IRON = Source(
    Text("Typical of cast iron: confirm it", "Valore tipico della ghisa: da confermare"),
    Text("cast iron, typical", "ghisa, tipico"),
)

DIAMETERS = (0.200, 0.250, 0.315, 0.400, 0.500, 0.630, 0.710)
WIDTHS = (0.070, 0.090, 0.110, 0.140, 0.180, 0.225, 0.255)
TORQUES = (400, 850, 1700, 2750, 5400, 8200, 9400)
RATED_FRICTION = 0.4

THRUSTER_FORCES = (220, 300, 500, 800, 1250, 2000, 3000)
THRUSTER_STROKES = (0.05, 0.05, 0.06, 0.06, 0.06, 0.06, 0.06)
THRUSTER_WORKS = tuple(force * stroke for force, stroke in zip(THRUSTER_FORCES, THRUSTER_STROKES))
