import json
import math
import random
from pathlib import Path

import pint
import pytest

import freni_udf as f
from freni_udf.units import pint_bridge
from freni_udf.units.kinds import KINDS
from freni_udf.units.unit import SIZES_FILE
from tests.cases.typed_quantities import READ, REFUSED
from tests.support.books import close


@pytest.fixture(scope="module")
def quantity():
    return pint.UnitRegistry().Quantity


@pytest.mark.parametrize(("kind", "text", "si"), READ)
def test_reads(kind, text, si):
    assert f.freni_si(text, kind=kind) == close(si)


@pytest.mark.parametrize(("kind", "text"), REFUSED)
def test_refuses(kind, text):
    with pytest.raises(f.UnreadableError):
        f.freni_si(text, kind=kind)


def test_stored_sizes_are_pints():
    stored = json.loads(Path(SIZES_FILE).read_text())
    assert stored == {name: pytest.approx(size, rel=1e-14, abs=0) for name, size in pint_bridge.measure_all().items()}


def test_an_ambiguous_number_is_told_how_to_write_each_reading():
    with pytest.raises(f.UnreadableError, match=r'"2\.4320 kNm" or "2432 kNm"'):
        f.freni_si("2,432 kNm")
    assert (f.freni_si("2.4320 kNm"), f.freni_si("2432 kNm")) == (close(2432), close(2432e3))


@pytest.mark.parametrize("unit", ["K", "°F", "Hz", "1/min", "giri", "kgm", "kg/cm2", "lb·ft", "g/min", "ms-1", "mt"])
def test_a_unit_with_two_meanings_needs_a_kind(unit):
    for function in (f.freni_si, f.freni_to):
        with pytest.raises(f.UnreadableError, match="give a kind"):
            function(1, unit)


def test_without_a_kind_kg_is_a_mass():
    assert [f.freni_si(2, unit) for unit in ("kg", "t", "lb")] == [2, 2000, close(0.90718474)]


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name.en)
def test_every_listed_unit_goes_there_and_back(kind):
    for unit in kind.units:
        assert f.freni_to(f.freni_si(12.5, unit, kind.name.en), unit, kind.name.it) == close(12.5, 1e-12)


def test_texts_own_unit_wins_only_over_one_of_its_kind():
    assert f.freni_si("8 kN", "lbf") == 8000
    assert f.freni_si("1,5", "kN") == 1500
    for call in (lambda: f.freni_si("8 kN", "mm"), lambda: f.freni_to("8 kN", "mm"), lambda: f.freni_to("5 J", "N·m")):
        with pytest.raises(f.UnreadableError):
            call()


def test_pint_quantities_follow_the_same_rules(quantity):
    assert f.band_tension_t(quantity(2.432, "kN*m"), 0.2, quantity(250, "deg"), quantity(50, "cm")) == close(
        8355.04, 1e-6
    )
    assert f.shaft_torque(quantity(1, "kW"), quantity(10, "Hz")) == close(1000 / (20 * math.pi))
    assert f.hoist_torque(quantity(100, "kg"), 2) == close(980.665)
    assert f.freni_si(quantity(68, "degF"), kind="temperature") == close(20)
    assert f.freni_si(quantity(1, "furlong")) == close(201.168, 1e-5)
    assert f.band_ratio(quantity(20, "percent"), 1) == close(math.exp(0.2))
    for bad in (quantity(250, "deg"), quantity(1, "m"), quantity(1, "ampere")):
        with pytest.raises(f.UnreadableError):
            f.band_ratio(bad, 1)
    for kind, bad in (
        ("torque", quantity(1, "J")),
        ("shaft speed", quantity(1, "1/s")),
        ("temperature", quantity(1, "delta_degC")),
    ):
        with pytest.raises(f.UnreadableError):
            f.freni_si(bad, kind=kind)


@pytest.mark.slow
def test_fuzzed_text_gives_a_finite_number_or_a_refusal():
    rng, pieces = (
        random.Random(7),
        [
            *"0123456789.,'-+eE/^*()·°² Ø½%\":[]x⁰⁻R\u200b\u00ad\0\n",
            *"mm kN 1/ ** e999 min m^4 ×10^ sq per ms mt".split(),
        ],
    )
    readings = 0
    for _ in range(20_000):
        kind, text, _ = rng.choice(READ)
        for _ in range(rng.randint(1, 3)):
            at = rng.randint(0, len(text))
            text = text[:at] + rng.choice(pieces) * rng.choice((1, 1, 1, 40)) + text[at + rng.randint(0, 1) :]
        try:
            assert math.isfinite(f.freni_si(text, kind=kind))
            readings += 1
        except f.FreniError:
            pass
    assert readings > 1000


def test_generated_numbers_read_the_same_in_each_notation():
    rng = random.Random(3)
    for _ in range(2000):
        number = round(rng.uniform(0, 10 ** rng.randint(1, 9)), 2)
        english = f"{number:,.2f}"
        for text in (
            english,
            english.translate(str.maketrans(",.", ".,")),
            english.replace(",", " ").replace(".", ","),
        ):
            assert f.freni_si(f"{text} N") == number


def test_generated_values_in_parts_add_up_or_are_refused():
    rng = random.Random(5)
    for _ in range(1000):
        big, small, space = rng.randint(0, 400), rng.randint(0, 99), rng.choice(("", " ", "\u2009"))
        minute, inch = rng.choice("'’′"), rng.choice(('"', "”", "″", "''"))
        for kind, text, per, size in (
            ("angle", f"{big}°{space}{small}{minute}", 60, math.pi / 180),
            ("length", f"{big}{minute}{space}{small}{inch}", 12, 0.3048),
        ):
            if small < per:
                assert f.freni_si(text, kind=kind) == close((big + small / per) * size)
            else:
                with pytest.raises(f.UnreadableError):
                    f.freni_si(text, kind=kind)


def test_generated_powers_of_ten_read_as_e_notation():
    rng, raised = random.Random(6), str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    for _ in range(1000):
        number, power = f"{rng.uniform(1, 10):.2f}", str(rng.randint(-12, 12))
        times = rng.choice(("x", " x ", "×", "·", " * ", " ⋅ "))
        written = rng.choice((f"^{power}", f"^({power})", f"**{power}", power.translate(raised)))
        text = f"{number.replace('.', rng.choice('.,'))}{times}10{written} N"
        assert f.freni_si(text) == float(f"{number}e{power}")


def test_invisible_and_full_width_characters_change_no_reading():
    rng, wide = random.Random(8), {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
    for kind, text, si in READ:
        at = rng.randint(0, len(text))
        for pasted in (text[:at] + rng.choice("\u200b\u200e\ufeff\u2060") + text[at:], text.translate(wide)):
            assert f.freni_si(pasted, kind=kind) == close(si), pasted


@pytest.mark.parametrize(
    ("kind", "text", "advice"),
    [
        ("temperature", "20°", "°C or °F"),
        ("rate", "61/h", "put a space after the number"),
        ("mass", "5 tons", "t, short ton or long ton"),
        ("ratio", "1:25", '"25:1"'),
        ("diameter", "R250 mm", "is a radius"),
    ],
)
def test_an_ambiguous_form_is_told_what_to_write(kind, text, advice):
    with pytest.raises(f.UnreadableError, match=advice):
        f.freni_si(text, kind=kind)
