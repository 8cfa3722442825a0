"""What changed from one revision of a workbook to another.

`differences` pairs the tabs. `in_templates` compares a template's by the names of its cells, `in_own_tabs` a user's by
name or address, and `page` sets the result out for a report.
"""
