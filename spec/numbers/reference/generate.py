"""Writes the expected values beside this file, from the C library and from Python's decimal module.

    python3 generate.py [scale]

A larger scale gives that many times more random cases, for a closer look than the committed files take.
"""

import ctypes
import ctypes.util
import decimal
import math
import pathlib
import random
import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1
LIBM = ctypes.CDLL(ctypes.util.find_library("m"))
EDGES = [0.0, -0.0, math.inf, -math.inf, math.nan, 5e-324, -1e-310, 1e-20, 1.0, -1.0, 1.7976931348623157e308]
HALVES = [0.5, -0.5, 1.5, -1.5, 2.5, -2.5, 0.49999999999999994, 4503599627370497.0, -2251799813685248.5]


def spread(low, high):
    return [random.uniform(low, high) for _ in range(8 * SCALE)]


def sizes(low, high):
    return [10**power for power in spread(low, high)]


def float_lines():
    bessel = spread(-2, 8) + spread(8, 30) + sizes(-12, 0) + sizes(1, 18) + [2.404825557695773, 20.0]
    unary = {
        "erf": spread(-2, 2) + spread(1, 7) + sizes(-30, 0) + [1.25],
        "erfc": spread(-3, 1.25) + spread(1, 3) + spread(3, 28) + [1.25],
        "tgamma": spread(-12, 12) + spread(10, 172) + spread(-185, -10) + sizes(-30, 0) + [23.0, 171.0, 172.0, -200.5],
        **dict.fromkeys(["j0", "j1", "y0", "y1"], bessel),
        **dict.fromkeys(["rint", "round"], HALVES),
        **dict.fromkeys(["logb", "significand"], sizes(-320, 308) + [-12.0, 7.999999999999999]),
        "exp2": spread(-1080, 1030) + [10.0, -1074.0],
    }
    for name, arguments in unary.items():
        yield from (float_line(name, x) for x in EDGES + arguments)
    few = [0.0, -0.0, 1.0, -1.0, math.inf, math.nan]
    for name in ["nextafter", "nextafterf", "copysign", "fdim", "pow", "fmod", "hypot"]:
        yield from (float_line(name, x, y) for x in few for y in few)


def float_line(name, *arguments):
    function = getattr(LIBM, name)
    function.restype = ctypes.c_float if name == "nextafterf" else ctypes.c_double
    result = function(*map(function.restype, arguments))
    return " ".join([name, *(repr(x).replace("inf", "Infinity").replace("nan", "NaN") for x in (*arguments, result))])


def some_decimal():
    length = random.choice([1, 1, 2, 3, 8, 15, 16, 17, 34, 35, 40])
    digits = "".join(random.choices(random.choice(["0123456789", "0123456789", "9", "05"]), k=length))
    return decimal.Decimal(f"{random.choice('+-')}{digits}e{random.choice([0, 0, -1, -2, -2, -5, -20, 3])}")


def decimal_lines():
    exact = decimal.Context(prec=1000)
    rounded = decimal.Context(prec=34, rounding=decimal.ROUND_HALF_EVEN)
    pairs = [("1.00", "4"), ("2.400", "2"), ("1000", "100"), ("100", "0.1"), ("1", "1024"), ("0.00", "7"), ("2", "3")]
    pairs += [("9" * 35, "1"), ("1" + "0" * 33 + "5", "10"), ("1" + "0" * 32 + "15", "10"), ("1" + "0" * 40, "1")]
    for x, y in pairs:
        yield f"divide {x} {y} {rounded.divide(decimal.Decimal(x), decimal.Decimal(y))}"
    for _ in range(30 * SCALE):
        for name, operation in [("divide", rounded.divide), ("divide", rounded.divide), ("%", exact.remainder)]:
            x, y = some_decimal(), some_decimal()
            if y:
                yield f"{name} {x} {y} {operation(x, y)}"
    for _ in range(15 * SCALE):
        for mode, name in enumerate(["HALF_UP", "HALF_EVEN", "UP", "DOWN", "CEILING", "FLOOR"]):
            x = some_decimal()
            places = -x.as_tuple().exponent - random.choice([1, 1, 1, 2, 3, 17, 50, -2])
            yield f"round {x} {places} {mode} {x.quantize(decimal.Decimal(1).scaleb(-places), 'ROUND_' + name, exact)}"
    yield from power_lines(rounded)


def power_lines(rounded):
    """The module rounds a square root correctly, but a power only nearly always: so that is worked out wider first."""
    tie = decimal.Decimal("1." + "0" * 33 + "5")
    wide = decimal.Context(prec=300)
    near_ties = [wide.add(wide.multiply(tie, tie), decimal.Decimal(off)) for off in ["0", "1e-200", "-1e-200"]]
    for x in ["0.39", "100", "1", "1.0", "1.00", "7", "10", "4.000", "1e-7", "9" * 70, *near_ties]:
        yield f"sqrt {x} {rounded.sqrt(decimal.Decimal(x))}"
    for _ in range(20 * SCALE):
        x = some_decimal().copy_abs()
        y = decimal.Decimal(random.randrange(-(10**8), 10**8) * 10 + 3).scaleb(-random.choice([7, 8, 9, 12]))
        if x not in (0, 1):
            yield f"sqrt {x} {rounded.sqrt(x)}"
            yield f"decimal_power {x} {y} {rounded.plus(wide.power(x, y))}"


random.seed(1)
for file, lines in [("floats.txt", float_lines()), ("decimals.txt", decimal_lines())]:
    pathlib.Path(__file__).with_name(file).write_text("".join(f"{line}\n" for line in lines))
