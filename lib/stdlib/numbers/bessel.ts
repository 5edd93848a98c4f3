/** The Bessel functions of orders 0 and 1. docs/numbers.md states how accurate they are. */

const EULER = 0.5772156649015329;
/** Below this only the first term of each series counts, and the recurrence would overflow. */
const TINY = 1e-9;
/** From here on, the asymptotic series reaches full precision before it diverges. */
const LARGE = 20;

type Kind = "j" | "y";
type Order = 0 | 1;

export function bessel(kind: Kind, order: Order): (x: number) => number {
  return (x) => besselAt(kind, order, x);
}

function besselAt(kind: Kind, order: Order, x: number): number {
  if (x < 0) return kind === "y" ? NaN : (order === 0 ? 1 : -1) * besselAt(kind, order, -x);
  if (x === Infinity) return 0;
  if (x >= TINY) return x < LARGE ? byRecurrence(kind, order, x) : asymptotic(kind, order, x);
  if (Number.isNaN(x)) return x;
  if (kind === "j") return order === 0 ? 1 : x / 2;
  return (2 / Math.PI) * (order === 0 ? Math.log(x) - Math.LN2 + EULER : -1 / Math.abs(x));
}

/**
 * Miller's method: J(n-1) = 2n/x · J(n) - J(n+1) is stable downward from any start at a high enough order, and
 * J0 + 2 J2 + 2 J4 + … = 1 gives the scale. Y0 is Neumann's series over the same values, and Y1 is -Y0′.
 */
function byRecurrence(kind: Kind, order: Order, x: number): number {
  let even = 1;
  let odd = 0;
  let scale = 0;
  let series = 0;
  for (let k = Math.ceil(0.8 * x + 11); k > 0; k--) {
    const oddBelow = ((4 * k) / x) * even - odd;
    scale += 2 * even;
    series += ((k % 2 === 0 ? 1 : -1) * (order === 0 ? -2 * even : oddBelow - odd)) / k;
    even = ((4 * k - 2) / x) * oddBelow - even;
    odd = oddBelow;
  }
  scale += even;
  const j = (order === 0 ? even : odd) / scale;
  if (kind === "j") return j;
  const pole = order === 0 ? 0 : even / scale / x;
  return (2 / Math.PI) * ((Math.log(x / 2) + EULER) * j + series / scale - pole);
}

/** Hankel's expansion. The phase comes from `sin x` and `cos x`, since subtracting π/4 from a large x would lose it. */
function asymptotic(kind: Kind, order: Order, x: number): number {
  let p = 1;
  let q = 0;
  for (let k = 1, term = 1; k < 2 * LARGE && Math.abs(term) > 1e-17; k++) {
    term *= (4 * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
    const signed = k % 4 < 2 ? term : -term;
    if (k % 2 === 0) p += signed;
    else q += signed;
  }
  const [sum, difference] = [Math.sin(x) + Math.cos(x), Math.sin(x) - Math.cos(x)];
  const [cosine, sine] = order === 0 ? [sum, difference] : [difference, -sum];
  const wave = kind === "j" ? p * cosine - q * sine : p * sine + q * cosine;
  return wave / Math.sqrt(Math.PI) / Math.sqrt(x);
}
