"""Labels and coded values as a reader would have them."""

import re

_ONLY_FOR_ADAM = re.compile(
    r"^Analysis (?=Value|Age|Visit)| Flag\b|(?:(?<=Group)|(?<=Region)|(?<=Category)) \d+$"
)
_ANSWERS = {"Y": "Yes", "N": "No"}
_SEXES = {"F": "Female", "M": "Male", "U": "Unknown"}
_WORD = re.compile(r"[A-Za-z0-9]+")
_SHORT_WORDS = {"LOW", "FIT", "YES", "NO", "NEG", "POS"}
_ACRONYMS = {
    "ADA", "AE", "AIDS", "ALP", "ALT", "AST", "BCMA", "CAR", "COPD", "COVID", "ECG", "ECOG", "HIV",
    "ICANS", "IGA", "IGD", "IGE", "IGG", "IGM", "IMWG", "ISS", "IV", "LLOQ", "MRI", "NE", "NYHA",
    "RECIST", "SAE", "SARS", "SPEP", "UK", "ULN", "UPEP", "US", "USA",
}  # fmt: skip
_PROPER = {
    "AFRICAN", "ALASKA", "AMERICAN", "ASIAN", "HAWAIIAN", "HISPANIC", "INDIAN", "ISLANDER",
    "LATINO", "NATIVE", "PACIFIC",
}  # fmt: skip
_SHORTEST_WORD = 4


def plain_label(label: str) -> str:
    """A column's label, less what only tells ADaM's columns apart, such as `Flag` or a number."""
    return _ONLY_FOR_ADAM.sub("", label)


def in_a_sentence(label: str) -> str:
    """A label in lower case, but for its acronyms and its unit."""
    words, bracket, unit = label.partition("(")
    return re.sub(r"\b[A-Z][a-z]+\b", lambda word: word[0].lower(), words) + bracket + unit


def plain_level(variable: str | None, level: str) -> str:
    """A value in words: `Y` reads `Yes`, and `LOST TO FOLLOW-UP` reads `Lost to follow-up`."""
    if known := (_SEXES if variable == "sex" else _ANSWERS).get(level):
        return known
    words = [word for word in _WORD.findall(level) if not _is_code(word)]
    has_word = level in _SHORT_WORDS or any(len(word) >= _SHORTEST_WORD for word in words)
    if not (level.isupper() and has_word) or (variable or "").endswith(("id", "cd")):
        return level
    text = _WORD.sub(lambda found: _in_lower_case(found[0]), level)
    return text[0].upper() + text[1:]


def _is_code(word: str) -> bool:
    is_stage = re.fullmatch("[IVX]+[ABC]?|[A-Z]", word)
    return bool(word in _ACRONYMS or is_stage or not re.fullmatch("[A-Z]*[AEIOUY][A-Z]*", word))


def _in_lower_case(word: str) -> str:
    return word if _is_code(word) else word.capitalize() if word in _PROPER else word.lower()
