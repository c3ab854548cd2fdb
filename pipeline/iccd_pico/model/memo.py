"""Caches for functions of a record's text, which is short as a rule but may be a megabyte."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])

_caches: list[Any] = []


def remembered(function: _Function) -> _Function:
    _caches.append(lru_cache(maxsize=2048)(function))
    return cast(_Function, _caches[-1])


def forget_all() -> None:
    """For after unusually large records, since the caches count entries, not bytes."""
    for cache in _caches:
        cache.cache_clear()
