/** Evaluates a tree of five kinds of node, many times. JavaScript switches on a tagged union. */

import type { Program } from "./program.js";

export const evaluator: Program = {
  name: "expression evaluator",
  size: 100,

  ava: `
enum Expr
    object Variable
    record Literal (value: Float64)
    record Plus (left: Expr, right: Expr)
    record Times (left: Expr, right: Expr)
    record Minus (operand: Expr)
end enum

fn build: (depth: Int32, seed: Int32) => Expr
    if depth = 0 then
        if seed % 3 = 0 then Variable else Literal(Float64(seed % 7) / 8)
    else
        match seed % 5
            case 0 => Minus(build(depth - 1, seed + 1))
            case 1 | 2 => Times(build(depth - 1, seed * 2 + 1), build(depth - 1, seed + 2))
            case _ => Plus(build(depth - 1, seed * 2), build(depth - 1, seed + 3))
        end match
    end if
end fn

fn evaluate: (expr: Expr, x: Float64) => Float64
    match expr
        case Variable => x
        case Literal(value) => value
        case Plus(left, right) => evaluate(left, x) + evaluate(right, x)
        case Times(left, right) => evaluate(left, x) * evaluate(right, x)
        case Minus(operand) => -evaluate(operand, x)
    end match
end fn

export fn run: (points: Int32) => Float64
    let expr := build(12, 3)
    mut total := 0.0
    for point in 1.to(points)
        total += evaluate(expr, Float64(point) / points)
    end for
    total
end fn`,

  javascript: () => {
    type Expr =
      | { kind: "variable" }
      | { kind: "literal"; value: number }
      | { kind: "plus" | "times"; left: Expr; right: Expr }
      | { kind: "minus"; operand: Expr };

    function build(depth: number, seed: number): Expr {
      if (depth === 0)
        return seed % 3 === 0 ? { kind: "variable" } : { kind: "literal", value: (seed % 7) / 8 };
      switch (seed % 5) {
        case 0:
          return { kind: "minus", operand: build(depth - 1, seed + 1) };
        case 1:
        case 2:
          return { kind: "times", left: build(depth - 1, seed * 2 + 1), right: build(depth - 1, seed + 2) };
        default:
          return { kind: "plus", left: build(depth - 1, seed * 2), right: build(depth - 1, seed + 3) };
      }
    }

    function evaluate(expr: Expr, x: number): number {
      switch (expr.kind) {
        case "variable":
          return x;
        case "literal":
          return expr.value;
        case "plus":
          return evaluate(expr.left, x) + evaluate(expr.right, x);
        case "times":
          return evaluate(expr.left, x) * evaluate(expr.right, x);
        case "minus":
          return -evaluate(expr.operand, x);
      }
    }

    return (points) => {
      const expr = build(12, 3);
      let total = 0;
      for (let point = 1; point <= points; point++) total += evaluate(expr, point / points);
      return total;
    };
  },

  lua: `
local function build(depth, seed)
  if depth == 0 then
    return seed % 3 == 0 and { kind = "variable" } or { kind = "literal", value = seed % 7 / 8 }
  elseif seed % 5 == 0 then
    return { kind = "minus", operand = build(depth - 1, seed + 1) }
  elseif seed % 5 <= 2 then
    return { kind = "times", left = build(depth - 1, seed * 2 + 1), right = build(depth - 1, seed + 2) }
  end
  return { kind = "plus", left = build(depth - 1, seed * 2), right = build(depth - 1, seed + 3) }
end

local function evaluate(expr, x)
  local kind = expr.kind
  if kind == "variable" then return x
  elseif kind == "literal" then return expr.value
  elseif kind == "plus" then return evaluate(expr.left, x) + evaluate(expr.right, x)
  elseif kind == "times" then return evaluate(expr.left, x) * evaluate(expr.right, x)
  else return -evaluate(expr.operand, x) end
end

local function run(points)
  local expr, total = build(12, 3), 0.0
  for point = 1, points do total = total + evaluate(expr, point / points) end
  return total
end`,
};
