/** Primes: by trial division up to 32 bits, and by the Miller-Rabin test beyond. */

import type { Meter } from "../../runtime/limits/meter.js";
import { bitLength, productFuel, quotientFuel, sumFuel, wordsOf } from "../../runtime/numbers/bigint.js";
import { metered } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { invalidNumbers, overflow } from "./faults.js";
import { fits, represent, twelve, type Integer, type IntegerType } from "./types.js";

const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];
/** No composite below this passes the test for all of the small primes. */
const CERTAIN_BELOW = 3_317_044_064_679_887_385_961_981n;
const COST = " Costs more for a larger number.";

export function primeEntries(type: IntegerType): LibraryEntry[] {
  const T = type.name;
  return [
    fn("is_prime", `(x: ${T}) => Boolean`, {
      doc: `Whether the number is prime.${type.width ? "" : " Beyond 24 digits, `true` means very probably."}${COST}`,
      example: `${twelve(T)}println(x.is_prime()) -- expect: false`,
      code: metered(1, (meter, _depth, x: Integer) => isPrime(meter, x)),
    }),
    fn("next_prime", `(x: ${T}) => ${T}`, {
      doc: `The least prime above \`x\`.${type.width ? " Fails with `overflow` if it does not fit." : ""}${COST}`,
      example: `${twelve(T)}println(x.next_prime()) -- expect: 13`,
      code: metered(4, (meter, _depth, x: Integer) => {
        const prime = x < 2 ? 2 : nearestPrime(meter, BigInt(x), 1n);
        if (!fits(type, prime)) throw overflow(type, `next_prime(${x})`);
        return represent(type, prime);
      }),
    }),
    fn("prev_prime", `(x: ${T}) => ${T}`, {
      doc: `The greatest prime below \`x\`. Fails with \`invalid-argument\` if there is none.${COST}`,
      example: `${twelve(T)}println(x.prev_prime()) -- expect: 11`,
      code: metered(4, (meter, _depth, x: Integer) => {
        if (x <= 2) throw invalidNumbers(type.name, "prev_prime", "a number above 2", x);
        return represent(type, nearestPrime(meter, BigInt(x), -1n));
      }),
    }),
  ];
}

function nearestPrime(meter: Meter, start: bigint, step: bigint): bigint {
  const fuel = 4 + sumFuel(wordsOf(start));
  let candidate = start;
  do {
    meter.charge(fuel);
    candidate += step;
  } while (!isPrime(meter, candidate));
  return candidate;
}

function isPrime(meter: Meter, x: Integer): boolean {
  if (x < 2) return false;
  return x < 2 ** 32 ? hasNoFactor(meter, Number(x)) : isProbablePrime(meter, BigInt(x));
}

function hasNoFactor(meter: Meter, x: number): boolean {
  if (x % 2 === 0 || x % 3 === 0) return x <= 3;
  for (let factor = 5; factor * factor <= x; factor += 6) {
    meter.charge(1);
    if (x % factor === 0 || x % (factor + 2) === 0) return false;
  }
  return true;
}

/** Its working values are few and no longer than `x` squared, so it is charged fuel alone. */
function isProbablePrime(meter: Meter, x: bigint): boolean {
  const words = wordsOf(x);
  meter.charge(SMALL_PRIMES.length * sumFuel(words));
  if (SMALL_PRIMES.some((prime) => x % prime === 0n)) return false;
  const bits = bitLength(x);
  const roundFuel = Math.ceil((bits * (productFuel(words, words) + quotientFuel(2 * words, words))) / 2);
  const passes = (base: bigint): boolean => {
    meter.charge(roundFuel);
    return isStrongProbablePrime(meter, x, base);
  };
  // Composites can be built to pass for fixed bases, so a large number also faces bases taken from itself.
  const own = x >> BigInt(bits >> 1);
  return (
    SMALL_PRIMES.every(passes) && (x < CERTAIN_BELOW || SMALL_PRIMES.every((offset) => passes(own + offset)))
  );
}

/** Whether `base ^ (x - 1)` is 1 modulo `x`, with no square root of 1 but 1 and -1 on the way. */
function isStrongProbablePrime(meter: Meter, x: bigint, base: bigint): boolean {
  const minusOne = x - 1n;
  let result = 1n;
  for (const bit of minusOne.toString(2)) {
    // Already paid for, but one round on a huge number is long enough to overrun the time limit.
    if (x > CERTAIN_BELOW) meter.checkClock();
    const square = (result * result) % x;
    if (square === 1n && result !== 1n && result !== minusOne) return false;
    result = bit === "1" ? (square * base) % x : square;
  }
  return result === 1n;
}
