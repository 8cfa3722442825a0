"""Figures from the reference tables."""

from typing import Annotated

from freni_udf.catalog.arguments import Result, Word
from freni_udf.catalog.function import Example, formula
from freni_udf.formulas.common import BrakingTorque
from freni_udf.tables.crane_brakes import BRAKE_PICK, CALIPERS, SIBRE, THRUSTER_BRAKES
from freni_udf.tables.design_figures import DESIGN_FIGURES
from freni_udf.tables.holding import HOLDING_RULES, RULES
from freni_udf.tables.linings import FACING_HANDBOOK, FACINGS, HANDBOOK, LININGS, RUBBING_SPEEDS, SHIGLEY_SPEEDS
from freni_udf.tables.one_way import RATCHET_MATERIALS
from freni_udf.tables.table import TYPICAL, Table

# The table behind each function that gives a figure.
TABLES = {
    "LINING": LININGS,
    "LINING_SPEED": RUBBING_SPEEDS,
    "CLUTCH_FACING": FACINGS,
    "RATCHET_MATERIAL": RATCHET_MATERIALS,
    "HOLDING_RULE": HOLDING_RULES,
    "DESIGN_FIGURE": DESIGN_FIGURES,
    "THRUSTER_BRAKE": THRUSTER_BRAKES,
    "CALIPER": CALIPERS,
}
# The models among which a function chooses, given their kind and a figure.
PICKS = {"THRUSTER_BRAKE_PICK": BRAKE_PICK}


def _name(symbol: str, table: Table) -> Word:
    first = table.rows[0].name
    return Word(
        symbol,
        f'English or Italian name, such as "{first.en}"',
        f'Nome italiano o inglese, come "{first.it}"',
        table.names,
    )


def _model(table: Table) -> Word:
    first = table.names[0]
    return Word(
        "model", f'The maker\'s name for it, such as "{first}"', f'Sigla del costruttore, come "{first}"', table.names
    )


def _column(symbol: str, table: Table) -> Word:
    columns = ", ".join(table.columns)
    return Word(symbol, f"One of: {columns}", f"Uno tra: {columns}", table.columns)


Figure = Annotated[float, Result("x", None, "the figure, in SI", "il valore, in unità SI")]


@formula(
    HANDBOOK,
    Example(("Woven cotton", "p_max"), 1.5e6),
    "p_min to p_work is the working range. The chapter's own pairs are listed too",
    "Da p_min a p_work è il campo di lavoro. Sono elencate anche le coppie del capitolo",
)
def lining(
    material: Annotated[str, _name("material", LININGS)], quantity: Annotated[str, _column("property", LININGS)]
) -> Figure:
    return LININGS.figure(material, quantity)


@formula(
    SHIGLEY_SPEEDS,
    Example(("Moulded, rigid", "low"), 24),
    "The top rubbing speed. Linings that the source lacks take its lowest figure",
    "La massima velocità di strisciamento. Le guarnizioni assenti nella fonte hanno il suo valore più basso",
)
def lining_speed(
    material: Annotated[str, _name("material", RUBBING_SPEEDS)], bound: Annotated[str, _column("bound", RUBBING_SPEEDS)]
) -> Figure:
    return RUBBING_SPEEDS.figure(material, bound)


@formula(
    FACING_HANDBOOK,
    Example(("Sintered", "p_max"), 2.8e6),
    "The power is for each unit of rubbing area. Temperatures in oil are typical",
    "La potenza è per unità di area strisciante. Le temperature in olio sono tipiche",
)
def clutch_facing(
    material: Annotated[str, _name("material", FACINGS)], quantity: Annotated[str, _column("property", FACINGS)]
) -> Figure:
    return FACINGS.figure(material, quantity)


@formula(
    TYPICAL,
    Example(("C45", "sigma_adm"), 120e6),
    "For use with RATCHET_STRESS only",
    "Da usare solo con RATCHET_STRESS",
)
def ratchet_material(
    material: Annotated[str, _name("material", RATCHET_MATERIALS)],
    quantity: Annotated[str, _column("property", RATCHET_MATERIALS)],
) -> Figure:
    return RATCHET_MATERIALS.figure(material, quantity)


@formula(
    RULES,
    Example(("OSHA 1910.179", "factor"), 1.25),
    "The base is the torque that the factor multiplies: 0 lowering, 1 hoisting, 2 the motor's",
    "La base è il momento da moltiplicare: 0 in discesa, 1 in salita, 2 del motore",
)
def holding_rule(
    rule: Annotated[str, _name("rule", HOLDING_RULES)], quantity: Annotated[str, _column("property", HOLDING_RULES)]
) -> Figure:
    return HOLDING_RULES.figure(rule, quantity)


@formula(
    TYPICAL,
    Example(("Heavy duty", "low"), 2),
    "Factors, limits and proportions. The manual gives the source of each that has one",
    "Coefficienti, limiti e proporzioni. Il manuale indica la fonte di quelli che ne hanno una",
)
def design_figure(
    item: Annotated[str, _name("item", DESIGN_FIGURES)], bound: Annotated[str, _column("bound", DESIGN_FIGURES)]
) -> Figure:
    return DESIGN_FIGURES.figure(item, bound)


@formula(
    SIBRE,
    Example(("TE 315 50/6", "mfr_max"), 1050),
    "A drum or disc brake, released by a thruster. Only drums have inertia and omega_max",
    "Freno a tamburo o a disco, aperto da un attuatore. Solo i tamburi hanno inertia e omega_max",
)
def thruster_brake(
    model: Annotated[str, _model(THRUSTER_BRAKES)], quantity: Annotated[str, _column("property", THRUSTER_BRAKES)]
) -> Figure:
    return THRUSTER_BRAKES.figure(model, quantity)


@formula(
    SIBRE,
    Example(("Drum", 900), "TE 315 50/6"),
    "The smallest in diameter, then in greatest torque, that can be set to this torque. Heat and speed are not checked",
    "Il più piccolo per diametro, poi per momento massimo, tarabile a questo momento. Calore e velocità non sono "
    "verificati",
)
def thruster_brake_pick(
    kind: Annotated[str, Word("kind", '"Drum" or "Disc"', '"Tamburo" o "Disco"', BRAKE_PICK.words)], mfr: BrakingTorque
) -> Annotated[str, Result("model", None, "the model's name", "la sigla del modello")]:
    return BRAKE_PICK.first(kind, mfr)


@formula(
    SIBRE,
    Example(("SHI 105", "force_2mm"), 77000),
    "A spring-applied safety caliper. Its clamping force falls as wear widens the gap",
    "Pinza di sicurezza chiusa da molle. La forza di serraggio cala quando l'usura allarga il gioco",
)
def caliper(model: Annotated[str, _model(CALIPERS)], quantity: Annotated[str, _column("property", CALIPERS)]) -> Figure:
    return CALIPERS.figure(model, quantity)
