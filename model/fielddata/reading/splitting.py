"""Splits one line of text into cells."""

import csv
import re
from typing import NamedTuple

from model.fielddata.reading.cells import is_value
from model.fielddata.reading.measured_units import unit_named
from model.fielddata.reading.vocabulary import TWO_WORDS

# In place of a separator, for a table of one column.
WHOLE_LINE = "\0"
# A quoted cell, a bearing in quadrants ("N30E/45"), a pair with a spaced slash, or any run without spaces.
_WORD = re.compile(r'"[^"]*"|[NS] ?\d+°? ?[EW]\b(?: ?/ ?\S+)?|\S+ / \S+|\S+')


class Word(NamedTuple):
    """A cell of a line that is separated by spaces, and where it stands."""

    text: str
    start: int
    end: int


def split_line(line: str, separator: str) -> list[str]:
    """A comment after the last number is dropped."""
    if separator == " ":
        return [word.text for word in words_of(line)]
    if separator == WHOLE_LINE:
        cells = [line.strip().strip('"')]
    elif '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    if "#" in line:
        before_comment = cells[-1].partition("#")[0].strip()
        if is_value(before_comment):
            cells[-1] = before_comment
    return [cell.strip() for cell in cells]


def words_of(line: str) -> list[Word]:
    """A unit stays with its number or its name."""
    words: list[Word] = []
    for match in _WORD.finditer(line):
        word = Word(match[0], match.start(), match.end())
        if word.text[0] == "#" and words and is_value(words[-1].text):
            break
        if words and _continues(words[-1], word):
            words[-1] = Word(f"{words[-1].text} {word.text}", words[-1].start, word.end)
        else:
            words.append(Word(word.text.strip('"') or " ", word.start, word.end))
    return [Word(text.strip(), start, end) for text, start, end in words]


def _continues(last: Word, word: Word) -> bool:
    """Whether `word` is the unit of the one before, or the second half of a name such as "dip direction"."""
    if word.text[0].isdigit() or word.start != last.end + 1:
        return False
    if _is_unit(word.text) and not _is_unit(last.text):
        return True
    return bool(TWO_WORDS.fullmatch(f"{last.text} {word.text}"))


def _is_unit(text: str) -> bool:
    return text[0] in "([" or bool(unit_named(text))
