"""LibreOffice as an engine: a private copy of it, with our functions loaded."""
