"""Workbooks as an office writes them, with none of our functions: each lays its calculation out in another way."""

import datetime

from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.support.books import as_bytes, book, load


def _rows(*rows, top=1, left="A"):
    return {
        f"{chr(ord(left) + column)}{number}": value
        for number, row in enumerate(rows, top)
        for column, value in enumerate(row)
        if value is not None
    }


def formatted(content, bold=(), **formats):
    workbook = load(content, data_only=False)
    sheet = workbook.worksheets[0]
    for cell in bold:
        sheet[cell].font = Font(bold=True)
    for cell, code in formats.items():
        sheet[cell].number_format = code
    return workbook


def travel_brake():
    """Label, symbol, value and unit, down one sheet; a look-up on another; and a conclusion that reads REJECTED."""
    cells = _rows(
        ["Travel brake of the 10 t bridge"],
        ["Job", "24-117", None, "Date", datetime.date(2026, 3, 9)],
        [],
        ["Data"],
        ["Mass of crane and load", "m", 18500, "kg", "from the general arrangement"],
        ["Travel speed", "v", 63, "m/min"],
        ["Wheel diameter", "D", 400, "mm"],
        ["Gear ratio", "i", 28.5, "-"],
        ["Efficiency", "eta", 0.9],
        ["Slope", "α", 0.3, "°"],
        ["Brake", None, "FB 20"],
        ["Allowed distance", "s_adm", 0.9, "m"],
        [],
        ["Calculation"],
        ["Both drives brake together, and the wind is neglected since the crane runs indoors."],
        ["Speed", "v_s", "=C6/60", "m/s"],
        ["Torque of one brake", "Mb", "=VLOOKUP(C11,Brakes!A2:C5,2,FALSE)", "Nm"],
        ["Force at the rail", "F", "=2*C17*C8/(C7/2000)/C9", "N"],
        ["Pull of the slope", "Fs", "=C5*g*SIN(RADIANS(C10))", "N"],
        ["Deceleration", "a", "=IF(C18>C19,(C18-C19)/C5,0)", "m/s²"],
        ["Distance", "s", "=ROUNDUP(C16^2/(2*C20)+C16*INDEX(Brakes!C2:C5,MATCH(C11,Brakes!A2:A5,0)),2)", "m"],
        ["Share of the limit", None, "=C21/C12"],
        [],
        ["Deceleration is gentle", None, '=IF(AND(C20>0.1,C20<=0.5),"OK","NOT OK")'],
        ["Needs a buffer", None, '=IF(C6>40,"Yes","No")'],
        ["Conclusion", None, '=IF(C21<=C12,"ACCEPTED","REJECTED")'],
    )
    brakes = _rows(
        ["Model", "Torque [Nm]", "Delay [s]"],
        ["FB 10", 10, 0.08],
        ["FB 20", 20, 0.1],
        ["FB 40", 40, 0.12],
        ["FB 80", 80, 0.2],
    )
    content = book(cells, {"g": "9.81"}, Brakes=brakes)
    return as_bytes(formatted(content, ("A1", "A4", "A14"), C9="0%", C22="0.0%"))


def side_by_side():
    """In Italian: data at the left and results at the right, load cases in columns, and hidden parts."""
    cells = {
        "B1": "VERIFICA ALBERO TAMBURO",
        **_rows(
            ["Dati"],
            ["Potenza P =", 22, "kW"],
            ["n =", 48, "giri/min"],
            ["Diametro [mm]", 90],
            ["Luce", 640],
            top=3,
            left="B",
        ),
        **_rows(
            ["Risultati"],
            ["Momento torcente", "=9550*C4/C5", "Nm"],
            ["Modulo", "=PI()*POWER(diametro,3)/16", "mm³"],
            ["tau =", "=G4*1000/G5", "MPa"],
            ["Torsione", '=IF(G6<=K4,"VERIFICATO","NON VERIFICATO")'],
            top=3,
            left="F",
        ),
        "K4": 40,
        **_rows(
            ["Caso", "Unità", "A vuoto", "Nominale", "Collaudo"],
            ["Tiro", "[kN]", 2, 50, 62.5],
            ["Flettente", "[Nm]", *(f"={c}11*$C$7/4" for c in "DEF")],
            ["Ideale", "[MPa]", *(f"=SQRT({c}12^2+0.75*$G$4^2)*1000/($G$5/2)" for c in "DEF")],
            ["Esito", None, *(f'=IF({c}13<140,"ok","KO")' for c in "DEF")],
            top=10,
            left="B",
        ),
        "B16": "Massimo",
        "E16": "=MAX(D13:F13)",
        "B17": "Nota",
        "C17": '="Tensione massima "&ROUND(E16,0)&" MPa"',
        "B18": "=E16*2",
        "B19": "Rapporto",
        "C19": "=IFERROR(E16/C20,0)",
        "B21": "Angolo",
        "C21": "=_xlfn.LET(_xlpm.x,C7/2,DEGREES(ATAN2(_xlpm.x,diametro))+MOD(C7,7))",
    }
    workbook = formatted(book(cells, {"diametro": "S!$C$6"}, Vecchio={"A1": "=1+1"}), ("B3", "F3"), C7='0" mm"')
    sheet = workbook.worksheets[0]
    sheet.column_dimensions["K"].hidden = sheet.row_dimensions[18].hidden = True
    sheet["C4"].comment, workbook["Vecchio"].sheet_state = Comment("Di targa", ""), "hidden"
    return as_bytes(workbook)


def cooling_table(rows=400):
    """A formula filled down a long table, with one cell typed over and one row that fails."""
    table = [
        [n, f"=A{n + 5}*$B$1", f"=C{n + 4}+($B$2-C{n + 4})*(1-EXP(-$B$1/$B$3))", f'=IF(C{n + 5}<=250,"PASS","TOO HOT")']
        for n in range(1, rows)
    ]
    cells = _rows(
        ["dt", 5, "s", "Time step"],
        ["T_inf", 180, "°C", "Final temperature"],
        ["tau", 600, "s", "Time constant"],
        ["Step", "t [s]", "T [°C]", "Check"],
        [0, 0, 20],
        *table,
        ["Mean", None, f"=AVERAGE(C5:C{rows + 4})"],
    )
    return book({**cells, f"C{rows // 2}": 250.4})
