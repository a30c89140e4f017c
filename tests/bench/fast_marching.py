"""`libcrowd.travel_time` and first-order scikit-fmm solve the same 1000 by 1000 cells from one in
the middle, with a fifth of the 5 by 5 blocks at 0.4 of the speed. Each whole call is timed. Their
times are compared beyond 20 cells with `exact_reach=0`, which is scikit-fmm's method, and beyond
100 cells with the default, which leaves out the error that the method makes round the source.
"""

import numpy as np
from harness import Row, UnavailableError, clock, in_turn

import libcrowd

SIDE = 1000
SPACING = 0.2


def timed(call):
    start = clock()
    call()
    return (clock() - start) * 1e9 / SIDE**2


def rows():
    try:
        import skfmm
    except ImportError:
        raise UnavailableError("scikit-fmm is not installed") from None
    blocks = np.where(np.random.default_rng(1).random((SIDE // 5, SIDE // 5)) < 0.2, 0.4, 1.0)
    speed = np.kron(blocks, np.ones((5, 5)))
    distance = np.hypot(*(np.indices(speed.shape) - SIDE // 2))
    target, level = distance == 0, np.sign(distance)

    def ours(**options):
        return libcrowd.travel_time(speed, target, SPACING, **options)

    def theirs():
        return skfmm.travel_time(level, speed, SPACING, order=1)

    def difference(beyond, **options):
        far = distance >= beyond
        return 100 * np.abs(ours(**options)[far] / theirs()[far] - 1).max()

    time, peer = in_turn(lambda: timed(ours), lambda: timed(theirs))
    work = "Fast marching, 1000² cells of mixed speed"
    measured = f"{time:.0f} ns per cell; scikit-fmm {peer:.0f}"
    plain, default = difference(20, exact_reach=0), difference(100)
    compared = f"{plain:.2f}% as plain first order; {default:.2f}% by default"
    return [
        Row(work, measured, peer / time, "× scikit-fmm", at_least=10),
        Row(f"{work}: greatest difference", compared, max(plain, default), "%", at_most=2),
    ]
