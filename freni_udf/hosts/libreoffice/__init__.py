"""The LibreOffice extension, and a private headless LibreOffice."""
