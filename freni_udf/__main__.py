import sys

from freni_udf.cli import main

sys.exit(main())
