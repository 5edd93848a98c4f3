/** `ava.ip`: IP addresses and CIDR ranges, as text. Only spellings that every system reads alike are taken. */

import ipaddr from "ipaddr.js";
import type { Library } from "../../model/library-entries.js";
import type { AvaArray } from "../../runtime/collections/array.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { reserveText } from "../../runtime/text/text.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { charged } from "../builtins.js";
import { fn, literal, type LibraryEntry } from "../declare.js";
import { optional, refuse, unlessRefused } from "./reading.js";

export const IP_NAMESPACES: Library = new Map([["ava.ip", ipEntries]]);

type Address = ipaddr.IPv4 | ipaddr.IPv6;

interface Range {
  readonly address: Address;
  readonly bits: number;
}

function ipEntries(): LibraryEntry[] {
  return [
    fn("is_ip", "(text: String) => Boolean", {
      doc: "Whether it is an IPv6 address, or an IPv4 one of four decimal numbers. One with a leading zero, which some systems read as octal, is not; nor is one with a port, a zone or spaces.",
      example: 'println((is_ip("2001:db8::1"), is_ip("010.0.0.1"))) -- expect: (true, false)',
      code: charged((meter, text: string) => readAddress(meter, text) !== undefined),
    }),
    fn("is_ip_range", "(text: String) => Boolean", {
      doc: "Whether `ip_in_range` takes it as a range.",
      example: 'println((is_ip_range("10.0.0.0/8"), is_ip_range("10.0.0.0/33"))) -- expect: (true, false)',
      code: charged((meter, text: string) => readRange(meter, text) !== undefined),
    }),
    fn("ip_in_range", "(address: String, range: String | Array[String]) => Boolean", {
      doc: "Whether the address is in the CIDR range, or in any of several. An address alone is a range of one. A mapped address such as `::ffff:10.0.0.1` counts as its IPv4 address, which is in no IPv6 range. A bad address or range is an `invalid-argument`, so test doubtful text with `is_ip`. Linear in the ranges.",
      example: 'println(ip_in_range("10.1.2.3", {"10.0.0.0/8", "fd00::/8"})) -- expect: true',
      literals: [literal("range", rangeFor)],
      code: charged(isInRange),
    }),
    fn("ip_is_private", "(address: String) => Boolean", {
      doc: "Whether it is in `10.0.0.0/8`, `172.16.0.0/12`, `192.168.0.0/16` or `fc00::/7`. Loopback and link-local addresses are not. A bad address is an `invalid-argument`.",
      example: 'println(ip_is_private("192.168.1.20")) -- expect: true',
      code: isOfKind("ip_is_private", ["private", "uniqueLocal"]),
    }),
    fn("ip_is_loopback", "(address: String) => Boolean", {
      doc: "Whether it is in `127.0.0.0/8`, or is `::1`. A bad address is an `invalid-argument`.",
      example: 'println(ip_is_loopback("::1")) -- expect: true',
      code: isOfKind("ip_is_loopback", ["loopback"]),
    }),
    fn("ip_normalize", "(text: String) => Option[String]", {
      doc: "The one spelling of an address, by RFC 5952, so that two can be compared. A mapped address gives its IPv4 address. `None` unless `is_ip`.",
      example: 'println(ip_normalize("2001:DB8:0:0:0:0:0:01")) -- expect: Some("2001:db8::1")',
      code: optional((meter, text) => {
        reserveText(meter, MAX_LENGTH);
        return readAddress(meter, text)?.toString();
      }),
    }),
  ];
}

function isInRange(meter: Meter, text: string, ranges: string | AvaArray<string>): boolean {
  const address = addressFor(meter, "ip_in_range", text);
  let isInside = false;
  // All are read, so that a bad one is found whatever the address is.
  for (const written of typeof ranges === "string" ? [ranges] : ranges.view()) {
    const range = rangeFor(meter, "ip_in_range", written);
    isInside ||= address.kind() === range.address.kind() && address.match(range.address, range.bits);
  }
  return isInside;
}

function isOfKind(caller: string, kinds: readonly string[]): Builtin {
  return charged((meter, text: string) => kinds.includes(addressFor(meter, caller, text).range()), 20);
}

function addressFor(meter: Meter, caller: string, text: string): Address {
  const expected = "an IP address such as 10.0.0.1 or 2001:db8::1, with no port or leading zero";
  return readAddress(meter, text) ?? refuse(meter, caller, expected, text);
}

function rangeFor(meter: Meter, caller: string, text: string): Range {
  return readRange(meter, text) ?? refuse(meter, caller, "a range such as 10.0.0.0/8", text);
}

function readAddress(meter: Meter, text: string): Address | undefined {
  const range = readRange(meter, text);
  return range && !text.includes("/") ? range.address : undefined;
}

/** That of the longest range: eight groups, of which the last two are written as IPv4. */
const MAX_LENGTH = 49;
const MAPPED_BITS = 96;

function readRange(meter: Meter, text: string): Range | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  meter.charge(text.includes(":") ? 150 : 25);
  const [, written, prefix] = /^([\da-f:.]+)(?:\/(0|[1-9]\d*))?$/i.exec(text) ?? [];
  const address = written?.includes(":") ? readIpv6(meter, written) : readIpv4(written ?? "");
  if (!address) return undefined;
  const width = address.kind() === "ipv4" ? 32 : 128;
  const bits = Number(prefix ?? width);
  if (bits > width) return undefined;
  return address instanceof ipaddr.IPv6 && address.isIPv4MappedAddress() && bits >= MAPPED_BITS
    ? { address: address.toIPv4Address(), bits: bits - MAPPED_BITS }
    : { address, bits };
}

/** The package would also take octal, hex, and fewer than four numbers. */
function readIpv4(text: string): ipaddr.IPv4 | undefined {
  const parts = text.split(".");
  const isPlain =
    parts.length === 4 && parts.every((part) => /^(0|[1-9]\d*)$/.test(part) && Number(part) < 256);
  return isPlain ? new ipaddr.IPv4(parts.map(Number)) : undefined;
}

/** The package is given only groups, since it takes `::1.2.3.4` to be mapped, and overlooks a colon at the end. */
function readIpv6(meter: Meter, text: string): ipaddr.IPv6 | undefined {
  const cut = text.lastIndexOf(":") + 1;
  const tail = readIpv4(text.slice(cut))?.toIPv4MappedAddress().parts.slice(-2);
  const groups = tail ? text.slice(0, cut) + tail.map((group) => group.toString(16)).join(":") : text;
  return /\.|:::|[^:]:$/.test(groups) ? undefined : unlessRefused(meter, () => ipaddr.IPv6.parse(groups));
}
