"""A life model as text, such as weibull(2.4, 33.4). Users store these texts in workbooks."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import fields
from functools import lru_cache

from relxl.cells.errors import CellError, InputError, out_of_range, passed_on, wrong_kind
from relxl.cells.life.model_slips import check_parameters
from relxl.cells.numbers import PROBABILITY, read_number
from relxl.cells.ranges import Range
from relxl.cells.values import SPACES, Cell, listed, shown
from relxl.cells.words import Vocabulary, plain
from relxl.core.errors import ReliabilityError
from relxl.core.life.distributions import (
    DISTRIBUTIONS,
    SIMPLE_MODELS,
    Combined,
    Competing,
    Distribution,
    Exponential,
    Limited,
    Mixture,
)

MAX_PARTS = 200
_MAX_DEPTH = 8

_ALIASES = {
    "weibull2": "weibull",
    "weibull2p": "weibull",
    "weibull3p": "weibull3",
    "exp": "exponential",
    "sev": "gumbel",
    "smallest extreme value": "gumbel",
}
_SIMPLE_ALIASES = _ALIASES | {"lev": "gumbelmax", "largest extreme value": "gumbelmax"}
_FORMS = {
    "mix": "mix(0.4, weibull(3.9, 8.7), 0.6, weibull(3.8, 38))",
    "first": "first(weibull(0.7, 450), weibull(4.3, 340))",
    "limited": "limited(0.01, weibull(0.5, 28))",
}
DISTRIBUTION_WORDS = Vocabulary(*DISTRIBUTIONS, aliases=_ALIASES)  # those that can be fitted
SIMPLE_MODEL_WORDS = Vocabulary(*SIMPLE_MODELS, aliases=_SIMPLE_ALIASES)
UPKEEP_WORDS = Vocabulary("repairable", "tested", aliases={"repaired": "repairable"})
_MODEL_WORDS = Vocabulary(
    *SIMPLE_MODELS, *_FORMS, aliases=_SIMPLE_ALIASES | {"mixture": "mix", "competing": "first"}
)
_MODEL = re.compile(r"([^()]{1,40})\((.*)\)", re.DOTALL)
_NUMBERS = re.compile(r"[^()]{0,300}")
# Before a part's bracket: its share if it has one, and its name. No name holds a comma, so a
# share may have a decimal one.
_HEAD = re.compile(r"(?:([^()]{1,60})[,;])?([^(),;]{1,60})\(")
_SEPARATOR = re.compile(r"\s*(?:[,;]|\Z)")
_BRACKET = re.compile(r"[()]")


def model_text(model: Distribution) -> str:
    """The text that `read_model` reads back to the very same parameters."""
    if isinstance(model, Combined):
        pieces = [
            model_text(part) if share is None else f"{_digits(share)}, {model_text(part)}"
            for share, part in model.parts
        ]
    else:
        pieces = [*map(_digits, model.parameters.values())]
    return f"{model.name}({', '.join(pieces)})"


def is_model_text(cell: Cell) -> bool:
    """Whether a cell has the form of a model with a known distribution, valid or not."""
    if not isinstance(cell, str) or "(" not in cell:
        return False
    name, _, inside = cell.partition("(")
    found = _MODEL_WORDS.find(name)
    return "(" in inside if found in _FORMS else bool(found)  # "Limited (see note)" is a remark


def read_model(cell: Cell, label: str) -> Distribution:
    """The model that a cell's text describes."""
    if isinstance(cell, CellError):
        raise passed_on(cell, label)
    model = _parse(cell, label)
    check_parameters(model, label)  # outside the cache, as every call raises its own doubts
    return model


def make_model(name: str, parameters: Sequence[float], label: str) -> Distribution:
    """The simple model `name`, or an error that says which parameters it takes."""
    model = _simple(name, parameters, label)
    check_parameters(model, label)
    return model


def require_moment(model: Distribution, order: int) -> None:
    """Refuse a model that has no mean (`order` 1) or no standard deviation (2), and say why."""
    if model.moments_below > order:
        return
    if model.failing_share < 1:
        cause = f"only {100 * model.failing_share:.6g}% of a limited population can ever fail"
        mend = "describe it by LIFE_F at the times that matter"
    else:
        subject = "a part of it" if isinstance(model, Combined) else "it"
        cause = f"{subject} is loglogistic with a sigma of {1 / order:g} or more"
        mend = "describe it by B lives such as B10 and B50"
    what = "mean" if order == 1 else "standard deviation"
    raise out_of_range(f"model has no finite {what}, as {cause}; {mend}.")


def model_cell(source: Range) -> Range:
    """The `model` cell where a range is a fit's table; any other range as it is."""
    if source.width == 1:
        return source
    rows = source.rows()
    if isinstance(rows[0][0], CellError) and isinstance(rows[0][1], str):  # the fit failed
        return Range.of(CellError(rows[0][0].code, rows[0][1]), source.name)
    for row in rows:
        if isinstance(row[0], str) and plain(row[0]) == "model":
            return Range.of(row[1], source.name)
    if isinstance(rows[0][0], str) and plain(rows[0][0]) in ("item", "distribution"):
        raise wrong_kind(
            f"{source.name} is a table with no model row; select the whole table of one fit, "
            "or the cell with a model's text."
        )
    return source


def _digits(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


@lru_cache(maxsize=256, typed=True)
def _parse(cell: Cell, label: str) -> Distribution:
    text = unicodedata.normalize("NFKC", cell).strip(SPACES) if isinstance(cell, str) else ""
    found = _MODEL.fullmatch(text)
    if found is None or not (_MODEL_WORDS.find(found[1]) in _FORMS or _NUMBERS.fullmatch(found[2])):
        raise wrong_kind(
            f'{label} must be a fit\'s table or text such as "weibull(2.4, 33.4)", '
            f"not {shown(cell)}."
        )
    model = _build(found[1], found[2], label, 1)
    if len(model.simple_parts) > MAX_PARTS:
        raise out_of_range(f"{label} has more than {MAX_PARTS} parts; join or drop the rarest.")
    return model


def _build(word: str, inside: str, label: str, depth: int) -> Distribution:
    if upkeep := UPKEEP_WORDS.find(word):
        raise wrong_kind(
            f"{label} has {upkeep}(...), which is no life model and stands alone in blocks and "
            'basic events; for the time to its first failure write "exponential(mtbf)".'
        )
    name = _MODEL_WORDS.read(word, f"The distribution of {label}")
    if name not in _FORMS:
        pieces = split_parameters(inside, len(fields(SIMPLE_MODELS[name])))
        return _simple(name, [read_number(p, f"A parameter of {label}") for p in pieces], label)
    if depth > _MAX_DEPTH:
        raise out_of_range(f"{label} has models within models more than {_MAX_DEPTH} deep.")
    shares: list[float | None] = []
    models = []
    for share, part_word, part_inside in _parts(name, inside, label):
        shares.append(read_number(share, f"A share of {label}", PROBABILITY) if share else None)
        models.append(_build(part_word, part_inside, label, depth + 1))
    try:
        return _combined(name, shares, models, label)
    except ReliabilityError as error:
        raise out_of_range(f"In {label}, {error}") from None


def _parts(name: str, inside: str, label: str) -> Iterator[tuple[str | None, str, str]]:
    """For each part of a combined model: its share, its name and what its brackets hold."""
    start = 0
    while start < len(inside):
        head = _HEAD.match(inside, start)
        end = _closing(inside, head.end()) if head else None
        after = _SEPARATOR.match(inside, end + 1) if end else None
        if not (head and after):
            raise _wrong_form(name, label)
        yield head[1], head[2], inside[head.end() : end]
        start = after.end()


def _closing(text: str, start: int) -> int | None:
    """Where the bracket that opens just before `start` is closed."""
    depth = 1
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "(" else -1
        if not depth:
            return bracket.start()
    return None


def _combined(
    name: str, shares: list[float | None], models: list[Distribution], label: str
) -> Distribution:
    given = [share for share in shares if share is not None]
    if name == "first" and models and not given:
        return Competing(models)
    if name == "limited" and len(given) == len(models) == 1:
        return Limited(given[0], models[0])
    if name != "mix" or len(models) < 2 or None in shares[:-1]:
        raise _wrong_form(name, label)
    if shares[-1] is None:  # the last population takes the rest
        given.append(max(1 - sum(given), 0.0))
    if not any(given):
        raise out_of_range(f"In {label}, the shares must add up to 1, not to 0.")
    present = [(share, model) for share, model in zip(given, models, strict=True) if share]
    if len(present) == 1 and present[0][0] == 1:
        return present[0][1]
    return Mixture(*zip(*present, strict=True))


def _simple(name: str, parameters: Sequence[float], label: str) -> Distribution:
    kind = SIMPLE_MODELS[name]
    if len(parameters) != len(fields(kind)):
        raise _wrong_count(name, len(parameters), label)
    try:
        return kind(*parameters)
    except ReliabilityError as error:
        raise out_of_range(f"In {label}, {error}") from None


def split_parameters(inside: str, count: int) -> list[str]:
    """Commas part the parameters, unless semicolons or spaces show that they mark decimals."""
    if ";" in inside:
        return inside.split(";")
    spaced, bare = re.split(r",\s+", inside), inside.split(",")
    if len(spaced) == 1:
        return bare if count > 1 else spaced
    may_be_thousands = re.search(r"\d,\d{3}(?!\d)", inside)
    return bare if len(bare) == count and not may_be_thousands else spaced


def _wrong_form(name: str, label: str) -> InputError:
    return wrong_kind(
        f'In {label}, {name} must have the form "{_FORMS[name]}"; check its brackets.'
    )


def _wrong_count(name: str, given: int, label: str) -> InputError:
    kind = SIMPLE_MODELS[name]
    names = ["mean"] if kind is Exponential else [field.name for field in fields(kind)]
    return wrong_kind(
        f"In {label}, {name} takes {listed(names, 'and')}, "
        f"not {given} parameter{'' if given == 1 else 's'}."
    )
