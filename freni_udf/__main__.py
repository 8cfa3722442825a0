from freni_udf.cli import run

run()
