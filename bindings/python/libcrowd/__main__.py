"""`python -m libcrowd` is the `crowd` command."""

import sys

from libcrowd.command import main

if __name__ == "__main__":
    sys.exit(main())
