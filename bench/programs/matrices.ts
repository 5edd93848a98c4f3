/** Multiplies two square matrices of floats, each an array of rows. */

import type { Program } from "./program.js";

export const matrices: Program = {
  name: "matrix multiplication",
  size: 80,

  ava: `
type Matrix := Array[Array[Float64]]

fn matrix: (n: Int32, shift: Float64) => Matrix
    {{Float64(i - j) / n + shift for j in 1.to(n)} for i in 1.to(n)}
end fn

fn product: (a: Matrix, b: Matrix) => Matrix
    let n := a.length
    mut c := fill(n, fill(n, 0.0))
    for i in 1.to(n)
        for j in 1.to(n)
            mut sum := 0.0
            for k in 1.to(n)
                sum += a[i][k] * b[k][j]
            end for
            c[i][j] := sum
        end for
    end for
    c
end fn

export fn run: (n: Int32) => Float64
    product(matrix(n, 0.5), matrix(n, 1.5)).map(row => row.sum()).sum()
end fn`,

  javascript: () => {
    type Matrix = number[][];

    function matrix(n: number, shift: number): Matrix {
      const rows: Matrix = [];
      for (let i = 0; i < n; i++) {
        const row: number[] = [];
        for (let j = 0; j < n; j++) row.push((i - j) / n + shift);
        rows.push(row);
      }
      return rows;
    }

    function product(a: Matrix, b: Matrix): Matrix {
      const n = a.length;
      const c: Matrix = [];
      for (let i = 0; i < n; i++) {
        const left = a[i] as number[];
        const row: number[] = [];
        for (let j = 0; j < n; j++) {
          let sum = 0;
          for (let k = 0; k < n; k++) sum += (left[k] as number) * ((b[k] as number[])[j] as number);
          row.push(sum);
        }
        c.push(row);
      }
      return c;
    }

    return (n) => {
      let total = 0;
      for (const row of product(matrix(n, 0.5), matrix(n, 1.5))) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += row[j] as number;
        total += sum;
      }
      return total;
    };
  },

  lua: `
local function matrix(n, shift)
  local rows = {}
  for i = 1, n do
    rows[i] = {}
    for j = 1, n do rows[i][j] = (i - j) / n + shift end
  end
  return rows
end

local function product(a, b)
  local n, c = #a, {}
  for i = 1, n do
    c[i] = {}
    for j = 1, n do
      local sum = 0.0
      for k = 1, n do sum = sum + a[i][k] * b[k][j] end
      c[i][j] = sum
    end
  end
  return c
end

local function run(n)
  local total = 0.0
  for _, row in ipairs(product(matrix(n, 0.5), matrix(n, 1.5))) do
    local sum = 0.0
    for _, value in ipairs(row) do sum = sum + value end
    total = total + sum
  end
  return total
end`,
};
