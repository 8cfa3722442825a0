"""A hoist's brake that is bought: one or two from a catalogue or a data sheet, and safety calipers if it has them."""

from dataclasses import replace

from freni_udf.inputs import AUTOMATIC
from freni_udf.language import Text, same
from freni_udf.tables.crane_brakes import (
    BRAKE_PICK,
    CMAA,
    DISC,
    DISCS,
    DRUM,
    LISTED_DRUMS,
    OUR_LIMIT,
    SIBRE,
    THRUSTER_BRAKES,
)
from freni_udf.templates.designs.shared import calipers, friction, heat, hoist_drive, hoisting, stopping, words
from freni_udf.templates.designs.shared.arranging import group, labelled, only_if
from freni_udf.templates.model import (
    Calculation,
    Chart,
    Check,
    Choice,
    Condition,
    Input,
    Ordered,
    Override,
    Safer,
    Span,
    Step,
)
from freni_udf.units.kinds import DIAMETER

# fmt: off
_LISTED, _UNLISTED = "brake_source == 0", "brake_source"
_EVERY_STOP, _TWO = "stopping == 0", "brakes > 1"
_SMALLEST_DRUM, _SMALLEST_DISC = (BRAKE_PICK.kinds[kind][0][2] for kind in (DRUM, DISC))

_DIAMETER = Text("Diameter of the drum or disc", "Diametro del tamburo o del disco")
_WIDTH = Text("Width of the drum or disc", "Larghezza del tamburo o del disco")
_LEAST = Text("Least setting of the brake", "Taratura minima del freno")
_GREATEST = Text("Greatest setting of the brake", "Taratura massima del freno")
_ONE_FAILED = Text("Drop with one brake failed", "Discesa con un freno guasto")
_MUST_CONFIRM = Text("the maker must confirm it", "da far confermare al costruttore")


def _on_data_sheet(label: Text) -> Text:
    return Text(f"{label.en}, by its data sheet", f"{label.it}, da scheda tecnica")


_INPUTS: list[Input | Choice] = [
    *hoist_drive.job_inputs(period_used_if=_EVERY_STOP),
    stopping.STOPPING,
    Choice("brake_source", Text("Where the brake's figures come from", "Origine dei dati del freno"),
           [Text("Catalogue", "Catalogo"), Text("Data sheet", "Scheda tecnica")], numbers=(0, 1),
           note=Text("Data sheet is for a brake that is not listed", "Scheda tecnica è per un freno non in elenco"),
           group=words.BRAKE),
    Choice("brake_model", Text("Model of brake", "Modello del freno"),
           [same(AUTOMATIC), *(row.name for row in THRUSTER_BRAKES.rows)], note=calipers.CONFIRM_MODEL,
           used_if=_LISTED),
    Choice("brake_kind", Text("Kind of brake", "Tipo di freno"), [DRUM, DISC], numbers=(0, 1),
           used_if=f"1 if {_UNLISTED} else brake_model_is_auto"),
    *only_if(
        _UNLISTED,
        Input("diameter_fitted", "Ds", _on_data_sheet(Text("Diameter", "Diametro")),
              250, "mm", hoist_drive.DIAMETER_SPAN, DIAMETER),
        Input("width_fitted", "bs", _on_data_sheet(Text("Width", "Larghezza")), 95, "mm", hoist_drive.WIDTH_SPAN,
              note=Text("of the drum, or the disc's thickness", "del tamburo, o spessore del disco")),
        Input("least_torque_fitted", "Ms,min", _on_data_sheet(Text("Least torque", "Momento minimo")),
              100, "N·m", hoist_drive.TORQUE_SPAN),
        Input("greatest_torque_fitted", "Ms,max", _on_data_sheet(Text("Greatest torque", "Momento massimo")),
              400, "N·m", hoist_drive.TORQUE_SPAN),
    ),
    *only_if("torque_is_auto", stopping.SETTING_MARGIN),
    replace(stopping.delay(0.15), source=words.TYPICAL, safer=Safer.HIGHER,
            note=Text("a thruster may take longer than 0.15 s: ask its maker",
                      "un attuatore può impiegare più di 0,15 s: chiedere al costruttore")),
    *calipers.INPUTS,
    *group(Text("Friction and heat", "Attrito e calore"), *friction.RANGE_INPUTS),
    *(replace(row, used_if=_EVERY_STOP) if row.name == "heat_transfer" else row
      for row in heat.cooling_inputs(transfer=25)),
    *group(words.LIMITS, hoist_drive.TEST_FACTOR),
    hoist_drive.FACTOR_LIMIT,
    *only_if(_EVERY_STOP, stopping.DECELERATION_LIMIT),
    stopping.OVERSPEED_LIMIT,
    Input("rope_factor", "kR", Text("Rope's breaking force over its pull", "Carico di rottura della fune sul tiro"),
          5, span=Span(2, 30), note=Text("at rest, with the rated load", "da fermo, con il carico nominale"),
          source=CMAA.short, safer=Safer.LOWER),
    Input("rope_share", "uR", Text("Usable share of the breaking force", "Quota utile del carico di rottura"),
          60, "%", Span(10, 100), source=OUR_LIMIT.short, safer=Safer.LOWER),
]


def _figure(column: str, on_data_sheet: str) -> str:
    return f"{on_data_sheet} if {_UNLISTED} else THRUSTER_BRAKE(brake_model_used, '{column}')"


def _allowed(name: str, subscript: str, label: Text, seconds: float, metres: float) -> list[Step]:
    """A limit on a drop: the travel of so many seconds, and at least so many metres."""
    time, floor = Text("as time at full speed", "come tempo a piena velocità"), Text("at least", "almeno")
    return [
        *labelled(time, Step(f"{name}_time", f"t{subscript}", label, f"{seconds}", "s", source=OUR_LIMIT.short)),
        *labelled(floor, Step(f"{name}_floor", f"h{subscript}", label, f"{metres}", "mm", source=OUR_LIMIT.short)),
        Step(name, f"s{subscript}", label, f"max(load_speed * {name}_time, {name}_floor)", "mm",
             source=OUR_LIMIT.short, override=Override(hoist_drive.DROP_SPAN, Safer.LOWER)),
    ]


_BRAKE = [
    Step("wanted_torque", "Mw", Text("Torque wanted of each brake", "Momento richiesto a ogni freno"),
         hoist_drive.WANTED_TORQUE, "N·m", used_if="torque_is_auto"),
    Step("torque_floor", "M0", Text("Least torque that can be ordered", "Minimo momento ordinabile"),
         f"least_torque_fitted if {_UNLISTED} else THRUSTER_BRAKE(('{_SMALLEST_DISC}' if brake_kind else "
         f"'{_SMALLEST_DRUM}') if brake_model_is_auto else brake_model, 'mfr_min')", "N·m", used_if="torque_is_auto"),
    Step("torque_used", "Mfr", hoist_drive.SETTING, "max(wanted_torque, torque_floor)", "N·m",
         override=Override(hoist_drive.TORQUE_SPAN, name="torque")),
    Step("brake_model_used", "", Text("Brake, by SIBRE", "Freno, della SIBRE"),
         "THRUSTER_BRAKE_PICK('Disc' if brake_kind else 'Drum', torque_used) if brake_model_is_auto else brake_model",
         gives_text=True, used_if=_LISTED,
         otherwise=Text("no listed brake of this kind can be set to this torque. Try the other kind, or a data sheet",
                        "nessun freno di questo tipo in elenco si può tarare a questo momento. Provare l'altro tipo, "
                        "o una scheda tecnica")),
    Step("is_disc", "K", Text("It brakes on", "Agisce su"), f"({_figure('is_disc', 'brake_kind')}) == 1",
         words=(DRUM, DISC), otherwise=Text("the model is not in the table", "il modello non è in tabella")),
    Step("diameter", "D", _DIAMETER, _figure("diameter", "diameter_fitted"), "mm", DIAMETER),
    Step("width", "b", _WIDTH, _figure("width", "width_fitted"), "mm"),
    Step("least_setting", "Mr,min", _LEAST, _figure("mfr_min", "least_torque_fitted"), "N·m"),
    Step("greatest_setting", "Mr,max", _GREATEST, _figure("mfr_max", "greatest_torque_fitted"), "N·m"),
    *only_if(
        "is_disc",
        Step("steel_density", "ρs", Text("Density of steel", "Densità dell'acciaio"), "7850", "kg/m³"),
        Step("disc_inertia", "Jdisc", Text("Inertia of a solid disc", "Inerzia di un disco pieno"),
             "steel_density * pi * diameter**4 * width / 32", "kg·m²", source=DISCS.short),
    ),
    *only_if(
        f"0 if is_disc else {_UNLISTED}",
        Step("drum_shape", "kJ", Text("A drum's inertia over D⁴·b", "Inerzia di un tamburo su D⁴·b"), "280", "kg/m³",
             source=LISTED_DRUMS.short),
        Step("unlisted_inertia", "Jdrum", Text("Inertia of such a drum", "Inerzia di un tamburo simile"),
             "drum_shape * diameter**4 * width", "kg·m²"),
    ),
    Step("brake_drum_inertia", "Jf", Text("Inertia of each drum or disc", "Inerzia di ogni tamburo o disco"),
         f"disc_inertia if is_disc else {_figure('inertia', 'unlisted_inertia')}", "kg·m²",
         override=Override(Span(0.0001, 5000))),
    hoist_drive.brake_inertia(),
    *hoist_drive.GRIP_STEPS,
    Step("top_rim_speed", "vadm", Text("Top speed of the rim", "Massima velocità periferica"), "54 if is_disc else 38",
         "m/s", source=SIBRE.short, used_if=f"is_disc or {_UNLISTED}"),
    Step("top_speed", "ωadm", Text("Top speed of the drum or disc", "Velocità massima del tamburo o del disco"),
         f"2 * top_rim_speed / diameter if is_disc or {_UNLISTED} else THRUSTER_BRAKE(brake_model_used, 'omega_max')",
         "rpm", override=Override(Span(50, 30_000), Safer.LOWER)),
    *hoist_drive.FACTOR_STEPS,
]

_LOWEST = [
    Step("lowest_torque", "Mmin", Text("Least torque of one brake", "Minimo momento di un freno"),
         "friction_loss * torque_used", "N·m"),
    hoist_drive.longest_drop("brakes * lowest_torque"),
    *_allowed("drop_limit", "adm", hoist_drive.DROP_LIMIT, seconds=1, metres=0.2),
    *only_if(_TWO, Step("fault_drop", "s1", _ONE_FAILED, hoist_drive.drop("lowest_torque"), "mm")),
    *only_if(f"{_TWO} or {calipers.FITTED}", *_allowed(
        "fault_drop_limit", "f,adm", Text("Allowable drop after a failure", "Discesa ammissibile dopo un guasto"),
        seconds=3, metres=1)),
    *only_if(_EVERY_STOP, hoist_drive.LONGEST_STOP_TIME),
]

_MASS, _AREA = hoist_drive.cooling_steps("4 * brake_drum_inertia / diameter**2")
_HEAT = [
    _MASS,
    *only_if(_EVERY_STOP, _AREA),
    heat.energy(hoist_drive.STOP_ENERGY),
    heat.RISE,
    heat.peak_unless_emergency,
    heat.limit("LINING('Sintered pad' if is_disc else 'Moulded, rigid', 't_work')"),
]

_HIGHEST = [
    Step("highest_torque", "Mmax", hoisting.HIGHEST_TORQUE, "brakes * friction_scatter * torque_used", "N·m"),
    *only_if(_EVERY_STOP, hoist_drive.DECELERATION),
    # The rotor drives the drum against the calipers, so the gears' losses add to their torque as they do to the load's.
    Step("hardest_torque", "Mall",
         Text("Greatest torque, with any calipers", "Massimo momento, con le eventuali pinze"),
         f"highest_torque + highest_caliper_torque / (gear_ratio * hoisting_efficiency) if {calipers.FITTED} "
         "else highest_torque", "N·m"),
    Step("hardest_deceleration", "amax", Text("Hardest stop, going up", "Arresto più brusco, in salita"),
         hoist_drive.going_up("hardest_torque"), "m/s²"),
    Step("slack_limit", "aslack", Text("Deceleration that slackens the rope", "Decelerazione che allenta la fune"),
         "GRAVITY", "m/s²"),
    Step("jolt_pull", "ψj",
         Text("Pull in a sudden stop, over that at rest", "Tiro in un arresto brusco, su quello statico"),
         "1 + 2 * hardest_deceleration / GRAVITY"),
    Step("rope_pull", "ψ", Text("Greatest rope pull, over that at rest", "Massimo tiro della fune, su quello statico"),
         f"max(jolt_pull, highest_caliper_torque / drum_torque) if {calipers.FITTED} else jolt_pull"),
    Step("rope_pull_limit", "ψadm", Text("Allowable rope pull", "Tiro ammissibile della fune"),
         "rope_share * rope_factor"),
]

_TOO_HARD, _EXCESS = hoist_drive.excess_checks("torque")
_MASS_FITS, _AREA_FITS = heat.fits_in_size("diameter")

SHEET = Calculation(
    "crane_brake",
    Text("Crane hoist brake, from a catalogue", "Freno di sollevamento per gru, da catalogo"),
    Text("One or two thruster brakes hold the fast shaft. Calipers on the rope drum, if any, catch the load when a "
         "shaft breaks.",
         "Uno o due freni ad attuatore tengono l'albero veloce. Le eventuali pinze sul tamburo della fune fermano il "
         "carico se si rompe un albero."),
    inputs=_INPUTS,
    steps=[
        *hoist_drive.load_steps(brakes=Override(Span(1, 2, whole=True), name="brakes_fitted")),
        Step("rule_brakes", "nr", Text("Brakes that the rule asks for", "Freni richiesti dalla norma"),
             hoist_drive.RULE_BRAKES),
        *group(words.BRAKE, *_BRAKE),
        *group(Text("Lowering, at the lowest friction", "In discesa, con l'attrito minimo"), *_LOWEST),
        *group(Text("Heat, all in one brake at the lowest friction", "Calore, tutto in un freno ad attrito minimo"),
               *_HEAT),
        *calipers.STEPS,
        *group(Text("Hoisting, at the highest friction", "In salita, con l'attrito massimo"), *_HIGHEST),
    ],
    conditions=[
        hoist_drive.RULE_MET,
        Condition("brakes", Text("Number of brakes", "Numero di freni"), "rule_brakes <= brakes",
                  Text("the rule chosen asks for two", "la norma scelta ne richiede due")),
        Condition("setting", Text("Setting of the brake", "Taratura del freno"),
                  "least_setting <= torque_used <= greatest_setting",
                  Text("it is outside the range of this model", "è fuori dal campo di questo modello")),
        Condition("width", _WIDTH, "width <= (0.25 if is_disc else 0.75) * diameter",
                  Text("it is too much for this diameter", "è eccessiva per questo diametro"), used_if=_UNLISTED),
        Condition("inertia", Text("Inertia of the drum or disc", "Inerzia del tamburo o del disco"),
                  "brake_drum_inertia <= 1000 * diameter**4 * width",
                  Text("it is more than a part of this size can have. GD² is four times J",
                       "è più di quanta ne può avere un pezzo di queste dimensioni. Il PD² è quattro volte J")),
        _MASS_FITS,
        *only_if(_EVERY_STOP, _AREA_FITS, heat.fits_in_period("longest_stop_time")),
        calipers.FITS,
    ],
    checks=[
        *hoist_drive.holding_checks("torque"),
        Check("one_failed", _ONE_FAILED, "fault_drop", "fault_drop_limit", used_if=_TWO,
              more=("torque",), less=("delay",)),
        Check("top_speed", Text("Speed of the drum or disc", "Velocità del tamburo o del disco"),
              "grip_speed", "top_speed", less=("delay", "gear_ratio")),
        replace(heat.CHECK, more=("torque", "period"), less=("delay",)),
        *only_if(_EVERY_STOP, _TOO_HARD),
        _EXCESS,
        *calipers.CHECKS,
        Check("slack_rope", hoist_drive.SLACK_ROPE, "hardest_deceleration", "slack_limit",
              more=("motor_inertia",), less=("torque", *calipers.STRONGER)),
        Check("rope", Text("Pull on the rope", "Tiro della fune"), "rope_pull", "rope_pull_limit",
              less=(*calipers.STRONGER, "torque")),
    ],
    chart=Chart("drop", "delay", "0", "max(2 * delay, 0.5)"),
    order=[
        Ordered("brake_model_used", calipers.CONFIRM_MODEL, used_if=_LISTED),
        Ordered("brakes"),
        Ordered("diameter"),
        Ordered("width"),
        Ordered("torque_used", Text("of each brake", "di ogni freno")),
        Ordered("delay", hoisting.CONFIRM_DELAY),
        Ordered("lowest_torque", Text("the maker must confirm it, hot and worn",
                                      "da far confermare al costruttore, a caldo e con usura")),
        Ordered("grip_speed", _MUST_CONFIRM),
        Ordered("energy", _MUST_CONFIRM),
        Ordered("period", _MUST_CONFIRM, used_if=_EVERY_STOP),
        Ordered("brake_drum_inertia", _MUST_CONFIRM),
        *calipers.ORDER,
        Ordered("rope_pull", Text("for whoever designs the structure", "per chi progetta la struttura")),
    ],
    notes=[
        hoist_drive.STOP_NOTE,
        hoist_drive.RULE_NOTE,
        Text("On auto, the brake is the smallest that can be set to the torque; if it runs too hot, name a larger one. "
             "With “Emergency only”, the drive stops the load and the brake closes at rest, so the heat is that of one "
             "stop from ambient. Unless the catalogue gives a top speed, a disc's rim may run at 54 m/s and a drum's "
             "at 38 m/s, as the listed ones do.",
             "Con auto, il freno è il più piccolo tarabile al momento richiesto; se scalda troppo, sceglierne uno più "
             "grande. Con «Solo emergenza», l'azionamento ferma il carico e il freno chiude da fermo: il calore è "
             "quello di una frenata da freddo. Se il catalogo non dà la velocità massima, si ammettono 54 m/s alla "
             "periferia di un disco e 38 m/s a quella di un tamburo, come per quelli in elenco."),
        Text("The rope's pull allows for the swing of an elastic rope in a sudden stop. Above half of g such a rope "
             "goes slack for a moment, and a short one on a fast hoist may then pull harder than is shown.",
             "Il tiro tiene conto dell'oscillazione di una fune elastica in un arresto brusco. Oltre metà di g la fune "
             "si allenta per un istante e, se è corta e l'argano è veloce, può tirare più di quanto indicato."),
        calipers.NOTE,
        Text("The limits on the drops and on the rope's pull are our own: one second's travel and at least 200 mm, or "
             "after a failure three seconds' and at least 1 m. No complete published example was found, and no "
             "conformity to a crane standard is claimed. Wear and the lifting of people are not covered.",
             "I limiti su discese e tiro della fune sono nostri: un secondo di corsa e almeno 200 mm o, dopo un "
             "guasto, tre secondi e almeno 1 m. Non è stato trovato un esempio pubblicato completo e non si dichiara "
             "conformità a norme sulle gru. Usura e sollevamento di persone non sono trattati."),
        heat.NOTE,
    ],
)
