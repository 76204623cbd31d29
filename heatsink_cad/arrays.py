"""The type of a quantity that has one value for each candidate."""

from typing import Any, TypeAlias

# A float, or a NumPy array that broadcasts against its neighbours. NumPy's stubs cannot follow
# arithmetic on that union, so the alias documents the intent and checks nothing.
Array: TypeAlias = Any
