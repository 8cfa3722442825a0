"""Figures from the reference tables."""

from typing import Annotated

from freni_udf.catalog.arguments import Result, Word
from freni_udf.catalog.function import Example, formula
from freni_udf.tables.design_figures import DESIGN_FIGURES, RATCHET_MATERIALS
from freni_udf.tables.linings import HANDBOOK, LININGS
from freni_udf.tables.table import TYPICAL, Table


def _name(symbol: str, table: Table) -> Word:
    first = table.rows[0].name
    return Word(
        symbol,
        f'English or Italian name, such as "{first.en}"',
        f'Nome italiano o inglese, come "{first.it}"',
        table.names,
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
    TYPICAL,
    Example(("Heavy duty", "low"), 2),
    "Holding factors, pv limits and proportions. Those named after a rule come from it",
    "Coefficienti di tenuta, limiti di pv e proporzioni. Quelli col nome di una norma vengono da essa",
)
def design_figure(
    item: Annotated[str, _name("item", DESIGN_FIGURES)], bound: Annotated[str, _column("bound", DESIGN_FIGURES)]
) -> Figure:
    return DESIGN_FIGURES.figure(item, bound)
