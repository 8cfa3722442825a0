"""Each tab of a template carries a manifest: a record of all that freni wrote on it.

A saved sheet is reported, searched for changes and upgraded from its own manifest, whatever today's template says.
"""
