"""Checking the arguments of the public functions against their annotations."""

import functools
import inspect
from collections import abc
from collections.abc import Callable, Mapping
from decimal import Decimal
from numbers import Real
from os import PathLike
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, cast, get_args, get_origin

import numpy as np

from vocabgrowth.api.sources.kinds import is_instance
from vocabgrowth.errors import ArgumentError, nearest, wrong_type
from vocabgrowth.messages import Function, Option, Phrase
from vocabgrowth.profiles.spectrum import is_whole
from vocabgrowth.reading.files.finding import study_named
from vocabgrowth.settings import declared

Public = TypeVar("Public", bound=Callable[..., Any])

SOURCES = ("source", "questioned", "canon", "candidates", "against")
# Sources and targets come in so many forms that they have checks and messages of their own.
CHECKED_ELSEWHERE = {*SOURCES, "to", "gamma", "more", "vocabulary", "where", "against_where"}
_STUDY_PART = ("vocabgrowth.saved_study.opened", "StudyPart")
# What other libraries, or our own command, call our options.
OTHER_NAMES = {
    "language": "lang", "n_jobs": "jobs", "n_process": "jobs", "workers": "jobs",
    "scheduler": "client", "lemmatize": "lemmas", "lemmatise": "lemmas", "random_state": "seed",
    "confidence": "level", "output": "path",
}  # fmt: skip
# What a value of the wrong type was probably meant to do.
INSTEAD = {
    "drop_stop_words": "Give words of your own as `stop_words=`.",
    "drop_names": "Give names of your own as `stop_words=`.",
    "stop_words": "For the built-in list, give `drop_stop_words=True`.",
    "lemmas": "Give a lemmatiser as `lemmatizer=`.",
    "lemmatizer": (
        "For the default one, give `lemmas=True`. If you have a lemmatiser object, give its method."
    ),
    "tokenizer": "If you have a tokeniser object, give its method, such as its tokenize.",
    "spacy_model": "If the pipeline is loaded, give its Docs as the source.",
    "speakers": "To count the speeches of one speaker, give `character=`.",
    "text_column": "A column's number goes in quotation marks.",
    "word_column": "A column's number goes in quotation marks.",
    "count_column": "A column's number goes in quotation marks.",
}
_KINDS: dict[object, str] = {
    bool: "True or False",
    int: "a whole number",
    float: "a number",
    str: "a string",
    PathLike: "a path",
    abc.Callable: "a function",
}
_LISTS = {str: "a list of strings", int: "a list of whole numbers"}


class _MismatchError(Exception):
    pass


def checked(function: Public) -> Public:
    """Check each argument, open any saved study, and show the shared options in `help`."""
    signature = _with_options(inspect.signature(function))
    parameters = signature.parameters
    positional = [name for name, p in parameters.items() if p.kind == p.POSITIONAL_OR_KEYWORD]

    def check(name: str, value: object) -> object:
        if name not in parameters:
            raise _unknown(function.__name__, name, parameters)
        return value if name in CHECKED_ELSEWHERE else _checked_value(parameters[name], value)

    @functools.wraps(function)
    def with_checks(*arguments: object, **keywords: object) -> Any:
        surplus = arguments[len(positional) :]  # for Python to refuse, in its usual words
        first = list(map(check, positional, arguments))
        named = {name: check(name, value) for name, value in keywords.items()}
        given = dict(zip(positional, first, strict=False)) | named
        studies = [name for name in SOURCES if _holds_study(given.get(name))]
        if surplus or not studies or len(given) < len(first) + len(named):
            return function(*first, *surplus, **named)
        from vocabgrowth.api.saved_studies import with_study_opened

        return function(**with_study_opened(function.__name__, given, studies))

    with_checks.__dict__["__signature__"] = signature
    with_checks.__doc__ = _documenting_options(function.__doc__ or "")
    return cast(Public, with_checks)


def _holds_study(source: object) -> bool:
    return any(
        study_named(each) if isinstance(each, str | PathLike) else is_instance(each, *_STUDY_PART)
        for each in (source if isinstance(source, list | tuple) else [source])
    )


def _with_options(signature: inspect.Signature) -> inspect.Signature:
    own = [p for p in signature.parameters.values() if p.kind != p.VAR_KEYWORD]
    if len(own) == len(signature.parameters):
        return signature
    keyword = inspect.Parameter.KEYWORD_ONLY
    shared = [
        inspect.Parameter(option.name, keyword, default=option.default, annotation=option.type)
        for option in declared()
    ]
    return signature.replace(parameters=[*own, *shared])


def _documenting_options(docstring: str) -> str:
    if "**options" not in docstring:
        return docstring
    entries = "".join(
        f"{name}\n    {text}\n" + (f"    {in_python}\n" if in_python else "")
        for name, _, (_, text, _, in_python) in declared()
    )
    section = f"Other Parameters\n----------------\n{entries}\nReferences\n"
    return inspect.cleandoc(docstring).replace("References\n", section, 1)


def _unknown(function: str, name: str, known: Mapping[str, object]) -> ArgumentError:
    meant = OTHER_NAMES[name] if OTHER_NAMES.get(name) in known else nearest(name, known)
    advice = (
        f"Did you mean {Option(meant)}?"
        if meant
        else f"See help(vg.{function}) for a list of its keywords."
    )
    return ArgumentError(
        "{function} has no keyword {name!r}. {advice}",
        code="bad-option",
        function=Function(f"vg.{function}"),
        name=name,
        advice=advice,
    )


def _checked_value(parameter: inspect.Parameter, value: object) -> object:
    annotation, name = parameter.annotation, parameter.name
    kinds = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    if value is None or value is False:
        if NoneType in kinds:
            return None
        if bool in kinds:
            return False
    kinds = tuple(kind for kind in kinds if kind is not NoneType)
    for kind in kinds:
        try:
            return _as_kind(value, kind)
        except _MismatchError:
            continue
    *others, last = map(_describe, kinds)
    wanted = f"{', '.join(others)} or {last}" if others else last
    advice = Phrase(f" {INSTEAD[name]}") if name in INSTEAD else ""
    raise wrong_type(value, name, wanted, advice)


def _as_kind(value: Any, kind: Any) -> object:
    """NumPy's scalars and whole floats pass, as the plain values that they stand for."""
    origin = get_origin(kind) or kind
    is_truth = isinstance(value, bool | np.bool_)
    is_number = isinstance(value, Real | Decimal) and not is_truth
    if origin is bool and (is_truth or (is_number and value in (0, 1))):
        return bool(value)
    if origin is int and is_number and is_whole(value):
        return int(value)
    if origin is float and is_number:
        return value if isinstance(value, int) else float(value)
    if origin in (abc.Iterable, abc.Sequence):
        # A string would give its letters, and a DataFrame its headings.
        is_list = isinstance(value, abc.Iterable) and getattr(value, "ndim", 1) == 1
        if is_list and not isinstance(value, str | bytes):
            return [_as_kind(item, get_args(kind)[0]) for item in value]
    elif origin is Any or (origin not in (bool, int, float) and isinstance(value, origin)):
        return value
    raise _MismatchError


def _describe(kind: Any) -> str:
    origin = get_origin(kind) or kind
    if origin in (abc.Iterable, abc.Sequence):
        return _LISTS[get_args(kind)[0]]
    return _KINDS.get(origin) or f"a {origin.__name__}"
