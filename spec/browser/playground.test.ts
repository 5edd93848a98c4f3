import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { PLAYGROUND_BUILD } from "../../scripts/playground.js";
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

let browser: Browser;
let site: Awaited<ReturnType<typeof serve>>;
let page: Page;
let errors: string[];

beforeAll(async () => {
  browser = await launchChromium();
  site = await serve(PLAYGROUND_BUILD);
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

beforeEach(async () => {
  site.policy = "";
  page = await browser.newPage();
  errors = errorsOf(page);
  await page.goto(site.url);
});

afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const editor = (id: string) => page.locator(`#${id} .cm-content`);
const shown = (id: string) => eventually(() => page.locator(`#${id}`).textContent());

async function run(source: string) {
  await replaceText(editor("script"), source);
  await page.keyboard.press("ControlOrMeta+Enter");
}

test("starts with an example, its output, its fuel and its JavaScript", async () => {
  await shown("result").toContain('"total": "34.64"');
  await shown("printed").toBe("3 × Green tea at 4.50\n1 × Teapot at 24.99\n");
  await shown("fuel").toMatch(/^[1-9][\d,]*$/);
  await page.getByRole("tab", { name: "JavaScript" }).click();
  await eventually(() => textOf(editor("generated"))).toContain('"use strict"');
  expect(await page.locator("#output").isVisible()).toBe(false);
});

test("every example finishes, but for the endless loop", async () => {
  const titles = await page.locator("#examples option").allTextContents();
  expect(titles.length).toBeGreaterThan(5);
  for (const title of titles) {
    await page.selectOption("#examples", title);
    await shown("status").toBe(title === "An endless loop" ? "Stopped by a limit" : "Finished");
  }
});

test.each(TYPED_SCRIPTS)("script %# comes out as it is typed, with pauses, and runs", async (script) => {
  await replaceText(editor("script"), "");
  await typeWithPauses(page, script);
  expect(await textOf(editor("script"))).toBe(script);
  await shown("result").toBe("42");
});

test("an endless loop is stopped, and the next script runs", async () => {
  await run("while true\nend while");
  await shown("problem").toMatch(/\[fuel\]$/);
  await shown("fuel").toBe("10,000,000");
  await run("6 * 7");
  await shown("result").toBe("42");
});

test("a flood of output is cut short, and a script that waits gives way to the next", async () => {
  await run('while true\nprintln("again and again")\nend while');
  await shown("status").toBe("Stopped by a limit");
  expect((await page.locator("#printed").textContent())?.length).toBeLessThan(51_000);
  await run('println("waiting")\nsleep(25_000)\nprintln("too late")');
  await shown("printed").toBe("waiting\n");
  await run("6 * 7");
  await shown("result").toBe("42");
  await shown("printed").toBe("");
});

test("markup from a script stays text", async () => {
  const markup = "<img src=x><b>bold</b>";
  await run(`println("${markup}")\n"${markup}"`);
  await shown("result").toBe(`"${markup}"`);
  await shown("printed").toBe(`${markup}\n`);
  expect(await page.locator("#output pre *").count()).toBe(0);
  await run(`assert(false, "${markup}")`);
  await shown("problem").toContain(markup);
  expect(await page.locator("#output pre *").count()).toBe(0);
});

test("the script follows the types of the input, and bad JSON is explained", async () => {
  await run("town.upper()");
  await eventually(() => page.locator(".cm-lintRange-error").allTextContents()).toEqual(["town"]);
  await replaceText(editor("input"), '{ "town": "Oslo" }');
  await shown("result").toBe('"OSLO"');
  await eventually(() => page.locator(".cm-lintRange-error").count()).toBe(0);
  await replaceText(editor("input"), '{ "town": }');
  await shown("problem").toMatch(/^input\.json:1:11: /);
});

test("a fix is offered beside its message, as text, and the mended script runs", async () => {
  await run("let `<b>x</b>` := 7\n`<b>x</b>` / 2");
  await eventually(() => page.locator("#fixes button").first().textContent()).toMatch(/^Line 2: /);
  expect(await page.locator("#fixes button *").count()).toBe(0);
  await page.locator("#fixes button").first().click();
  await shown("result").toBe("3.5");
  expect(await page.locator("#fixes button").count()).toBe(0);
});

test("the extensions work in the worker", async () => {
  await run(`{bucket("hello", 100) = 51, sha256("abc").starts_with("ba7816bf"), "2.10.0".satisfies("^2.9"),
    base64_decode("w6k=") = Some("é"), ip_in_range("::ffff:10.0.0.1", "10.0.0.0/8"),
    Url.parse("https://bücher.example/?q=a+b").param("q") = Some("a b")}.all(each => each)`);
  await shown("result").toBe("true");
});

test("runs under a policy without unsafe-eval", async () => {
  site.policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
  await page.goto(`${site.url}?jit=off`);
  await page.selectOption("#examples", "Find primes");
  await shown("result").toBe("99991");
});

test("explains a run beside the code, as text, until the next edit", async () => {
  await page.getByLabel("Explain").check();
  await run('let tag := "<img src=x>"\nif order.member && tag = "" then 1 else 2');
  await shown("steps").toContain('tag = "" is false, because "<img src=x>" is not equal to ""');
  expect(await page.locator(".cm-ava-value").allTextContents()).toContain("order.member: true");
  expect(await page.locator("main img[src=x]").count()).toBe(0);
  await page.getByLabel("Explain").uncheck();
  await eventually(() => page.locator(".cm-ava-value").count()).toBe(0);
});

test("keeps the script across a reload, and shares it as a link that overwrites nothing", async () => {
  await run('"é & #1 " ++ show(order.member)');
  await page.getByRole("button", { name: "Share" }).click();
  const link = page.url();
  await run("6 * 7");
  await page.reload();
  await shown("result").toBe("42");
  await page.goto(link);
  await shown("result").toBe('"é & #1 true"');
  await page.goto(site.url);
  await shown("result").toBe("42");
});
