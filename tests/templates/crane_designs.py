"""Designs of the cranes' sheets, for the sweeps of test_designs.py."""

# Together with the default, these take every branch of each sheet.
VARIANTS = {
    "hoist_brake": [
        {"duty": "OSHA 1910.179", "hoisting_efficiency": 0.8},
        {"duty": "CMAA", "motor_torque": 130},
        {"duty": "AISE, two brakes, hot metal", "load": 200, "motor_inertia": 0.9},
        {"spring_force_fitted": 330, "diameter": 250, "brake_inertia": 0.4, "heated_mass": 11, "cooling_area": 0.15},
    ],
}
# The load, and the sizes that must stay fixed while it grows.
MORE_LOAD = {"hoist_brake": ("load", {"spring_force_fitted": 400, "diameter": 200})}
