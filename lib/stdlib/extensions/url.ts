/** `ava.url` and the Url namespace, on the platform's reading of the WHATWG URL Standard. Nothing is fetched. */

import type { Library } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { STRING_KEYING } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { equalText, hashText, payForReading, reserveText } from "../../runtime/text/text.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { fn, instance, literal, primitive, property, type LibraryEntry } from "../declare.js";
import { reserveItems, TextBuilder } from "../text/pieces.js";
import { optional, optionOf, refuse, unlessRefused } from "./reading.js";

export const URL_NAMESPACES: Library = new Map([
  ["ava.url", moduleEntries],
  ["Url", urlEntries],
]);

class Url implements Tagged {
  /** Never changed. */
  constructor(readonly parsed: URL) {}

  get tag(): number {
    return Tag.Url;
  }

  get text(): string {
    return this.parsed.href;
  }
}

function moduleEntries(): LibraryEntry[] {
  return [
    primitive("Url", {
      doc: "An absolute URL, as a browser reads it: the host is in lower case and in ASCII, `..` is resolved, and a default port is dropped. A host is given one as text, by `href`.",
      example: 'println(Url.parse("HTTPS://Shop.example:443/a/../b")) -- expect: https://shop.example/b',
      tag: Tag.Url,
      variances: [],
      fromText: readUrl,
    }),
    fn("url_encode", "(text: String) => String", {
      doc: "Percent-encodes all but letters, digits and `-_.!~*'()`, as JavaScript's `encodeURIComponent` does. Linear.",
      example: 'println(url_encode("a b&é")) -- expect: a%20b%26%C3%A9',
      code: charged(percentEncoded),
    }),
    fn("url_decode", "(text: String) => Option[String]", {
      doc: "Undoes percent-encoding, and leaves `+` as it is. `None` for a stray `%`, or if the bytes are not UTF-8. Linear.",
      example: 'println(url_decode("a%20b%26%C3%A9")) -- expect: Some("a b&é")',
      code: optional((meter, text) => {
        meter.charge(text.length >> 1);
        reserveText(meter, text.length);
        return unlessRefused(meter, () => decodeURIComponent(text));
      }),
    }),
    fn("query_encode", "(params: Table[String, String]) => String", {
      doc: "A query or the body of a form, with names and values as `url_encode` gives them. Linear.",
      example: 'println(query_encode({"q": "green tea", "page": "2"})) -- expect: q=green%20tea&page=2',
      code: charged((meter, params: AvaTable<string, string>) => {
        reserveItems(meter, 2 * params.length);
        const values = params.values();
        const builder = new TextBuilder(meter);
        for (const [at, name] of params.keys().entries())
          builder.add(at === 0 ? "" : "&").add(pairOf(meter, name, values[at] ?? ""));
        return builder.finish();
      }),
    }),
    fn("query_decode", "(text: String) => Table[String, String]", {
      doc: "The first value of each name in a query or the body of a form, where `+` is a space. A `?` may come first. Linear.",
      example: 'println(query_decode("q=green+tea&page=2")) -- expect: {"q": "green tea", "page": "2"}',
      code: charged(firstValues),
    }),
  ];
}

function urlEntries(): LibraryEntry[] {
  const sample = 'Url.parse("https://ann:pw@shop.example:8443/a%20b?tag=x&tag=y&q=green+tea#top")';
  const part = (name: string, doc: string, example: string, read: (url: URL) => string): LibraryEntry =>
    property(name, "(url: Url) => String", {
      doc,
      example: `println(${sample}.${name}) -- expect: ${example}`,
      code: charged((meter, { parsed }: Url) => {
        reserveText(meter, parsed.href.length);
        return read(parsed);
      }, 5),
    });
  const equal = charged((meter, first: Url, second: Url) =>
    equalText(meter, first.parsed.href, second.parsed.href),
  );
  return [
    fn("from_text", "(text: String) => Option[Url]", {
      doc: "Reads a URL that starts with its scheme. Anything else, such as `shop.example/a`, or one of over 16,000 characters, is `None`. Linear, but for the longest part between slashes, which may be a host and costs its square.",
      example: 'println(Url.from_text("shop.example/a")) -- expect: None',
      code: optional(readUrl),
    }),
    fn("parse", "(text: String) => Url", {
      doc: "As `from_text`, for text that must be right: anything else is an `invalid-argument`.",
      example: 'println(Url.parse("https://shop.example").host) -- expect: shop.example',
      literals: [literal("text", urlFor)],
      code: charged((meter, text: string) => urlFor(meter, "Url.parse", text)),
    }),
    part(
      "href",
      "All of it, as `show` gives it.",
      "https://ann:pw@shop.example:8443/a%20b?tag=x&tag=y&q=green+tea#top",
      (url) => url.href,
    ),
    part("scheme", "Without its colon.", "https", (url) => url.protocol.slice(0, -1)),
    part("username", "Percent-encoded, or empty.", "ann", (url) => url.username),
    part("password", "Percent-encoded, or empty.", "pw", (url) => url.password),
    part("host", "Without the port. An IPv6 address is in brackets.", "shop.example", (url) => url.hostname),
    property("port", "(url: Url) => Option[Int32]", {
      doc: "`None` if there is none, or it is the default of the scheme.",
      example: `println(${sample}.port) -- expect: Some(8443)`,
      code: charged(
        (meter, { parsed: { port } }: Url) => optionOf(meter, port ? Number(port) : undefined),
        5,
      ),
    }),
    part(
      "origin",
      "The scheme, the host and any port; or the text `null` for a scheme that has no origin, such as `mailto`.",
      "https://shop.example:8443",
      (url) => url.origin,
    ),
    part("path", "Percent-encoded.", "/a%20b", (url) => url.pathname),
    part("query", "As written, without the `?`.", "tag=x&tag=y&q=green+tea", (url) => url.search.slice(1)),
    part("fragment", "Percent-encoded, without the `#`.", "top", (url) => url.hash.slice(1)),
    property("params", "(url: Url) => Table[String, String]", {
      doc: "The first value of each name in the query, decoded. Linear.",
      example: `println(${sample}.params) -- expect: {"tag": "x", "q": "green tea"}`,
      code: charged((meter, { parsed }: Url) => firstValues(meter, parsed.search)),
    }),
    fn("param", "(url: Url, name: String) => Option[String]", {
      doc: "The first value of that name in the query, decoded. Linear.",
      example: `println(${sample}.param("q")) -- expect: Some("green tea")`,
      code: "url.param_values(name).get(1)",
    }),
    fn("param_values", "(url: Url, name: String) => Array[String]", {
      doc: "Each value of that name in the query, decoded. Linear.",
      example: `println(${sample}.param_values("tag")) -- expect: {"x", "y"}`,
      code: charged((meter, { parsed }: Url, name: string) => {
        payForReading(meter, name);
        return new AvaArray(paramsOf(meter, parsed.search).getAll(name));
      }),
    }),
    fn("with_param", "(url: Url, name: String, value: String) => Url", {
      doc: "With this as the only value of that name. The query is written anew, as a form would be. A result that is too long is an `invalid-argument`. Linear.",
      example:
        'println(Url.parse("https://shop.example/?q=a").with_param("q", "b & c")) -- expect: https://shop.example/?q=b+%26+c',
      code: charged(withParam),
    }),
    fn("resolve", "(url: Url, reference: String) => Option[Url]", {
      doc: "Where a link on the page at `url` leads, which may be another host. Costs what `from_text` does for both.",
      example:
        'println(Url.parse("https://shop.example/a/b").resolve("../c")) -- expect: Some(https://shop.example/c)',
      code: charged((meter, { parsed }: Url, text: string) =>
        optionOf(meter, readUrl(meter, text, parsed.href)),
      ),
    }),
    instance("Show", "Url", { show: charged((_meter, { parsed }: Url) => parsed.href) }),
    instance("Eq", "Url, Url", { eq: equal, "=": equal }),
    instance("HashCode", "Url", {
      hash_code: charged((meter, { parsed: { href } }: Url) => {
        payForReading(meter, href);
        return hashText(href);
      }),
    }),
  ];
}

const MAX_LENGTH = 16_000;
/** The most that percent-encoding makes of one UTF-16 unit. */
const GROWTH = 9;

function expectedOf(length: number): string {
  return length > MAX_LENGTH
    ? "a URL of at most 16,000 characters"
    : "a URL such as https://example.com/path";
}

function urlFor(meter: Meter, caller: string, text: string): Url {
  return readUrl(meter, text) ?? refuse(meter, caller, expectedOf(text.length), text);
}

function readUrl(meter: Meter, text: string, base?: string): Url | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  payForParsing(meter, text);
  if (base !== undefined) payForParsing(meter, base);
  const parsed = unlessRefused(meter, () => new URL(text, base));
  return parsed && parsed.href.length <= MAX_LENGTH ? new Url(parsed) : undefined;
}

function payForParsing(meter: Meter, text: string): void {
  meter.charge(40 + text.length);
  meter.allocate(8 * Bytes.object + GROWTH * text.length);
  // Punycode is quadratic in the length of a host, which holds no slash and comes before any query.
  const [path = ""] = text.split(/[?#]/, 1);
  const longest = path.split("/").reduce((most, { length }) => Math.max(most, length), 0);
  meter.charge((longest * longest) >> 4);
}

function withParam(meter: Meter, { parsed }: Url, name: string, value: string): Url {
  const params = paramsOf(meter, parsed.search);
  payForEncoding(meter, GROWTH * (parsed.search.length + name.length + value.length));
  payForParsing(meter, parsed.href);
  params.set(name, value);
  const changed = new URL(parsed);
  changed.search = params.toString();
  const { href } = changed;
  return href.length > MAX_LENGTH
    ? refuse(meter, "with_param", expectedOf(href.length), href)
    : new Url(changed);
}

function paramsOf(meter: Meter, query: string): URLSearchParams {
  meter.charge(20 + 2 * query.length);
  // A name of one letter, with its `&`, makes two strings.
  meter.allocate(Bytes.object + 2 * Bytes.slot * query.length);
  return new URLSearchParams(query);
}

function firstValues(meter: Meter, query: string): AvaTable<string, string> {
  const table = AvaTable.of<string, string>(meter, 0, STRING_KEYING);
  for (const [name, value] of paramsOf(meter, query))
    if (table.lookup(meter, 0, name) === null) table.set(meter, 0, name, value);
  return table;
}

function pairOf(meter: Meter, name: string, value: string): string {
  return `${percentEncoded(meter, name)}=${percentEncoded(meter, value)}`;
}

function percentEncoded(meter: Meter, text: string): string {
  payForReading(meter, text);
  payForEncoding(meter, (/[^\0-\x7F]/.test(text) ? GROWTH : 3) * text.length);
  // The standard puts U+FFFD for half of a surrogate pair, at which JavaScript throws.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "\uFFFD"));
}

/** `length` is the most that the result can have. */
function payForEncoding(meter: Meter, length: number): void {
  meter.charge(5 + Math.floor(length / 4));
  reserveText(meter, length);
}
