/** The fixed-width integer types and their arithmetic, stated apart from the library that the tests check. */

export const WIDTHS = [8, 16, 32, 64].flatMap((bits) => [
  { name: `Int${bits}`, bits, min: -(2n ** BigInt(bits - 1)), max: 2n ** BigInt(bits - 1) - 1n },
  { name: `UInt${bits}`, bits, min: 0n, max: 2n ** BigInt(bits) - 1n },
]);

/** The ends, their neighbours, and the values whose sums and products land next to them. */
export function edgesOf({ bits, min, max }: (typeof WIDTHS)[number]) {
  const root = 2n ** BigInt(bits / 2);
  const sizes = [
    0n,
    1n,
    2n,
    7n,
    root / 2n,
    root - 1n,
    root,
    max / 2n,
    max / 2n + 1n,
    max - 1n,
    max,
    max + 1n,
  ];
  return [...new Set(sizes.flatMap((size) => [size, -size]))].filter((x) => x >= min && x <= max);
}

const mod = (x: bigint, y: bigint) => ((x % y) + y) % y;

export const EXACT = [
  { method: "add", operator: "+", divides: false, exact: (x: bigint, y: bigint) => x + y },
  { method: "subtract", operator: "-", divides: false, exact: (x: bigint, y: bigint) => x - y },
  { method: "multiply", operator: "*", divides: false, exact: (x: bigint, y: bigint) => x * y },
  { method: "divide", operator: "/", divides: true, exact: (x: bigint, y: bigint) => x / y },
  { method: "%", operator: "%", divides: true, exact: (x: bigint, y: bigint) => x % y },
  { method: "mod", operator: "mod", divides: true, exact: mod },
  { method: "mod1", operator: "mod1", divides: true, exact: (x: bigint, y: bigint) => mod(x - 1n, y) + 1n },
];
