/** The float functions that work on the sign, exponent and bits. All are exact. */

const LEAST_NORMAL = 2 ** -1022;
const view = new DataView(new ArrayBuffer(8));

/** Both zeros hash alike, as do all NaNs. */
export function hashFloat(x: number): number {
  if ((x | 0) === x || Number.isNaN(x)) return x | 0;
  view.setFloat64(0, x);
  return view.getInt32(0) ^ view.getInt32(4);
}

export function nextAfter(x: number, y: number, bits: 32 | 64): number {
  if (Number.isNaN(x)) return x;
  if (x === y || Number.isNaN(y)) return y;
  if (x === 0) return Math.sign(y) * (bits === 64 ? Number.MIN_VALUE : 2 ** -149);
  // Floats of one sign are in the order of their bits.
  const step = x < y === x > 0 ? 1 : -1;
  if (bits === 32) {
    view.setFloat32(0, x);
    view.setUint32(0, view.getUint32(0) + step);
    return view.getFloat32(0);
  }
  view.setFloat64(0, x);
  view.setBigUint64(0, view.getBigUint64(0) + BigInt(step));
  return view.getFloat64(0);
}

export function logb(x: number): number {
  if (x === 0) return -Infinity;
  if (!Number.isFinite(x)) return Math.abs(x);
  if (Math.abs(x) < LEAST_NORMAL) return logb(x * 2 ** 64) - 64;
  view.setFloat64(0, x);
  return ((view.getUint16(0) >> 4) & 0x7ff) - 1023;
}

export function significand(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  view.setFloat64(0, Math.abs(x) < LEAST_NORMAL ? x * 2 ** 64 : x);
  view.setUint16(0, (view.getUint16(0) & 0x800f) | 0x3ff0);
  return view.getFloat64(0);
}

/** The sign of a NaN differs between machines, so it counts as positive. */
export function copySign(x: number, y: number): number {
  return y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x);
}

export function roundHalfAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
