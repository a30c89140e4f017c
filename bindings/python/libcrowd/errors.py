"""The exceptions of the package. All derive from `CrowdError`."""


class CrowdError(Exception):
    """Something that libcrowd refused or could not do."""


class InputError(CrowdError, ValueError):
    """A file, an option or an argument is wrong. The message is one line that says why."""


class MissingExtraError(CrowdError, ImportError):
    """An optional dependency is not installed. The message has the command that installs it."""


class ArgumentError(InputError):
    """A value is out of range, or of the wrong shape."""


class HandleError(InputError):
    """An agent or other thing is gone or belongs to another world, or the world is closed."""


class GeometryError(InputError):
    """A polygon crosses itself or has no area."""


class LimitError(InputError):
    """There are too many of something, or it is too far from the world's origin."""


class BlockedError(InputError):
    """A place is inside an obstacle, or has no room for the body."""


class SnapshotError(InputError):
    """Bytes are not a whole, undamaged snapshot that this release can read."""


class UnsupportedError(CrowdError):
    """This processor or this release cannot do it."""


class OutOfMemoryError(CrowdError, MemoryError):
    """An allocation failed, or a thread could not be started. The world is as it was."""
