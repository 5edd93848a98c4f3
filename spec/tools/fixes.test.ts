import { history, undo } from "@codemirror/commands";
import { EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { describe, expect, test } from "vitest";
import { Diagnostics } from "../../lib/diagnostics/diagnostic.js";
import { applyFix, fixOf, insert, type TextEdit } from "../../lib/diagnostics/fix.js";
import { SourceMap } from "../../lib/diagnostics/source-map.js";
import { createEngine, t, type Diagnostic } from "../../lib/index.js";
import { applyFixes, fixAll } from "../../lib/tools.js";
import { actionsFor, fixAtCursor, type Check } from "../../lib/tools/codemirror/fixes.js";
import { mend } from "../../lib/tools/fixes.js";

const HALF = "export fn half: (n: Int32) => Float64\n    n / 2\nend fn";
const engine = createEngine({ modules: { "maths.ava": HALF } });
const options = { inputs: { price: t.decimal, qty: t.int32 } };

/** A diagnostic of `text` whose only fix has these edits. */
function offering(text: string, edits: TextEdit[], name = "script.ava"): Diagnostic {
  const diagnostics = new Diagnostics();
  const span = { source: { name, text }, start: edits[0]!.start, end: edits[0]!.end };
  diagnostics.warning("hole", span, "", undefined, [fixOf("Mend", ...edits)]);
  return diagnostics.list()[0]!;
}

const edit = (start: number, end: number, text: string) => ({ start, end, text });

describe("applyFixes", () => {
  test.each([
    ["apart", "abcd", [[edit(3, 4, "D")], [edit(0, 1, "AA")]], "AAbcD"],
    ["side by side", "abcd", [[edit(0, 2, "X")], [edit(2, 4, "Y")]], "XY"],
    ["one inside another", "abcd", [[edit(0, 4, "X")], [edit(1, 2, "Y")]], "X"],
    ["overlapping in part", "abcd", [[edit(3, 4, "D")], [insert(0, "("), edit(2, 4, ")")]], "abcD"],
    ["inserting at one place", "ab", [[insert(0, "i\n")], [insert(0, "i\n")]], "i\nab"],
    ["with Windows line ends", "a\r\nb", [[insert(0, "i\n")]], "i\r\na\r\nb"],
    ["with mixed line ends", "a\r\nb\n", [[edit(0, 5, "A\r\nB\n")]], "A\r\nB\n"],
    ["after a byte-order mark", "\uFEFFa", [[insert(0, "i\n")]], "\uFEFFi\na"],
  ])("takes fixes %s", (_, source, fixes, expected) => {
    const diagnostics = fixes.map((edits) => offering(source, edits));
    expect(applyFixes(source, diagnostics)).toBe(expected);
  });

  test.each(["script.ava", "rule.ava"])("mends %s, and not by the fixes of its module", (name) => {
    const source = "import maths\nprice - 10%";
    const diagnostics = engine.check(source, { ...options, name });
    expect(diagnostics.map(({ span }) => span.file)).toEqual(["maths.ava", name]);
    const fixed = "import maths\nprice * (1 - 10%)";
    expect(applyFixes(source, diagnostics)).toBe(fixed);
    expect(applyFixes(source, structuredClone(diagnostics))).toBe(fixed);
    expect(applyFixes(source, structuredClone(diagnostics), name)).toBe(fixed);
    expect(applyFixes(fixed, diagnostics, name), "they are out of date").toBe(fixed);
    expect(applyFixes(HALF, diagnostics)).toContain("Float64(n) / 2");
  });

  test("leaves a script alone whose module has a mistake at a place that would fit", () => {
    const source = `${"import maths".padEnd(HALF.indexOf("\n"))}\n    maths.half(3)`;
    const diagnostics = engine.check(source, { name: "rule.ava" });
    expect([diagnostics.length, applyFixes(source, diagnostics)]).toEqual([1, source]);
  });
});

describe("going round", () => {
  test("mends all of a script, and gives what is left", () => {
    const source = "import maths\n(price - 10%, qty / 2 * price)";
    const result = fixAll(engine, source, { ...options, strict: true });
    expect(result.source).toBe("import maths\n(price * (1 - 10%), Decimal(qty) / 2 * price)");
    expect(result.fixed.map(({ code }) => code)).toEqual(["bare-percentage", "integer-division"]);
    expect(result.diagnostics).toMatchObject([{ severity: "error", span: { file: "maths.ava" } }]);
  });

  function mended(source: string, diagnose: (text: string) => Diagnostic[]) {
    const { texts } = mend((changed) => {
      const text = changed.get("script.ava") ?? source;
      return { sources: new Map([["script.ava", text]]), diagnostics: diagnose(text) };
    });
    return texts.get("script.ava");
  }

  test("ends although fixes undo each other, or never run out", () => {
    expect(mended("a", (text) => [offering(text, [edit(0, 1, text === "a" ? "b" : "a")])])).toBe("b");
    expect(mended("", (text) => [offering(text, [insert(0, "a")])])).toHaveLength(100);
  });

  test("does not take together what breaks a script that compiled", () => {
    const result = mended("a\na", (text) =>
      text === "b\nb"
        ? [{ ...offering(text, [insert(0, "")]), severity: "error" }]
        : [...text.matchAll(/a/g)].map(({ index }) => offering(text, [edit(index, index + 1, "b")])),
    );
    expect(result).toBe("b\na");
  });
});

test("a source map carries the fixes that lie in what was written", () => {
  const source = { name: "entry", text: "-- first\n7 / 2" };
  const map = new SourceMap(["let n := 1", ["println(", { source, start: 9, end: 14 }, ")"]]);
  const { name, text } = map.generated;
  const at = text.indexOf("7");
  const fixOfEdits = (...edits: TextEdit[]) => map.relocate(offering(text, edits, name)).fixes?.[0];
  expect(applyFix(source.text, fixOfEdits(insert(at, "("), insert(at + 5, ")"))!)).toBe("-- first\n(7 / 2)");
  expect(fixOfEdits(insert(0, "import a\n"), insert(at, "a."))).toBeUndefined();
  expect(fixOfEdits(edit(at, at + 6, "3"))).toBeUndefined();
});

describe("in CodeMirror", () => {
  const check: Check = (doc) => engine.check(doc.toString(), options);

  /** All of a view that needs no page, and the first action of its first diagnostic. */
  function editorOf(doc: string, extension: Extension = []) {
    const view = {
      state: EditorState.create({ doc, extensions: [history(), extension] }),
      dispatch: (spec: TransactionSpec) => void (view.state = view.state.update(spec).state),
      focus: () => undefined,
    };
    const type = (from: number, to: number, insert: string) =>
      view.dispatch({ changes: { from, to, insert }, userEvent: "input.type" });
    const [diagnostic] = check(view.state.doc);
    const [action] = actionsFor(diagnostic!, view.state, check);
    const text = () => view.state.doc.toString();
    return { view: view as unknown as EditorView, type, text, action, from: diagnostic!.span.start };
  }

  test("an action is one step to undo, apart from the typing around it", () => {
    const { view, type, text, action, from } = editorOf("price - 10%");
    type(11, 11, " ");
    action!.apply(view, from, from);
    type(17, 17, " ");
    const texts = [1, 2, 3].map(() => (undo(view), text()));
    expect(texts).toEqual(["price * (1 - 10%) ", "price - 10% ", "price - 10%"]);
  });

  test("an action follows the text that has moved", () => {
    const { view, type, text, action, from } = editorOf("price - 10%");
    type(0, 0, "-- off\n");
    action!.apply(view, from + 7, from + 7);
    expect(text()).toBe("-- off\nprice * (1 - 10%)");
  });

  test("an action is dropped once its mistake has gone", () => {
    const { view, type, text, action, from } = editorOf("price - 10%");
    type(6, 7, "*");
    action!.apply(view, from, from);
    expect(text()).toBe("price * 10%");
  });

  test("the key mends the cursor's line only", () => {
    const { view, text } = editorOf("let a := price - 10%\nlet b := price - 20%\na + b");
    view.dispatch({ selection: { anchor: 22 } });
    expect([fixAtCursor(check)(view), fixAtCursor(check)(view)]).toEqual([true, false]);
    expect(text()).toBe("let a := price - 10%\nlet b := price * (1 - 20%)\na + b");
  });

  test("a read-only editor has no fixes", () => {
    const { view, action } = editorOf("price - 10%", EditorState.readOnly.of(true));
    expect([action, fixAtCursor(check)(view)]).toEqual([undefined, false]);
  });
});
