"""Machines that are in service, as their sources give them, and the verdict that each should get."""

from typing import NamedTuple


class Machine(NamedTuple):
    name: str
    sheet: str
    source: str
    # What is typed into the sheet, as `--set` takes it, with "; " between the entries.
    settings: str
    # Exactly the rows that fail it, such as "check:drop". None where too much is guessed for a verdict.
    fails: tuple[str, ...] | None = ()
    guessed: str = ""
    # Figures that the source prints, by cell name.
    results: dict[str, float] | None = None

    @property
    def entries(self):
        return entries_in(self.settings)


def entries_in(settings):
    return dict(entry.split("=") for entry in settings.split("; ") if entry)


_FORMULA_CAR = (
    "mass=275 kg; mass_empty=275 kg; centre_ahead=728 mm; centre_ahead_empty=728 mm; centre_height=284.5 mm; "
    "centre_height_empty=284.5 mm; wheelbase=1530 mm; wheel_diameter=355.6 mm; speed=88.5 km/h; "
    "deceleration=12.75 m/s²; road_grip=1.6; pedal_force_limit=500 N; pedal_ratio=3.4; booster_ratio=1; "
    "master_type=Two, on a balance bar; front_master_bore=15.88 mm; rear_master_bore=15.88 mm; valve=None; "
    "front_radius=82.8 mm; front_bore=24 mm; front_pistons=2; front_lining_area=36 cm²; "
    "front_heated_mass=0.83 kg; front_cooling_area=0.04 m²; rear_is_drum=Disc; rear_radius=75.2 mm; "
    "rear_bore=24 mm; rear_pistons=1; rear_piston_stroke=0.25 mm; rear_lining_area=24 cm²; "
    "rear_heated_mass=0.61 kg; rear_cooling_area=0.035 m²; lining_material=Sintered pad; friction=0.48; "
    "vehicle_kind=Race; parking_brake=None"
)

MACHINES = [
    Machine(
        "A 7 t hoist with a 300 mm drum brake",
        "hoist_brake",
        "A worked design at vunivere.ru/work1045/page23",
        "load=71.3956 kN; load_speed=12 m/min; rope_drum=300 mm; reeving=2; gear_ratio=28.27; efficiency=0.85; "
        "drum_inertia=0 kg·m²; motor_inertia=0.68 kg·m²; duty=Heavy duty; torque=322.1 Nm; diameter=300 mm; "
        "width_fitted=140 mm; rated_torque_fitted=420 Nm; drop_limit=250 mm",
        guessed="Most of the inputs, and the allowable drop",
        results={"load_torque": 161},
    ),
    Machine(
        "A 12 t horizontal drive with an INTORQ BFK458-12",
        "motor_brake",
        "A public design note",
        "brake_source=Bought; motor_power=5.5 kW; speed=916.7 rpm; inertia=0.05925 kg·m²; load_kind=Resists; "
        "load_torque=31.79 Nm; load_speed=0.12 m/s; delay=0.1 s; rated_torque=32 Nm; rated_speed=3600 rpm; "
        "rated_energy=24 kJ; stops_per_hour=10 1/h",
        guessed="The rate of stops",
    ),
    Machine(
        "A servo motor's 2.4 N·m holding brake",
        "motor_brake",
        "Mitsubishi's table of servo brakes",
        "brake_source=Bought; motor_power=0.75 kW; speed=3000 rpm; inertia=0.0004 kg·m²; load_kind=Drives; "
        "load_torque=0.8 Nm; load_speed=0.25 m/s; holding_base=The load's torque; delay=0.03 s; "
        "rated_torque=2.4 Nm; rated_energy=64 J; rated_power=0.178 W; rated_work=0.64 MJ; stops_per_hour=1 1/h; "
        "required_life=1000; deceleration_limit=8 m/s²; stopping=Emergency only",
        guessed="The load, its inertia and its limits",
    ),
    Machine(
        "The smallest USB5-I disc brake",
        "disc_brake",
        "ventoindustrialsolutions.co.za/resources/sizing-disc-brakes",
        "torque=968 Nm; speed=1480 rpm; stop_time=0.5 s; inertia=2 kg·m²; outer_radius=177 mm; inner_radius=114 mm; "
        "pad_angle=60 °; bore=50 mm; line_pressure_limit=56 bar; lining_material=Sintered pad; friction=0.4; "
        "heated_mass=23 kg",
        guessed="The inertia, the pad and the piston",
    ),
    Machine(
        "A Galvi N.HYD 315 drum brake, to DIN 15435",
        "shoe_brake",
        "Galvi's catalogue",
        "torque=870 Nm; speed=985 rpm; stop_time=1 s; inertia=3 kg·m²; period=120 s; duty=Separate stops; "
        "diameter=315 mm; arc_length=192 mm; width=110 mm; lever_arm=3 m; normal_arm=230 mm; friction_arm=0 mm; "
        "force_limit=640 N; friction=0.42; heated_mass=25 kg; cooling_area=0.3 m²",
        guessed="The speed, the inertia and the levers",
    ),
    Machine(
        "A Formula SAE car, with its bias at 55 %",
        "vehicle_brakes",
        "github.com/bwmcclain16/SDM-brakes-calc-typescript",
        f"{_FORMULA_CAR}; bias=55 %",
        guessed="The grip and the figures for heat; downforce is left out",
        fails=("check:lock_order", "check:lock_order_empty"),
    ),
    Machine(
        "The same car, with its bias at 66 %",
        "vehicle_brakes",
        "github.com/bwmcclain16/SDM-brakes-calc-typescript",
        f"{_FORMULA_CAR}; bias=66 %",
        guessed="The same, and this bias",
    ),
    Machine(
        "A Baja car",
        "vehicle_brakes",
        "github.com/amFoco/Engineering-Portfolio",
        "mass=262.2 kg; mass_empty=262.2 kg; centre_ahead=610 mm; centre_ahead_empty=610 mm; centre_height=508 mm; "
        "centre_height_empty=508 mm; wheelbase=1524 mm; wheel_diameter=558.8 mm; speed=40.2 km/h; "
        "deceleration=6 m/s²; road_grip=0.75; pedal_force_limit=311 N; pedal_ratio=4; booster_ratio=1; "
        "master_type=Two, on a balance bar; bias=70 %; front_master_bore=15.88 mm; rear_master_bore=15.88 mm; "
        "valve=None; front_radius=85 mm; front_bore=35.05 mm; front_pistons=1; front_lining_area=36 cm²; "
        "front_heated_mass=0.83 kg; front_cooling_area=0.04 m²; rear_is_drum=Disc; rear_radius=85 mm; "
        "rear_bore=35.05 mm; rear_pistons=1; rear_piston_stroke=0.25 mm; rear_lining_area=36 cm²; "
        "rear_heated_mass=0.61 kg; rear_cooling_area=0.035 m²; lining_material=Resin pad; friction=0.35; "
        "vehicle_kind=Race; parking_brake=None",
        guessed="The pads, the bias and the figures for heat",
    ),
    Machine(
        "A Mazda3 of 2016",
        "vehicle_brakes",
        "Its workshop manual",
        "mass=1815 kg; centre_ahead=1430 mm; centre_height=560 mm; mass_empty=1350 kg; centre_ahead_empty=1620 mm; "
        "centre_height_empty=530 mm; wheelbase=2700 mm; wheel_diameter=632 mm; rear_is_drum=Disc; "
        "rear_piston_stroke=0.25 mm; friction=0.38; pedal_ratio=2.7; travel_limit=128.7 mm; "
        "front_master_bore=20.64 mm; rear_master_bore=20.64 mm; valve=Electronic; front_radius=120 mm; "
        "front_bore=54 mm; front_lining_area=106.1 cm²; rear_radius=113 mm; rear_bore=36 mm; "
        "rear_lining_area=53 cm²; rear_heated_mass=3.5 kg; parking_torque=900 Nm; period=300 s",
        guessed="The masses and their centres, the booster and the figures for heat",
    ),
]
