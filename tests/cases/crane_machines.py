"""Cranes that were built or designed for service, and the verdict that each should get."""

from tests.cases.machines import Machine

_MAKER = "A crane maker's calculations, github.com/snnclkglu/orion-hesapraporu at b4116ee"
_FAST_HOIST = (
    "load=7500 kg; load_speed=35.38 m/min; rope_drum=400 mm; reeving=1; gear_ratio=52.57; efficiency=0.9703; "
    "motor_inertia=0.72 kg·m²; drum_inertia=32 kg·m²; duty=AISE, two brakes; required_factor=1.7; torque=491 Nm; "
    "brake_kind=Drum; stopping=Emergency only"
)
_SLOW_HOIST = (
    "load=5200 kg; load_speed=7.84 m/min; rope_drum=290 mm; reeving=2; gear_ratio=86; efficiency=0.963; "
    "motor_inertia=0.067 kg·m²; drum_inertia=6 kg·m²; duty=AISE, two brakes; required_factor=1.6; torque=72 Nm; "
    "brake_kind=Drum"
)
_TWO_SHI_105 = "calipers=2; caliper_model=SHI 105; flange_diameter=900 mm"
_SMALL_TROLLEY = (
    "mass=2.5 t; load=10 t; travel_speed=20.11 m/min; wheel_diameter=160 mm; gear_ratio=21.5; efficiency=0.9; "
    "brakes=1; motor_inertia=0.003 kg·m²; braked_share=50 %; adhesion=0.2; resistance=0.005; slope=0 %; wind_area=0 m²"
)
_GUESSED = "The inertias, and the rule, which is taken for its two brakes"
_WITH_CALIPERS = "As above; also the trip speed and the calipers' closing time"

MACHINES = [
    Machine(
        "A 7.5 t hoist at 35 m/min, with two TE 250 brakes",
        "crane_brake",
        _MAKER,
        f"{_FAST_HOIST}; brake_model=TE 250 50/6",
        guessed=_GUESSED,
        results={"lift_torque": 288.48},
    ),
    # The maker sets no upper limit. New pads at the highest friction slip at 72 % of the rope's breaking force.
    Machine(
        "That hoist with its maker's two SHI 105 calipers",
        "crane_brake",
        _MAKER,
        f"{_FAST_HOIST}; {_TWO_SHI_105}; rope_factor=6.14",
        fails=("check:rope", "check:rope_bounce"),
        guessed=_WITH_CALIPERS,
    ),
    Machine(
        "That hoist with two smaller calipers, SHI 75-6",
        "crane_brake",
        "Our own change to it",
        f"{_FAST_HOIST}; calipers=2; caliper_model=SHI 75-6; flange_diameter=900 mm; rope_factor=6.14",
        guessed="As above; also the calipers",
    ),
    Machine(
        "A 5.2 t hoist at 8 m/min, with two drum brakes",
        "crane_brake",
        _MAKER,
        _SLOW_HOIST,
        guessed=_GUESSED,
        results={"lift_torque": 44.656},
    ),
    Machine(
        "The 5.2 t hoist with two SHI 105 calipers",
        "crane_brake",
        _MAKER,
        f"{_SLOW_HOIST}; {_TWO_SHI_105}",
        fails=("check:rope", "check:rope_bounce"),
        guessed=_WITH_CALIPERS,
    ),
    Machine(
        "The 80 t hoist of a quay crane",
        "crane_brake",
        "Public notes on a crane in service",
        "load=80 t; load_speed=74.9 m/min; rope_drum=1180 mm; reeving=2; gear_ratio=18.55; efficiency=0.9; "
        "motor_inertia=40 kg·m²; drum_inertia=2000 kg·m²; duty=CMAA, two brakes; motor_torque=11460 Nm; "
        "brake_kind=Disc; brake_model=USB5-III 900 400/6; torque=17190 Nm; stopping=Emergency only",
        fails=None,
        guessed="The inertias, the reeving and the brake's model",
    ),
    Machine(
        "A 19.5 t bridge at 61 m/min",
        "travel_brake",
        _MAKER,
        "mass=19.5 t; load=4 t; travel_speed=61.03 m/min; wheel_diameter=315 mm; gear_ratio=24; efficiency=0.94; "
        "brakes=2; motor_inertia=0.0057 kg·m²; braked_share=44 %; adhesion=0.2; resistance=0.005; slope=0 %; "
        "wind_area=0 m²; torque=25.84 Nm",
        guessed="Adhesion, resistance and inertia",
    ),
    Machine(
        "The trolley of a 10 t overhead crane",
        "travel_brake",
        "github.com/angelmacwan/statica-eot",
        f"{_SMALL_TROLLEY}; torque=5.96 Nm",
        guessed="Efficiency, inertia and the share on braked wheels",
    ),
    Machine(
        "That trolley, with its brake left at the full 60 N·m",
        "travel_brake",
        "Our own change to it",
        f"{_SMALL_TROLLEY}; torque=60 Nm",
        fails=("check:skid",),
        guessed="As above",
    ),
]
