/** The stable codes of everything that compiling can report. docs/errors.md explains each one. */

/**
 * What kind of mistake a diagnostic reports.
 * @public
 */
export type DiagnosticCode =
  | "ambiguous-instance"
  | "ambiguous-name"
  | "ambiguous-union"
  | "cannot-infer"
  | "cyclic-definition"
  | "duplicate-definition"
  | "duplicate-instance"
  | "hole"
  | "index-out-of-range"
  | "integer-division"
  | "invalid-definition"
  | "kind-mismatch"
  | "literal-range"
  | "misplaced"
  | "missing-export"
  | "missing-instance"
  | "missing-method"
  | "non-exhaustive"
  | "not-constant"
  | "not-mutable"
  | "not-visible"
  | "reserved-namespace"
  | "source-too-large"
  | "syntax"
  | "too-complex"
  | "too-deep"
  | "type-mismatch"
  | "unknown-name"
  | "unreachable-case"
  | "unused-definition"
  | "unused-value"
  | "wrong-arguments";
