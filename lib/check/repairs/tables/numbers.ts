/** Arithmetic, rounding and conversions. An integer becomes a Decimal where others would keep a fraction. */

import type { Table } from "../rules.js";
import { joinedBy } from "../templates.js";

const exactly = (call: string): string[] => [`A.${call}`, `Decimal(A).${call}`];
// In Json, a number may come as a string. Only Json has `to_text`.
const TO_DECIMAL = [
  "Decimal.from_text(A.to_text())",
  "Decimal(A@Decimal)",
  "Decimal(A@Float64)",
  "Decimal.from_text(A)",
];
const TO_INTEGER = ["Int64.from_text(A.to_text())", "Int32(A)", "Int32.from_text(A)"];

export const NUMBERS: Table = {
  "math.pi": "Float64.PI",
  "pi()": "Float64.PI",
  "math.e": "Float64.E",
  "math.log(A)": "Float64(A).log()",
  "math.max|greatest(...A)": "A.maximum()",
  "math.min|least(...A)": "A.minimum()",
  "number.isinteger(A)": "A mod 1 = 0",
  "A.isinteger()": "A mod 1 = 0",
  "math|np|statistics|number|object.X(Z)": "X(Z)",

  ...Object.fromEntries(
    ["+", "-", "*", "/"].map((sign) => [
      `A ${sign} B`,
      [`(A@Option ?? 0) ${sign} B@Option`, `(if A@Boolean then 1 else 0) ${sign} B@Boolean`],
    ]),
  ),
  "A div B": "(A / B).floor()",
  "A.round()": exactly("round()"),
  "A.round|roundto(B)": exactly("round(B)"),
  "roundup(A, B)": "Decimal(A).round(B, Up)",
  "rounddown|trunc|truncate(A, B)": "Decimal(A).round(B, Down)",
  "roundup(A)": "Decimal(A).round(0, Up)",
  "rounddown|trunc|truncate(A)": "Decimal(A).round(0, Down)",
  "mround(A, B)": "(Decimal(A) / B).round() * B",
  "ceiling|ceil(A, B)": "(Decimal(A) / B).ceil() * B",
  "floor(A, B)": "(Decimal(A) / B).floor() * B",
  "A.ceiling|ceil()": exactly("ceil()"),
  "A.floor()": exactly("floor()"),
  "INT(A)": exactly("floor()"),
  "A.tofixed|fixed(B)": ["A@Decimal.format(B)", "A.format(B)"],
  "A.tofixed()": exactly("format(0)"),
  "A.tolocalestring()": 'A.format_number("en-US")',
  "A.tolocalestring(B)": "A.format_number(B)",

  "A.pow|power(B)": "A ^ B",
  "sqrt(A)": "A ^ 0.5",
  "exp(A)": "Float64(A).exp()",
  "ln(A)": "Float64(A).log()",
  "log10|LOG(A)": "Float64(A).log10()",
  "log2(A)": "Float64(A).log2()",
  "mod(A, B)": "A mod B",
  "quotient|div(A, B)": "A div B",
  "divmod(A, B)": "(A div B, A mod B)",
  "median(A, B, C)": "[A, B, C].sorted()[2]",
  "sign(A)": "if A > 0 then 1 else if A < 0 then -1 else 0",
  "iseven(A)": "A mod 2 = 0",
  "isodd(A)": "A mod 2 = 1",
  "A.clamp|clip(B, C)": "A.clamped(B, C)",
  "A.between(B, C)": "A >= B and A <= C",
  "greatest|max(A, B, Z)": "max(max(A, B), Z)",
  "least|min(A, B, Z)": "min(min(A, B), Z)",
  "greatest|max(A, B)": "max(A, B)",
  "least|min(A, B)": "min(A, B)",
  "sum(A, Z)": ({ A, Z }) => joinedBy("+", `${A}, ${Z}`),
  "product(A, Z)": ({ A, Z }) => joinedBy("*", `${A}, ${Z}`),
  "average|avg|mean(A, Z)": ["[A, Z].average()", "[A, Z].present().average()"],

  "A.map(number|float|parsefloat)": "A.map(x => number(x))",
  "A.map(int|parseint)": "A.map(x => int(x))",
  "A.map(string|str)": "A.map(x => str(x))",
  "parseint(A, 10)": TO_INTEGER,
  "A.int|uint|parseint|toint|tointeger()": TO_INTEGER,
  "A.number|value|float|double|decimal|parsefloat|tonumber|tofloat|todecimal|numbervalue()": TO_DECIMAL,
  "cast(A as int|integer|signed|bigint)": ["Int64(A.round())", "Int64(A)", "Int64.from_text(A)"],
  "cast(A as decimal|numeric(N, M))": "cast(A as decimal).round(M)",
  "cast(A as decimal|numeric|float|real|double)": TO_DECIMAL,
  "cast(A as varchar|char|nvarchar(N))": "show(A)",
  "cast(A as text|varchar|char|nvarchar|string)": "show(A)",
  "A::X(Z)": "cast(A as X(Z))",
  "A::X": "cast(A as X)",
  "Int32|Int64(A)": "Int32.from_text(A)",
  "Float64(A)": "Float64.from_text(A)",
};
