"""The units that engineers use, and how they spell them.

A closed list, because an open one reads `Nm` as a yarn count and `Mm` as a megametre.
Keys are pint's names: pint gives each its size (see `pint_bridge`).
"""

SPELLINGS = {
    "meter": "m meter meters metre metres metro metri",
    "micrometer": "µm μm um",
    "millimeter": "mm millimeter millimeters millimetre millimetres millimetro millimetri",
    "centimeter": "cm centimeter centimeters centimetre centimetres centimetro centimetri",
    "decimeter": "dm",
    "kilometer": "km",
    "inch": 'in inch inches pollice pollici " ″ ”',
    "foot": "ft foot feet ' ′",
    "yard": "yd",
    "mile": "mi mile miles",
    "gram": "g gram grams grammi",
    "kilogram": "kg kilogram kilograms chili chilogrammi",
    "metric_ton": "t tonne tonnes tonnellata tonnellate",
    "pound": "lb lbs lbm pound pounds",
    "ounce": "oz",
    "slug": "slug",
    "second": "s sec secs second seconds secondo secondi",
    "millisecond": "ms msec",
    "minute": "min mins minute minutes minuto minuti",
    "hour": "h hr hour hours ora ore",
    "newton": "N newton newtons",
    "millinewton": "mN",
    "centinewton": "cN",
    "decanewton": "daN",
    "kilonewton": "kN",
    "meganewton": "MN",
    "force_gram": "gf",
    "force_kilogram": "kgf kp kgp",
    "force_metric_ton": "tf",
    "force_pound": "lbf",
    "force_ounce": "ozf",
    "kip": "kip kips",
    "pascal": "Pa pascal",
    "hectopascal": "hPa",
    "kilopascal": "kPa",
    "megapascal": "MPa",
    "gigapascal": "GPa",
    "bar": "bar",
    "millibar": "mbar",
    "atmosphere": "atm",
    "psi": "psi",
    "ksi": "ksi kpsi",
    "megapsi": "Mpsi",
    "joule": "J joule joules",
    "millijoule": "mJ",
    "kilojoule": "kJ",
    "megajoule": "MJ",
    "watt_hour": "Wh",
    "kilowatt_hour": "kWh",
    "kilointernational_calorie": "kcal",
    "Btu": "Btu",
    "watt": "W watt watts",
    "milliwatt": "mW",
    "kilowatt": "kW",
    "megawatt": "MW",
    "horsepower": "hp",
    "metric_horsepower": "CV PS",
    "radian": "rad radian radians radiante radianti",
    "degree": "° deg degs degree degrees grado gradi",
    "turn": "giro giri rev revs revolution revolutions turn turns r tr",
    "rpm": "rpm",
    "revolutions_per_second": "rps",
    "hertz": "Hz hertz",
    "mile_per_hour": "mph",
    "kilometer_per_hour": "kmh kph",
    "percent": "% percent percento",
    "kelvin": "K kelvin °K",
    "degree_Celsius": "°C ℃ degC celsius C",
    "degree_Fahrenheit": "°F ℉ degF fahrenheit F",
    "delta_degree_Celsius": "Δ°C delta_degC",
    "delta_degree_Fahrenheit": "Δ°F delta_degF",
}

# Italian "quadrato" and "cubo", as in N/mmq.
POWERS = {
    "mmq": ("millimeter", 2),
    "cmq": ("centimeter", 2),
    "mq": ("meter", 2),
    "mmc": ("millimeter", 3),
    "cmc": ("centimeter", 3),
    "mc": ("meter", 3),
}

# Products that people write with no sign between: any on the left with any on the right.
GLUED = (
    ("N mN cN daN kN MN kgf kp kg g t tf", "m cm mm"),
    ("lb lbf kip oz ozf", "in ft"),
    ("in ft", "lb lbs lbf kip"),
    ("kg lb", "K °C °F"),
)

# With these, a point is the decimal sign and a comma groups thousands.
US = frozenset(
    {"inch", "foot", "yard", "mile", "pound", "ounce", "slug", "force_pound", "force_ounce", "kip", "psi"}
    | {"ksi", "megapsi", "Btu", "horsepower", "mile_per_hour", "degree_Fahrenheit", "delta_degree_Fahrenheit"}
)

# Where each scale has its zero, in °C.
TEMPERATURE_ZEROS = {"degree_Celsius": 0.0, "kelvin": -273.15, "degree_Fahrenheit": -160 / 9}
