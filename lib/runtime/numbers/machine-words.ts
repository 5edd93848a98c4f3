/** Converts between numbers and bigints through memory. Past 32 bits, `BigInt` and `Number` take several times as long. */

const WORD = new BigInt64Array([1n]);
const HALVES = new Int32Array(WORD.buffer);
/** Where the halves lie depends on the machine. */
const HIGH = HALVES[0] as number;
const LOW = 1 - HIGH;

export function bigIntOf(safeInteger: number): bigint {
  HALVES[LOW] = safeInteger;
  HALVES[HIGH] = Math.floor(safeInteger / 2 ** 32);
  return WORD[0] as bigint;
}

/** As `Number`. */
export function numberOf(value: bigint): number {
  WORD[0] = value;
  if (WORD[0] !== value) return Number(value);
  return (HALVES[HIGH] as number) * 2 ** 32 + ((HALVES[LOW] as number) >>> 0);
}
