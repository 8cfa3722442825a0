"""From what a user typed for a cell with a drop-down list, to the list's own entry."""

from __future__ import annotations

from collections.abc import Callable

from freni_udf.errors import Refusal
from freni_udf.inputs.entries import Entry
from freni_udf.inputs.nearest import nearest
from freni_udf.language import quoted
from freni_udf.tables.table import name_key


def _in_any_case(text: str) -> str:
    return " ".join(text.casefold().split())


def chosen(entry: Entry, text: str) -> str:
    """The entry that the text means. Other text is refused, unless the list itself allows other entries."""
    wording, words = entry.wording, {word: word for word in entry.choices}
    keys: list[Callable[[str], str]] = [str, _in_any_case]
    is_closed = entry.takes_only_its_choices
    if wording and wording.options:
        words = {word: option.of(wording.language) for option in wording.options for word in option} | words
        # Our own entries are read as our tables read them, in any word order too.
        keys, is_closed = [*keys, name_key], True
    for key in keys:
        meant = {own for word, own in words.items() if key(word) == key(text)}
        if len(meant) == 1:
            return meant.pop()
    if not is_closed or not text.strip() or text == entry.held or entry.word_for(text):
        return text
    raise Refusal(f"{quoted(text)} is not in its list; the nearest choices are: {'; '.join(nearest(text, words))}")
