"""Plausible designs, drawn at random round each sheet's example, in the units of its rows."""

from math import pi


def _near(rng, **figures):
    """Each figure, up to a quarter more or a fifth less."""
    return {name: figure * 1.25 ** rng.uniform(-1, 1) for name, figure in figures.items()}


def _wide(rng, **figures):
    """Each figure, from half to twice."""
    return {name: figure * 2 ** rng.uniform(-1, 1) for name, figure in figures.items()}


def shoe_brake(rng):
    return (
        _near(rng, torque=120, speed=280, diameter=320, force_limit=480, width=100, friction=0.35)
        | _wide(rng, inertia=6, stop_time=2.5, period=20, driving_torque=20, friction_arm=40, heated_mass=15)
        | {"shoes": rng.choice(["Two shoes"] * 4 + ["One shoe"])}
        | {"duty": rng.choice(["pv, continuous use", "pv, occasional use", "Separate stops"])}
    )


def disc_brake(rng):
    return (
        _near(rng, torque=600, speed=950, line_pressure_limit=58, pad_angle=80, friction=0.34, heated_mass=12)
        | _wide(rng, inertia=10, stop_time=3, period=70, driving_torque=60)
        | {"required_life": 2000}
    )


def band_brake(rng):
    return (
        _near(rng, radius=250, force_limit=190, friction=0.36, wrap=260, thickness=4.5)
        | _wide(rng, load_speed=0.5, stop_time=1, inertia=2, period=60, lowering_height=3, deceleration_limit=6)
        | {"sized_from": "Load", "gear_ratio": (ratio := rng.uniform(1, 3)), "efficiency": rng.uniform(0.6, 0.98)}
        | _wide(rng, load=2.2 * ratio)
        | {"applied_by": rng.choice(["Hand or foot", "Weight or spring"]), "tight_arm": rng.uniform(-15, 6)}
    )


def hand_winch(rng):
    falls = rng.choice([1, 1, 2, 3])
    return (
        _near(rng, load=6 * falls, gear_ratio=22, force_limit=160, friction=0.36, thickness=2.7, lift=12 / falls)
        | _wide(rng, inertia=0.5, stop_time=0.6, load_speed=0.2 / falls, period=700)
        | {"reeving": falls, "layers": rng.choice([3, 4, 5])}
    )


def motor_brake(rng):
    return (
        _near(rng, motor_power=3.5, speed=1450, spring_force_fitted=1350, friction=0.35, rated_torque=60)
        | _wide(rng, inertia=0.06, load_torque=16, load_speed=0.2, delay=0.04, stops_per_hour=200)
        | _wide(rng, rated_energy=2.5, rated_power=90)
        | {"brake_source": rng.choice(["Designed", "Bought"]), "load_kind": rng.choice(["Drives", "Resists"])}
        | {"stopping": rng.choice(["Every stop"] * 3 + ["Emergency only"]), "required_life": 5000}
        | {"insulation": rng.choice(["Class B", "Class F", "Class H"])}
    )


def clutch(rng):
    synchronous, is_cone = rng.choice([1000, 1500, 1800]), rng.random() < 0.3
    design = (
        _near(rng, motor_power=synchronous / 200, pull_out=2.6, friction=0.35)
        | _wide(rng, motor_inertia=0.1, inertia=0.7, load_torque=18, starts_per_hour=60)
        | {"synchronous_speed": synchronous, "speed": synchronous * rng.uniform(0.94, 0.98), "service_factor": 1.3}
        | {"clutch_type": "Cone" if is_cone else "Plate", "inner_radius": 78 if is_cone else rng.uniform(35, 68)}
    )
    torque = rng.uniform(1.25, 2.4) * 1000 * design["motor_power"] / (design["speed"] * pi / 30)
    radius = (90 + design["inner_radius"]) / 2000
    return design | {"axial_force": torque / (design["friction"] * radius * (4.6 if is_cone else 2))}


def drum_brake(rng):
    is_front = rng.random() < 0.3
    front = {"radius": 130, "bore": 24, "hinge_distance": 104, "force_arm": 200, "width": 60, "heated_mass": 9}
    return (
        _near(rng, mass=1100, centre_height=500, deceleration=5.8, road_grip=0.8, friction=0.35, speed=100)
        | _wide(rng, period=120)
        | (front | {"axle": "Front", "brake_type": "Duplex", "cooling_area": 0.25} if is_front else {})
        | {"braking_share": rng.uniform(70, 90) if is_front else rng.uniform(12, 28)}
    )


def vehicle_brakes(rng):
    is_race, master = rng.random() < 0.2, rng.choice(["Tandem", "Tandem, stepped piston", "Two, on a balance bar"])
    return (
        _near(rng, mass=1500, centre_height=560, deceleration=5.7, friction=0.34, rear_bore=18.5, knee_pressure=27)
        | _near(rng, front_radius=120, road_grip=0.85, period=150, speed=85)
        | {"vehicle_kind": "Race" if is_race else "Road", "master_type": master, "slope": 12}
        | {"parking_torque": 600, "front_lining_area": 160}
        | ({"front_is_drum": "Drum", "front_bore": 31, "front_factor": 2.6} if rng.random() < 0.2 else {})
        | {"valve": rng.choice(["None", "Pressure-limiting", "Pressure-limiting", "Electronic"])}
        | {"rear_master_bore": rng.choice([22.2, 22.2, 22.2, 25.4]), "pedal_ratio": 6.5 if "bar" in master else 4}
    )
