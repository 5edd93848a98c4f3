/** `ava.semver` and the Version namespace: the versions of semver.org, and the ranges of npm. */

import Range from "semver/classes/range.js";
import SemVer from "semver/classes/semver.js";
import type { Library } from "../../model/library-entries.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { hashText, reserveText } from "../../runtime/text/text.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged, Value } from "../../runtime/values/values.js";
import { charged, compareMethods } from "../builtins.js";
import { RunCache } from "../run-cache.js";
import { fn, instance, literal, primitive, property, type LibraryEntry } from "../declare.js";
import { attempted, optional, optionOf, refuse, unlessRefused } from "./reading.js";

export const SEMVER_NAMESPACES: Library = new Map([
  ["ava.semver", semverEntries],
  ["Version", versionEntries],
]);

class Version implements Tagged {
  constructor(readonly parsed: SemVer) {}

  get tag(): number {
    return Tag.Version;
  }

  get text(): string {
    return this.parsed.raw;
  }
}

function semverEntries(): LibraryEntry[] {
  return [
    primitive("Version", {
      doc: "A semantic version, such as `2.1.0-beta.3+build.7`. Versions compare by precedence, so `2.10.0` is after `2.9.0`, a pre-release is before its release, and the build is ignored. A host is given one as text, by `show`.",
      example: 'println(Version.parse("2.10.0") > Version.parse("2.9.0")) -- expect: true',
      tag: Tag.Version,
      variances: [],
      fromText: readVersion,
    }),
    fn("satisfies", "(version: String | Version, range: String, prereleases: Boolean := false) => Boolean", {
      doc: "Whether the version is in a range as npm writes them: `>=2.1 <3`, `^2.1.0`, `~2.1`, `2.x`, `1.2 - 1.4`, or several joined by `||`. A pre-release is in it only if the range names one of the same release, or with `prereleases`. A bad version or range is an `invalid-argument`, as is a range of over 1,000 characters, or with over 12 words between one `||` and the next. Linear.",
      example: 'println("2.10.0".satisfies(">=2.9 <3")) -- expect: true',
      literals: [literal("version", versionFor, withAllNumbers), literal("range", rangeFor, withoutComma)],
      code: charged(satisfies),
    }),
  ];
}

function versionEntries(): LibraryEntry[] {
  const number = (name: "major" | "minor" | "patch", doc: string, example: string): LibraryEntry =>
    property(name, "(version: Version) => Int32", {
      doc: `${doc} Can \`overflow\`.`,
      example: `println(Version.parse("2.10.3").${name}) -- expect: ${example}`,
      code: charged((_meter, { parsed }: Version) => {
        if (parsed[name] < 2 ** 31) return parsed[name];
        throw new Fault("overflow", `The ${name} number ${parsed[name]} does not fit in an Int32.`);
      }),
    });
  const label = (name: "prerelease" | "build", doc: string, example: string): LibraryEntry =>
    property(name, "(version: Version) => Option[String]", {
      doc,
      example: `println(Version.parse("1.0.0-rc.1+b7").${name}) -- expect: ${example}`,
      code: charged((meter, { parsed }: Version) => {
        reserveText(meter, parsed.raw.length);
        return optionOf(meter, parsed[name].join(".") || undefined);
      }, 10),
    });
  const ordering = (fromSign: (sign: number) => Value): Builtin =>
    charged((meter, first: Version, second: Version) => {
      meter.charge(comparingFuel(first.parsed));
      return fromSign(first.parsed.compare(second.parsed));
    });
  const equal = ordering((sign) => sign === 0);
  return [
    fn("from_text", "(text: String) => Option[Version]", {
      doc: "Reads all three numbers, and any pre-release and build. A `v` may come first. Anything else, such as `2.1`, or a text of over 256 characters, is `None`.",
      example:
        'println((Version.from_text("v2.1.0"), Version.from_text("2.1"))) -- expect: (Some(2.1.0), None)',
      code: optional(readVersion),
    }),
    fn("parse", "(text: String) => Version", {
      doc: "As `from_text`, for text that must be right: anything else is an `invalid-argument`.",
      example: 'println(Version.parse("2.1.0-beta.3")) -- expect: 2.1.0-beta.3',
      literals: [literal("text", versionFor, withAllNumbers)],
      code: charged((meter, text: string) => versionFor(meter, "Version.parse", text)),
    }),
    number("major", "The first number.", "2"),
    number("minor", "The second number.", "10"),
    number("patch", "The third number.", "3"),
    label("prerelease", "What follows the `-`.", 'Some("rc.1")'),
    label("build", "What follows the `+`.", 'Some("b7")'),
    instance("Show", "Version", {
      show: charged((meter, { parsed: { raw, version, build } }: Version) => {
        reserveText(meter, raw.length);
        return build.length === 0 ? version : `${version}+${build.join(".")}`;
      }, 10),
    }),
    instance("Eq", "Version, Version", { eq: equal, "=": equal }),
    instance("Compare", "Version", compareMethods(ordering)),
    instance("HashCode", "Version", {
      hash_code: charged((meter, { parsed }: Version) => {
        meter.charge(comparingFuel(parsed));
        // The package compares the numbers of a pre-release as floats.
        return hashText(parsed.version.replace(/\d{16,}/g, (digits) => String(Number(digits))));
      }),
    }),
  ];
}

const MAX_VERSION_LENGTH = 256;

function readVersion(meter: Meter, text: string): Version | undefined {
  if (text.length > MAX_VERSION_LENGTH) return undefined;
  meter.charge(20 + 2 * text.length);
  meter.allocate(8 * Bytes.object + 2 * Bytes.slot * text.length);
  return unlessRefused(meter, () => new Version(new SemVer(text)));
}

function versionFor(meter: Meter, caller: string, text: string): Version {
  return readVersion(meter, text) ?? refuse(meter, caller, "a version of three numbers, such as 2.1.0", text);
}

function withAllNumbers(_meter: Meter, version: string): string {
  return version.replace(/^v?\d+$/, "$&.0").replace(/^v?\d+\.\d+$/, "$&.0");
}

function comparingFuel({ version }: SemVer): number {
  return 2 + (version.length >> 1);
}

function satisfies(meter: Meter, given: string | Version, text: string, takesPrereleases: boolean): boolean {
  const { parsed } = typeof given === "string" ? versionFor(meter, "satisfies", given) : given;
  const range = rangeFor(meter, "satisfies", text, takesPrereleases);
  meter.charge(20 + 2 * parsed.raw.length + range.set.flat().length * comparingFuel(parsed));
  // With other options than the range's, it would be read again for each comparison.
  return range.test(new SemVer(parsed, range.options));
}

function rangeFor(meter: Meter, caller: string, text: string, takesPrereleases = false): Range {
  if (text.length > MAX_RANGE_LENGTH) refuse(meter, caller, "a range of at most 1,000 characters", text);
  const { range } = (takesPrereleases ? RANGES_WITH_PRERELEASES : RANGES).get(meter, text);
  return range ?? refuse(meter, caller, "a range such as >=2.1 <3 or ^2.1.0", text);
}

/** Python's packages join the two ends of a range with a comma. */
function withoutComma(_meter: Meter, range: string): string {
  return range.replace(/^(>=?[\d.]+), ?(?=<)/, "$1 ");
}

/** The package keeps 1,000 alternatives in a cache of its own, so each must be small. */
const MAX_WORDS = 12;
const MAX_RANGE_LENGTH = 1000;
const CACHE_BYTES = 1_000_000;

const RANGES = rangeCache(false);
const RANGES_WITH_PRERELEASES = rangeCache(true);

function rangeCache(includePrerelease: boolean): RunCache<{ readonly range: Range | undefined }> {
  return new RunCache(
    CACHE_BYTES,
    ({ length }) => ({ fuel: 300 + 40 * length + ((length * length) >> 3), bytes: 1000 + 300 * length }),
    (text) => {
      const isSmall = text.split("||").every((each) => each.trim().split(/\s+/).length <= MAX_WORDS);
      return { range: isSmall ? attempted(() => new Range(text, { includePrerelease })) : undefined };
    },
  );
}
