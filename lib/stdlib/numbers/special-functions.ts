/** The error and gamma functions, from their series. docs/numbers.md states how accurate they are. */

const SQRT_PI = 1.772453850905516;
const SQRT_TAU = 2.5066282746310007;

/** Below this the series of `erf` is quick, and above it the continued fraction of `erfc`. */
const ERF_SPLIT = 1.25;
/** From here on, `STIRLING` is accurate to the last bit. */
const STIRLING_FROM = 10;
/** B(2k) / (2k (2k - 1)), for the Bernoulli numbers B. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

export function erf(x: number): number {
  if (!(Math.abs(x) < ERF_SPLIT)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  // erf x = 2/√π · x · Σ (-x²)^n / (n! (2n + 1)), summed from the smallest term.
  let sum = 0;
  for (let n = 24; n > 0; n--) sum = ((-x * x) / n) * (1 / (2 * n + 1) + sum);
  return (2 / SQRT_PI) * (1 + sum) * x;
}

export function erfc(x: number): number {
  if (x < 0) return 2 - erfc(-x);
  if (x < ERF_SPLIT) return 1 - erf(x);
  if (x > 28) return 0;
  // erfc x = 2x/√π · exp(-x²) / (2x² + 1 - 1·2 / (2x² + 5 - 3·4 / (2x² + 9 - …))).
  const twiceSquare = 2 * x * x;
  let tail = 0;
  for (let n = Math.ceil(8 + 200 / twiceSquare); n > 0; n--) {
    tail = ((2 * n - 1) * 2 * n) / (twiceSquare + 4 * n + 1 - tail);
  }
  // `exp` would magnify the rounding of x², so most of x is squared exactly.
  const head = Math.fround(x);
  const factor = (2 * x) / SQRT_PI / (twiceSquare + 1 - tail);
  return factor * Math.exp((head - x) * (head + x)) * Math.exp(-head * head);
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x > 172) return Infinity;
  if (Number.isInteger(x)) return x < 0 ? NaN : factorial(x - 1);
  if (x <= -STIRLING_FROM) {
    // Γ(x) Γ(-x) = -π / (x sin πx). Γ(-x) may overflow, so its factors divide one at a time.
    const nearest = Math.round(x);
    const sine = Math.sin(Math.PI * (x - nearest)) * (nearest % 2 === 0 ? 1 : -1);
    const [first, second] = stirlingFactors(Math.min(-x, 200));
    return -Math.PI / (x * sine) / first / second;
  }
  // Γ(x) = Γ(x + n) / (x (x + 1) … (x + n - 1)).
  let steps = 0;
  let product = 1;
  for (; x + steps < STIRLING_FROM; steps++) product *= x + steps;
  const [first, second] = stirlingFactors(x + steps);
  return (first * second) / product;
}

/** Two factors of Γ(x), neither of which overflows. */
function stirlingFactors(x: number): [number, number] {
  const series = STIRLING.reduceRight((sum, coefficient) => sum / (x * x) + coefficient, 0) / x;
  const root = x ** (x / 2 - 0.25);
  return [root * Math.exp(-x) * SQRT_TAU * Math.exp(series), root];
}

function factorial(n: number): number {
  let product = 1;
  for (let factor = 2; factor <= n; factor++) product *= factor;
  return product;
}
