"""Between the protocol's maps and Python. A dataclass needs nothing but its annotated fields to be read."""

import dataclasses
import functools
import re
import types
import typing
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

Json = Mapping[str, Any]
T = TypeVar("T")

INSTANCE = "_instance"
"""Under this key a map keeps what was read from it, so that the parts of a view that stay are read once."""


@functools.cache
def _camel_case(name: str) -> str:
    return re.sub(r"_(\w)", lambda found: found[1].upper(), name)


def message(name: str, /, **fields: object) -> dict[str, Any]:
    """A map of that `type`, with the protocol's names for the fields, and without those that are None."""
    return {"type": name} | {_camel_case(key): value for key, value in fields.items() if value is not None}


def plain(value: object) -> object:
    """For encoders: numpy's numbers and arrays, which learners have everywhere, as Python's own."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} can't be sent to hogstep")


def _converter(hint: Any) -> Callable[[Any], Any] | None:
    """What turns a value that is not null into this type, or None if it is right as it comes."""
    if hasattr(hint, "__dataclass_fields__"):
        return _reader(hint)
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        return _converter(parts[0])
    if origin is tuple:
        item = _converter(parts[0])
        return (lambda values: tuple(map(item, values))) if item else tuple
    return None


@functools.cache
def _reader(cls: Any) -> Callable[[Any], Any]:
    hints = typing.get_type_hints(cls)
    names = [field.name for field in dataclasses.fields(cls)]
    keys = [_camel_case(name) for name in names]
    nested = [(at, convert) for at, name in enumerate(names) if (convert := _converter(hints[name]))]

    def read_one(data: dict[str, Any]) -> Any:
        if INSTANCE in data:
            return data[INSTANCE]
        values = list(map(data.get, keys))
        for at, convert in nested:
            if values[at] is not None:
                values[at] = convert(values[at])
        data[INSTANCE] = instance = cls(*values)
        return instance

    return read_one


def read(cls: type[T], data: Json) -> T:
    """An instance of a dataclass. Unknown fields are ignored, and missing ones are None."""
    instance: T = _reader(typing.cast(Any, cls))(data)
    return instance
