"""The square of Kretz et al. (2011, section 4): 40 people a second cross 50 by 50 m, and the steps
from 100 to 200 s are timed. A renewal copies the costs, marks everybody and marches. The bare solve
is the marching alone, over the same costs; over an empty square a straight front is quicker still.
"""

from harness import Row, program


def rows():
    took = program("kretz_square")
    work = "Kretz's square at 40 persons/s"
    renewal = (
        f"{took['renewal'] * 1e3:.2f} ms with {took['people']:,.0f} people; "
        f"bare solve {took['bare'] * 1e3:.2f}, or {took['empty'] * 1e3:.2f} when empty"
    )
    whole = f"{took['quickest']:.2f} s for 100 s; `shortest` {took['shortest']:.2f}"
    return [
        Row(
            f"{work}: a field update",
            renewal,
            took["renewal"] / took["bare"],
            "× bare",
            at_most=1.5,
        ),
        Row(f"{work}: `quickest`", whole, took["quickest"] / took["shortest"], "× `shortest`"),
    ]
