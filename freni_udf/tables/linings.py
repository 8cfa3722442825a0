"""Friction pairs. Pressures are in Pa, temperatures in °C."""

from freni_udf.catalog.function import Source
from freni_udf.catalog.sources import CHAPTER_TITLE
from freni_udf.language import Text, same
from freni_udf.tables.table import TYPICAL, Table, TableRow, cited

HANDBOOK = Source(
    Text(
        "The Tribology Handbook, table 8.10, read from a scan",
        "The Tribology Handbook, tabella 8.10, letta da una scansione",
    ),
    same("Tribology H. 8.10"),
)
CHAPTER = Source(same(CHAPTER_TITLE), Text("the chapter", "il capitolo"))
FACING_HANDBOOK = cited(
    "The Tribology Handbook, table 7.4, read from a scan",
    "The Tribology Handbook, tabella 7.4, letta da una scansione",
    "Tribology H. 7.4",
)
_IN_OIL = cited(
    "The Tribology Handbook, table 7.4; the temperatures are typical",
    "The Tribology Handbook, tabella 7.4; le temperature sono tipiche",
    "Tribology H. 7.4",
)
SHIGLEY_SPEEDS = cited(
    "Shigley, table 16-3, as quoted in study notes",
    "Shigley, tabella 16-3, citata in appunti di studio",
    "Shigley 16-3",
)
_SINTERED_SPEEDS = cited(
    "Kateel's data sheet (40 m/s); SIBRE, second-hand (60 m/s)",
    "Scheda tecnica Kateel (40 m/s); SIBRE, di seconda mano (60 m/s)",
    "Kateel; SIBRE",
)

# Where the source gives a range of friction, f is its low end and f_max its high end.
# fmt: off
LININGS = Table(
    {"f": "", "f_max": "", "p_min": "Pa", "p_work": "Pa", "p_max": "Pa", "t_work": "°C", "t_max": "°C"},
    [
        TableRow(Text("Woven cotton", "Cotone tessuto"), HANDBOOK,
            (0.50, None, 0.07e6, 0.70e6, 1.5e6, 100, 150)),
        TableRow(Text("Moulded, flexible", "Stampata, flessibile"), HANDBOOK,
            (0.38, None, 0.07e6, 0.70e6, 2.1e6, 175, 350)),
        TableRow(Text("Moulded, semi-flexible", "Stampata, semiflessibile"), HANDBOOK,
            (0.35, None, 0.07e6, 0.70e6, 2.8e6, 200, 400)),
        TableRow(Text("Moulded, rigid", "Stampata, rigida"), HANDBOOK,
            (0.35, None, 0.07e6, 0.70e6, 3.8e6, 225, 500)),
        TableRow(Text("Resin pad", "Pastiglia in resina"), HANDBOOK,
            (0.32, None, 0.35e6, 1.75e6, 5.5e6, 300, 650)),
        TableRow(Text("Sintered pad", "Pastiglia sinterizzata"), HANDBOOK,
            (0.30, None, 0.35e6, 3.5e6, 5.5e6, 300, 650)),
        TableRow(Text("Cermet pad", "Pastiglia in cermet"), HANDBOOK,
            (0.32, None, 0.35e6, 1.05e6, 5.9e6, 400, 800)),
        TableRow(Text("Band, dry", "Nastro, a secco"), CHAPTER,
            (0.3, 0.5, None, None, None, None, None)),
        TableRow(Text("Band, lined and oiled", "Nastro, guarnito e lubrificato"), CHAPTER,
            (0.2, 0.3, None, None, None, None, None)),
        TableRow(Text("Lined shoe on cast iron", "Ceppo guarnito su ghisa"), CHAPTER,
            (0.2, 0.3, 0.08e6, 0.30e6, 0.30e6, None, None)),
        TableRow(Text("Cast iron on cast iron", "Ghisa su ghisa"), CHAPTER,
            (0.15, None, 1e6, 2e6, 2e6, None, None)),
        TableRow(Text("Drum brake lining", "Guarnizione per tamburo"), CHAPTER,
            (0.5, None, None, None, None, None, None)),
    ],
)
FACINGS = Table(
    {"f": "", "f_max": "", "p_min": "Pa", "p_max": "Pa", "t_work": "°C", "t_max": "°C",
     "power_min": "W/m²", "power_max": "W/m²"},
    [
        TableRow(Text("Woven", "Tessuta"), FACING_HANDBOOK,
            (0.35, 0.40, 175e3, 520e3, 150, 250, 0.3e6, 0.6e6)),
        TableRow(Text("Wound yarn", "Filato avvolto"), FACING_HANDBOOK,
            (0.40, None, 175e3, 700e3, 200, 350, 0.3e6, 1.2e6)),
        TableRow(Text("Moulded", "Stampata"), FACING_HANDBOOK,
            (0.35, None, 175e3, 700e3, 200, 350, 0.6e6, 1.2e6)),
        TableRow(Text("Sintered", "Sinterizzata"), FACING_HANDBOOK,
            (0.30, None, 350e3, 2800e3, 300, 500, 1.7e6, 1.7e6)),
        TableRow(Text("Paper, in oil", "Carta, in olio"), _IN_OIL,
            (0.11, None, 700e3, 1750e3, 120, None, 2.3e6, 2.3e6)),
        TableRow(Text("Sintered and grooved, in oil", "Sinterizzata e scanalata, in olio"), _IN_OIL,
            (0.06, None, 700e3, 4200e3, 120, None, 2.3e6, 2.3e6)),
    ],
)
# fmt: on

_TOP_SPEEDS = {
    "Moulded, rigid": (SHIGLEY_SPEEDS, (24, 38)),
    "Resin pad": (SHIGLEY_SPEEDS, (24, 24)),
    "Sintered pad": (_SINTERED_SPEEDS, (40, 60)),
}
RUBBING_SPEEDS = Table(
    {"low": "m/s", "high": "m/s"},
    [
        TableRow(row.name, *_TOP_SPEEDS.get(row.name.en, (TYPICAL, (18, 18))))
        for row in LININGS.rows
        if row.source is HANDBOOK
    ],
)
