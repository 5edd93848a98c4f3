/** re2js under the meter. The constants follow its measured worst cases, at about 150 ns for a step of fuel. */

import { MatcherInput, RE2JS, RE2JSException, type Matcher } from "re2js";
import type { Meter } from "../../runtime/limits/meter.js";
import { excerpt, readingFuel, splitsPair } from "../../runtime/text/text.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { RunCache } from "../run-cache.js";

export class Regex implements Tagged {
  constructor(readonly program: RE2JS) {}

  get tag(): number {
    return Tag.FirstOfRegex;
  }
}

const MAX_PATTERN_LENGTH = 10_000;
/** Every thread of a search carries all the groups. */
const MAX_GROUPS = 100;
/** re2js refuses counts that multiply to more. */
const MAX_REPEAT = 1000;
const CACHE_BYTES = 2 ** 24;

let programs: RunCache<{ readonly compiled: Regex | string }> | undefined;

/** The regular expression, or what is wrong with the pattern. */
export function compileRegex(meter: Meter, pattern: string): Regex | string {
  if (pattern.length > MAX_PATTERN_LENGTH)
    return `a pattern may have at most ${MAX_PATTERN_LENGTH} characters`;
  programs ??= new RunCache(CACHE_BYTES, compileCost, (source) => ({ compiled: compile(source) }));
  return programs.get(meter, pattern).compiled;
}

function compile(pattern: string): Regex | string {
  try {
    const program = RE2JS.compile(pattern);
    if (program.groupCount() > MAX_GROUPS) return `a pattern may have at most ${MAX_GROUPS} groups`;
    // It would read all the rest of the text before each search, and so make `find_all` quadratic.
    program.re2().prefilter = null;
    return new Regex(program);
  } catch (error) {
    if (error instanceof RE2JSException) return excerpt(error.message.replace("error parsing regexp: ", ""));
    throw error;
  }
}

/** An upper bound, read off the pattern without parsing it. */
function compileCost(pattern: string): { fuel: number; bytes: number } {
  const count = (what: RegExp): number => pattern.match(what)?.length ?? 0;
  let size = pattern.length;
  let copies = 1;
  for (const [, afterGroup, times = ""] of pattern.matchAll(/(?<=(\)|\\E)?)\{(?:\d+,)?(\d+),?\}/g)) {
    if (afterGroup === undefined) size += 2 * Math.min(+times, MAX_REPEAT);
    else copies = Math.min(copies * Math.max(+times, 1), MAX_REPEAT);
  }
  size *= copies;
  const unicodeClasses = count(/\\p/gi);
  const ranges = pattern.length + 1500 * unicodeClasses;
  // Ignoring case visits every code point of a range.
  const foldedRanges = /\(\?[msU]*i/.test(pattern) ? count(/-(?:\\x\{|\\?[^\0-\xff])/g) : 0;
  // An anchored pattern also gets a table of the ranges that may follow each instruction.
  const tabled = /\^|\\A/.test(pattern) ? Math.min(size, 1000) : 0;
  const choices = Math.min(count(/[?*|{]/g), tabled / 2);
  const threads = size * Math.min(count(/\(/g), MAX_GROUPS);
  return {
    fuel: Math.ceil(
      200 + 20 * size + ranges + 30_000 * foldedRanges + ((choices ** 2 + 8 * tabled) * ranges) / 32,
    ),
    bytes: 2048 + 256 * size + 16 * threads + (8 + tabled) * ranges,
  };
}

const SEARCH_FUEL = 24;

/** The matches in a text, from left to right. */
export class Scan {
  start = 0;
  end = -1;
  private readonly matcher: Matcher;
  private readonly weight: number;
  private readonly input: MeteredText;

  constructor(
    meter: Meter,
    readonly program: RE2JS,
    readonly text: string,
  ) {
    meter.charge(readingFuel(text.length) + program.groupCount());
    this.weight = Math.ceil(program.programSize() / 3);
    this.input = new MeteredText(meter, text);
    this.matcher = program.matcher(MatcherInput.utf16(this.input));
  }

  /** Moves to the next match. An empty one that touches the match before it does not count, as in RE2. */
  next(): boolean {
    const previousEnd = this.end;
    for (
      let from = Math.max(previousEnd, 0);
      from <= this.text.length;
      from += splitsPair(this.text, from + 1) ? 2 : 1
    ) {
      this.input.beginSearch(from, this.weight);
      if (!this.matcher.find(from)) break;
      this.start = this.matcher.start();
      this.end = this.matcher.end();
      if (this.end > previousEnd) return true;
    }
    return false;
  }

  matchesWhole(): boolean {
    this.input.beginSearch(0, this.weight);
    return this.matcher.matches();
  }

  /** What each group of the present match holds, after the whole match. Reads the match again. */
  groups(): (string | undefined)[] {
    const count = this.program.groupCount();
    const groups: (string | undefined)[] = [];
    if (count > 0) this.input.beginSearch(this.start, this.weight * Math.ceil(count / 16));
    for (let group = 0; group <= count; group++) {
      const start = this.matcher.start(group);
      groups.push(start < 0 ? undefined : this.text.slice(start, this.matcher.end(group)));
    }
    return groups;
  }
}

/**
 * Text that charges for each character before a search first reads it, since how far one looks ahead cannot be
 * known beforehand. re2js takes it for a boxed string, and reads it through these members alone. It must not
 * extend `String`: in V8 that makes `charCodeAt` five times slower for the whole process.
 */
class MeteredText {
  readonly length: number;
  /** The offset up to which the present search has paid. */
  private paid = 0;
  private fuelPerUnit = 0;

  constructor(
    private readonly meter: Meter,
    private readonly text: string,
  ) {
    this.length = text.length;
  }

  get [Symbol.toStringTag](): string {
    return "String";
  }

  beginSearch(offset: number, fuelPerUnit: number): void {
    this.meter.charge(SEARCH_FUEL + fuelPerUnit);
    this.paid = offset;
    this.fuelPerUnit = fuelPerUnit;
  }

  charCodeAt(offset: number): number {
    if (offset >= this.paid) {
      this.meter.charge((offset + 1 - this.paid) * this.fuelPerUnit);
      this.paid = offset + 1;
    }
    return this.text.charCodeAt(offset);
  }

  indexOf(prefix: string, from: number): number {
    if (prefix === "") return from;
    const first = prefix.charCodeAt(0);
    for (let at = from; at + prefix.length <= this.text.length; at++) {
      if (this.charCodeAt(at) === first && this.text.startsWith(prefix, at)) return at;
    }
    return -1;
  }
}
