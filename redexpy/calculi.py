"""The package that holds every calculus folder, so that `from ..core import x` works in any."""

from redexpy.base.bundled import CALCULI

__path__ = [str(CALCULI)]
