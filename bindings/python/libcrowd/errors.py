"""The exceptions of the package. All derive from `CrowdError`."""


class CrowdError(Exception):
    """Something that libcrowd refused or could not do."""


class InputError(CrowdError, ValueError):
    """A file, an option or an argument is wrong. The message is one line that says why."""


class MissingExtraError(CrowdError, ImportError):
    """An optional dependency is not installed. The message has the command that installs it."""
