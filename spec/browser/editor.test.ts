/** The CodeMirror extension in a host's page, under a Content-Security-Policy that allows no `eval`. */

import { fileURLToPath } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import {
  errorsOf,
  eventually,
  launchChromium,
  replaceText,
  serve,
  textOf,
  TYPED_SCRIPTS,
  typeWithPauses,
} from "./support.js";

const MARKUP = "<img src=x>";

let browser: Browser;
let site: Awaited<ReturnType<typeof serve>>;
let page: Page;
let errors: string[];
let violations: string[];

beforeAll(async () => {
  browser = await launchChromium();
  site = await serve({
    absWorkingDir: fileURLToPath(new URL("app", import.meta.url)),
    entryPoints: ["index.html", "main.ts"],
    loader: { ".html": "copy" },
    bundle: true,
    format: "esm",
    outdir: "out",
  });
  // CodeMirror draws the line under a mistake with a `data:` image.
  site.policy = "default-src 'self'; style-src 'nonce-test'; img-src 'self' data:";
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

beforeEach(async () => {
  page = await browser.newPage();
  errors = errorsOf(page);
  violations = [];
  await page.exposeFunction("report", (blocked: string) => violations.push(blocked));
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => report(event.blockedURI))",
  );
  await page.goto(site.url);
  await editor().focus();
});

afterEach(async () => {
  await page.close();
  expect({ errors, violations }).toEqual({ errors: [], violations: [] });
});

const editor = () => page.locator(".cm-content");
const shown = (selector: string) => page.locator(selector).allTextContents();

/** Moves the pointer again at each try, since CodeMirror drops a hover that a change interrupts. */
function hovering(selector: string, tooltip: string) {
  return eventually(async () => {
    if ((await shown(tooltip)).length > 0) return shown(tooltip);
    await page.mouse.move(0, 400);
    await page.locator(selector).last().hover();
    await page.waitForTimeout(700);
    return shown(tooltip);
  });
}

/** By keyboard, since the list of completions may have opened over the button. */
const pressRun = () => page.getByRole("button").press("Enter");

test("a mistake is marked and explained, until it is fixed", async () => {
  await page.keyboard.type("order.totl > 100");
  await eventually(() => shown(".cm-lintRange-error")).toEqual(["totl"]);
  await hovering(".cm-lintRange-error", ".cm-diagnostic p").toEqual([
    "Order has no field totl.",
    "Did you mean total?",
  ]);
  await replaceText(editor(), "order.total > 100");
  await eventually(() => shown(".cm-lintRange-error")).toEqual([]);
});

test("a fix is applied by a click, and undone in one step", async () => {
  await page.keyboard.type("order.total - 10%");
  await hovering(".cm-lintRange-warning", ".cm-diagnosticAction").not.toEqual([]);
  await page.locator(".cm-diagnosticAction").first().click();
  await eventually(() => textOf(editor())).toBe("order.total * (1 - 10%)");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await textOf(editor())).toBe("order.total - 10%");
  await page.keyboard.press("ControlOrMeta+.");
  expect(await textOf(editor())).toBe("order.total * (1 - 10%)");
});

test("a host's field is completed", async () => {
  await page.keyboard.type("if order.");
  await eventually(() => shown("[role=option][aria-selected]")).toEqual(["totalDecimal"]);
  await page.locator("[role=option][aria-selected]").click();
  expect(await textOf(editor())).toBe("if order.total");
});

test("blocks are indented as they are typed, and Enter after a keyword starts a line", async () => {
  for (const line of ["if true then", "1", "else", "2", "end if"]) {
    await page.keyboard.type(line);
    // Long enough for a completion to open, if one were going to.
    await page.waitForTimeout(400);
    await page.keyboard.press("Enter");
  }
  expect(await textOf(editor())).toBe("if true then\n    1\nelse\n    2\nend if\n");
});

test.each(TYPED_SCRIPTS)("script %# comes out as it is typed, with pauses", async (script) => {
  await typeWithPauses(page, script);
  expect(await textOf(editor())).toBe(script);
});

test.each([
  ["a whole word", "order.total", [], "order.total\n"],
  ["part of a word", "order.tot", [], "order.total"],
  ["a dot", "order.", [], "order.total"],
  [
    "a move to another item",
    "let ab := 1\nlet abc := 2\nab",
    ["ArrowDown"],
    "let ab := 1\nlet abc := 2\nabc",
  ],
  ["a full stop in a text", '"""\nIt costs $order.total.', [], '"""\nIt costs $order.total.\n'],
  ["an argument's label", "order.total.round(places", [], "order.total.round(places := "],
])("Enter, with the list open after %s", async (_, typed, keys, expected) => {
  await typeWithPauses(page, typed);
  await eventually(() => shown("[role=option][aria-selected]")).toHaveLength(1);
  for (const key of [...keys, "Enter"]) {
    // CodeMirror ignores keys in a list that has only just opened.
    await page.waitForTimeout(200);
    await page.keyboard.press(key);
  }
  expect(await textOf(editor())).toBe(expected);
});

test("the signature follows the argument, and Escape closes it", async () => {
  await page.keyboard.type("order.total.round(");
  await eventually(async () => (await shown(".cm-ava-active"))[0]).toMatch(/: Int32/);
  await page.keyboard.type("2, ");
  await eventually(async () => (await shown(".cm-ava-active"))[0]).toMatch(/: RoundingMode/);
  await page.keyboard.press("Escape");
  await eventually(() => shown(".cm-ava-signature")).toEqual([]);
});

test("F12 selects the definition", async () => {
  await replaceText(editor(), "let limit := 1\n1 + limit");
  await page.keyboard.press("F12");
  await page.keyboard.insertText("most");
  expect(await textOf(editor())).toBe("let most := 1\n1 + limit");
});

test("markup in a doc comment, a name or a message stays text in tooltips", async () => {
  const expectNoImage = async () => expect(await page.locator(".cm-tooltip img").count()).toBe(0);
  await replaceText(editor(), `--- Is ${MARKUP}.\nfn f: (a: String := "${MARKUP}") => Int32\n1\nend fn\nf()`);
  await hovering(".cm-line span:text-is('f')", ".cm-tooltip-hover .cm-ava-tooltip > *").toEqual([
    `fn f: (a: String := "${MARKUP}") => Int32`,
    `Is ${MARKUP}.`,
  ]);
  await expectNoImage();

  await page.keyboard.type(" + f(");
  await eventually(() => shown(".cm-ava-active")).toEqual([`a: String := "${MARKUP}"`]);
  await page.keyboard.type("order.");
  await eventually(() => shown(".cm-completionLabel")).toContain(MARKUP);
  await expectNoImage();

  await replaceText(editor(), `\`${MARKUP}\``);
  await hovering(".cm-lintRange-error", ".cm-diagnostic code").toContain(MARKUP);
  await expectNoImage();
});

const LOOP = "mut sum := order.total\nfor i in 1.to(3)\nsum += i\nend for\nsum";

test("with the JIT off, a hot script runs with no violation", async () => {
  await replaceText(editor(), LOOP);
  await pressRun();
  await eventually(() => shown("output")).toEqual(["10.50"]);
});

test("with the JIT on, the result is the same, and the policy is seen to refuse it once", async () => {
  await page.goto(`${site.url}?auto`);
  await replaceText(editor(), LOOP);
  await pressRun();
  await eventually(() => shown("output")).toEqual(["10.50"]);
  await eventually(() => violations).toEqual(["eval"]);
  // The browser logs the refusal too.
  await eventually(() => errors).toEqual([expect.stringContaining("script-src")]);
  violations.length = errors.length = 0;
});
