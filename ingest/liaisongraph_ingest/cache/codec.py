"""Encodes records as JSON and raw numbers, from their dataclass fields. Decoding runs no stored code.

Values are stored by column: a thousand faces become one list of areas, one array of centroids and so on.
That takes a few NumPy calls for each field, rather than for each value.

>>> from liaisongraph_ingest.records import Notice
>>> decode(encode({"notices": (Notice("code", "text"), None)}))
{'notices': (Notice(code='code', message='text', paths=(), severity='warning'), None)}
"""

from __future__ import annotations

import dataclasses
import enum
import json
import math
import sys
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, chain, pairwise
from operator import attrgetter
from typing import Any

import numpy as np

_PACKAGE = __name__.partition(".")[0] + "."
_JSON_TYPES = (type(None), bool, int, str)
_COLLECTIONS: dict[str, type] = {kind.__name__: kind for kind in (tuple, list, set, frozenset)}
_NUMERIC = "biuf"  # the kinds of NumPy's booleans, integers and floats
Column = list[Any]  # a tag, and then what that tag needs


def encode(value: object) -> bytes:
    """Encode this package's records, arrays of numbers, and plain values and collections of these."""
    encoder = _Encoder()
    layout = json.dumps(encoder.column([value]), separators=(",", ":")).encode()
    return b"".join([len(layout).to_bytes(8, "little"), layout, *encoder.buffers])


def decode(data: bytes) -> Any:
    """Rebuild what `encode` was given, raising ValueError for anything that it cannot have written."""
    end = 8 + int.from_bytes(data[:8], "little")
    try:
        (value,) = _Decoder(data, end).column(json.loads(data[8:end]))
    except (TypeError, LookupError, AttributeError, RecursionError, OverflowError, StopIteration) as error:
        raise ValueError(f"not an encoded record ({error})") from None
    return value


class _Encoder:
    def __init__(self) -> None:
        self.buffers: list[bytes] = []

    def column(self, values: Sequence[Any]) -> Column:
        kinds: list[Any] = list(map(type, values))
        if all(kind in _JSON_TYPES for kind in set(kinds)):
            return ["json", values]
        if set(kinds) == {np.ndarray}:
            kinds = [(array.dtype, array.ndim, array.shape[1:]) for array in values]
        if len(set(kinds)) == 1:
            return self._uniform(type(values[0]), values)
        groups: dict[Any, list[Any]] = defaultdict(list)
        for kind, value in zip(kinds, values, strict=True):
            groups[kind].append(value)
        numbers = {kind: number for number, kind in enumerate(groups)}
        return ["mixed", [numbers[kind] for kind in kinds], [self.column(group) for group in groups.values()]]

    def _uniform(self, kind: Any, values: Sequence[Any]) -> Column:
        if kind is float:
            return ["float", self._array(np.array(values))]
        if issubclass(kind, np.generic) or (kind is np.ndarray and not values[0].ndim):
            return ["scalar", self._array(np.array(values))]
        if kind is np.ndarray:
            return ["array", list(map(len, values)), self._array(np.concatenate(values))]
        if kind in _COLLECTIONS.values():
            return [kind.__name__, list(map(len, values)), self.column(list(chain.from_iterable(values)))]
        if kind in (dict, defaultdict):
            return ["dict", self.column([list(value.items()) for value in values])]
        if not _is_record(kind):
            raise TypeError(f"a {kind.__name__} cannot be cached")
        fields = {name: self.column(list(map(attrgetter(name), values))) for name in _fields_of(kind)}
        return ["record", kind.__module__, kind.__name__, fields]

    def _array(self, array: np.ndarray) -> list[Any]:
        if array.dtype.kind not in _NUMERIC:
            raise TypeError(f"an array of {array.dtype} cannot be cached")
        self.buffers.append(array.tobytes())
        return [array.dtype.str, array.shape]


class _Decoder:
    def __init__(self, data: bytes, start: int) -> None:
        self._data, self._at = data, start

    def column(self, column: Column) -> list[Any]:
        match column:
            case ["json", values]:
                return values
            case ["mixed", numbers, groups]:
                sources = [iter(self.column(group)) for group in groups]
                return [next(sources[number]) for number in numbers]
            case ["float", array]:
                return self._array(*array).tolist()
            case ["scalar", array]:
                return list(self._array(*array))
            case ["array", lengths, array]:
                return _split(self._array(*array), lengths)
            case ["dict", items]:
                return list(map(dict, self.column(items)))
            case ["record", module, name, fields]:
                return self._records(getattr(sys.modules[module], name), fields)
        tag, lengths, members = column
        return list(map(_COLLECTIONS[tag], _split(self.column(members), lengths)))

    def _records(self, kind: Any, fields: dict[str, Column]) -> list[Any]:
        if not _is_record(kind) or list(fields) != _fields_of(kind):
            raise TypeError(f"{kind} is not such a record")
        return list(map(kind, *[self.column(column) for column in fields.values()]))

    def _array(self, dtype: str, shape: list[int]) -> np.ndarray:
        if np.dtype(dtype).kind not in _NUMERIC:
            raise TypeError(f"an array of {dtype}")
        array = np.frombuffer(self._data, dtype, math.prod(shape), self._at)
        self._at += array.nbytes
        return array.reshape(shape).copy()


def _split(values: Any, lengths: list[int]) -> list[Any]:
    return [values[start:end] for start, end in pairwise(accumulate(lengths, initial=0))]


@cache
def _is_record(kind: Any) -> bool:
    """Tell whether a class is one of this package's dataclasses, named tuples or enumerations."""
    return (
        isinstance(kind, type)
        and kind.__module__.startswith(_PACKAGE)
        and (dataclasses.is_dataclass(kind) or issubclass(kind, tuple | enum.Enum))
    )


@cache
def _fields_of(kind: Any) -> list[str]:
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind) if field.init]
    return ["value"] if issubclass(kind, enum.Enum) else list(kind._fields)
