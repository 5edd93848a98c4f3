/**
 * Patterns such as `dd/MM/yyyy`, in the letters of Unicode's LDML. One that was plainly written for another language,
 * such as `YYYY-MM-DD`, is refused with what it should be, since it would give wrong dates and no error.
 */

import { Fault, invalidArgument } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { RunCache } from "../run-cache.js";

/** A run of one letter, or else text that stands for itself. */
export interface Part {
  /** Empty for text. */
  readonly letter: string;
  /** As it was written, with any quotes. */
  readonly source: string;
}

export interface TimePattern {
  readonly source: string;
  readonly parts: readonly Part[];
  /** That of each field. */
  readonly letters: string;
  /** Why it cannot be used. */
  readonly problem?: string | undefined;
  /** Why it may not be what was meant, although it can be used. */
  readonly doubt?: string | undefined;
  /** What was probably meant. */
  readonly meant: string;
}

export const MAX_PATTERN_LENGTH = 200;

const PART = /'(?:[^']|'')*'|([a-zA-Z])\1*|[^a-zA-Z']+|'/g;
const FIELD = /^(?:[yYMLE]{1,4}|[DXxZ]{1,3}|[QwdHhms]{1,2}|[ea]|S{1,9})$/;

/** From strftime, SQL, Excel and .NET. */
const FOREIGN_SPELLINGS =
  "%Y=yyyy %y=yy %m=MM %d=dd %-m=M %-d=d %B=MMMM %b=MMM %A=EEEE %a=EEE %H=HH %I=hh %M=mm %S=ss %p=a %j=DDD %z=xx " +
  "%G=YYYY %V=ww %u=e %F=yyyy-MM-dd %T=HH:mm:ss HH24=HH HH12=hh MI=mm Month=MMMM Mon=MMM MON=MMM Day=EEEE Dy=EEE " +
  "AM/PM=a A=a tt=a fff=SSS dddd=EEEE ddd=EEE mmmm=MMMM mmm=MMM T='T'";

let patterns: RunCache<TimePattern> | undefined;

/** The pattern, whether or not it can be used. `caller` is the function to blame if it is too long. */
export function analysedPattern(meter: Meter, caller: string, source: string): TimePattern {
  if (source.length > MAX_PATTERN_LENGTH)
    throw invalidArgument(caller, `a pattern of at most ${MAX_PATTERN_LENGTH} characters`, source.length);
  patterns ??= new RunCache(
    2 ** 20,
    ({ length }) => ({ fuel: 200 + 20 * length, bytes: 256 + 64 * length }),
    analyse,
  );
  return patterns.get(meter, source);
}

export function patternOf(meter: Meter, caller: string, source: string): TimePattern {
  const pattern = analysedPattern(meter, caller, source);
  if (pattern.problem !== undefined) throw badPattern(caller, pattern, pattern.problem);
  return pattern;
}

export function badPattern(caller: string, { source, meant }: TimePattern, problem: string): Fault {
  const advice = meant === source ? "" : ` Did you mean ${JSON.stringify(meant)}?`;
  const message = `\`${caller}\` cannot use the pattern ${JSON.stringify(source)}: ${problem}.${advice}`;
  return new Fault("invalid-argument", message);
}

function analyse(source: string): TimePattern {
  const parts = partsOf(source);
  const letters = lettersOf(parts);
  const translated = translate(source);
  const slips: Slip[] = [];
  const meant = mend(partsOf(translated), slips);
  const unknown = parts.find((part) => (part.letter ? !FIELD.test(part.source) : part.source === "'"));
  const problem = unknown
    ? unknown.letter
      ? `\`${unknown.source}\` is no field, and plain letters go in single quotes`
      : "a quote is not closed"
    : translated !== source
      ? "its fields are spelled as in another language"
      : letters === ""
        ? "it has no field, such as `yyyy`, `MM` or `dd`"
        : slips.find(({ isSure }) => isSure)?.reason;
  const isMended = partsOf(meant).every((part) => !part.letter || FIELD.test(part.source));
  return { source, parts, letters, problem, doubt: slips[0]?.reason, meant: isMended ? meant : source };
}

function partsOf(source: string): Part[] {
  return [...source.matchAll(PART)].map((match) => ({ letter: match[1] ?? "", source: match[0] }));
}

function lettersOf(parts: readonly Part[]): string {
  return parts.map(({ letter }) => letter).join("");
}

function translate(source: string): string {
  const spellings = new Map(FOREIGN_SPELLINGS.split(" ").map((pair) => pair.split("=") as [string, string]));
  return source.replace(
    /'[^']*'|%-?\w|HH(?:24|12)|MI|Month|Mon|MON|Da?y|AM\/PM|([a-zA-Z])\1*/g,
    (word) => spellings.get(word) ?? word,
  );
}

interface Slip {
  readonly meant: string;
  readonly reason: string;
  /** Whether the fields around it leave no other reading. */
  readonly isSure: boolean;
}

/** The pattern with each slip put right. Adds them to `slips`. */
function mend(parts: readonly Part[], slips: Slip[]): string {
  const letters = lettersOf(parts);
  let at = 0;
  const mended = parts.map(({ letter, source }) => {
    const slip = letter ? slipAt(letters, at++, source.length) : undefined;
    if (slip) slips.push(slip);
    return slip ? slip.meant.repeat(source.length) : source;
  });
  return mended.join("");
}

/** Whether the field `at`, of `width` letters, was meant as the one of the other case. */
function slipAt(letters: string, at: number, width: number): Slip | undefined {
  const [before, letter, after] = [letters.charAt(at - 1), letters.charAt(at), letters.charAt(at + 1)];
  const has = (wanted: RegExp): boolean => wanted.test(letters);
  const slip = (meant: string, is: string, isNot: string, isSure = true): Slip => ({
    meant,
    reason: `\`${letter.repeat(width)}\` is ${is}, and \`${meant.repeat(width)}\` is ${isNot}`,
    isSure,
  });
  const followsHour = /[Hh]/.test(before);
  const [year, weekYear] = ["the calendar year", "the year of the ISO week"];
  if (letter === "Y" && !has(/w/)) return slip("y", weekYear, year, has(/[MLmdD]/));
  if (letter === "y" && has(/w/) && !has(/[YMLdD]/)) return slip("Y", year, weekYear, false);
  if (letter === "D" && width < 3 && !has(/d/))
    return slip("d", "the day of the year", "the day of the month", has(/M|L|^[^Hh]*m/));
  if (letter === "m" && !followsHour && !/[sS]/.test(after) && /[yYdD]/.test(before + after))
    return slip("M", "the minute", "the month");
  if (letter === "M" && width < 3 && followsHour && (has(/M.*M|m.*M/) || !/[yYdD]/.test(after)))
    return slip("m", "the month", "the minute");
  if (letter === "S" && width < 3 && /[mM]/.test(before))
    return slip("s", "a fraction of a second", "the second");
  if (letter === "h" && !has(/a/))
    return slip("H", "the hour from 1 to 12, with no `a` for AM or PM", "the hour from 0 to 23", false);
  return undefined;
}
