class Error(Exception):
    """Bad input, or work that failed. The message gives the cause, then the cure."""

    __module__ = "octavo"


class UsageError(Error, ValueError):
    """A request that would be wrong for any data, such as a zero axis."""

    __module__ = "octavo"
