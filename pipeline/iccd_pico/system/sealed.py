"""A sealed value crosses between processes as bytes, and is unpickled only where it is read."""

import pickle
from functools import cached_property
from typing import Generic, TypeVar

_Value = TypeVar("_Value")


class Sealed(Generic[_Value]):
    """A process that only passes the value on pays for copying its bytes, and no more."""

    _pickled = b""

    def __init__(self, value: _Value) -> None:
        self.value = value

    @cached_property
    def value(self) -> _Value:
        value: _Value = pickle.loads(self._pickled)
        return value

    def __getstate__(self) -> dict[str, bytes]:
        return {"_pickled": self._pickled or pickle.dumps(self.value, pickle.HIGHEST_PROTOCOL)}
