from tests.support.books import book, computed, edited
from tools.conformance import main

SHEET = "xl/worksheets/sheet1.xml"


def test_an_unknown_function_hides_no_other_cell(tmp_path, capsys):
    good = edited(computed(book({"A1": "=1+1", "A2": "=A1*3", "A3": "=RAND()"})), SHEET, b"1+1", b"BESSELJ(1,1)")
    (tmp_path / "good.xlsx").write_bytes(good)
    assert main([str(tmp_path)]) == 0
    assert "1 equal, 0 equal but for rounding, 1 refused, 1 not compared, 0 differ" in capsys.readouterr().out
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner/bad.xlsx").write_bytes(edited(good, SHEET, b"<v>6<", b"<v>7<"))
    (tmp_path / "broken.xlsx").write_bytes(b"no")
    assert main([str(tmp_path)]) == 1
    said = capsys.readouterr().out
    assert "S!A2 =A1*3: Excel 7, freni 6" in said and "1 refused as a whole, 1 differ" in said
