"""Keeps records in the cache, under keys that cover their inputs and the code that made them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ..records import Shape
from .codec import decode, encode
from .store import Cache, key_of

Value = TypeVar("Value")


def recall(cache: Cache, key: str) -> Any:
    """Return the record stored under a key, or None if there is none that can be read."""
    data = cache.get(key)
    try:
        return None if data is None else decode(data)
    except ValueError:
        return None


def remember(cache: Cache, key: str, value: Value) -> Value:
    """Store a record under a key, and return it."""
    if cache:
        cache.put(key, encode(value))
    return value


def cached(cache: Cache, key: str, compute: Callable[[], Value]) -> Value:
    """Return the record stored under a key, computing and storing it if it is missing."""
    found = recall(cache, key)
    return remember(cache, key, compute()) if found is None else found


def content_digest(shape: Shape) -> str:
    """Hash all that is known of a shape, except the key that one model gives it."""
    return key_of(encode(replace(shape, key="")))
