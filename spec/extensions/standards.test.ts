/** Each extension against the values that its standard publishes, or against Node's own code. */

import { createHash } from "node:crypto";
import { BlockList, isIP } from "node:net";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { refusal, scripted } from "./support.js";

const anyText = fc.string({ unit: "binary", maxLength: 80 });

describe("RFC 4648", () => {
  const encode = scripted("(base64_encode(a), base64url_encode(a, padded := true), hex_encode(a))");
  const [base64, base64url, hex] = ["base64", "base64url", "hex"].map((name) =>
    scripted(`${name}_decode(a)`),
  );

  test.each([
    ["", "", ""],
    ["f", "Zg==", "66"],
    ["fo", "Zm8=", "666F"],
    ["foo", "Zm9v", "666F6F"],
    ["foob", "Zm9vYg==", "666F6F62"],
    ["fooba", "Zm9vYmE=", "666F6F6261"],
    ["foobar", "Zm9vYmFy", "666F6F626172"],
  ])("%j", (text, inBase64, inHex) => {
    expect(encode(text)).toEqual([inBase64, inBase64, inHex.toLowerCase()]);
    expect([base64!(inBase64), base64url!(inBase64), hex!(inHex)]).toEqual([text, text, text]);
  });

  test("bytes that are no text, in both alphabets", () => {
    const run = scripted(`let bytes := hex_bytes(a) ?? {}
      let (plain, safe) := (base64_encode(bytes), base64url_encode(bytes))
      (plain, safe, base64_bytes(plain) = Some(bytes) && base64url_bytes(safe) = Some(bytes))`);
    expect(run("14fb9c03d97e")).toEqual(["FPucA9l+", "FPucA9l-", true]);
    expect(run("14fb9c03")).toEqual(["FPucAw==", "FPucAw", true]);
  });

  test("any text goes there and back", () => {
    const check = (text: string) => {
      const [inBase64, inBase64url, inHex] = (["base64", "base64url", "hex"] as const).map((encoding) =>
        Buffer.from(text).toString(encoding),
      );
      expect(encode(text)).toEqual([inBase64, expect.stringContaining(inBase64url!), inHex]);
      expect([base64!(inBase64), base64url!(inBase64url), hex!(inHex)]).toEqual([text, text, text]);
    };
    fc.assert(fc.property(anyText, check), { numRuns: 50, examples: [["\uFEFFa"], ["é?>".repeat(2000)]] });
  });

  test("line breaks are passed over, and all else is refused", () => {
    expect([base64!("Zm9v\r\nYg==\n"), base64!("Zg")]).toEqual(["foob", "f"]);
    for (const text of ["Z", "Zg=", "Zg===", "====", "Z=g=", "Zm9 v", "Pz8_", "/w==", "Zg==Zg==", "é"])
      expect(base64!(text), text).toBeUndefined();
    for (const text of ["6", "0x66", "6g", "66 6f", "ff"]) expect(hex!(text), text).toBeUndefined();
    expect(base64url!("Pz8/")).toBeUndefined();
  });
});

describe("hashes", () => {
  const sha256 = scripted("sha256(a)");

  test.each([
    ["", 1, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"],
    ["abc", 1, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
    [
      "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq",
      1,
      "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
    ],
    ["a", 1_000_000, "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0"],
  ])("FIPS 180: %j, %i times", (text, count, digest) => {
    expect(sha256(text.repeat(count))).toBe(digest);
  });

  test("SHA-256 is of the UTF-8", () => {
    for (const text of ["größe 😀", "\ud800"])
      expect(sha256(text)).toBe(createHash("sha256").update(text).digest("hex"));
  });

  test.each([
    ["", 0, 0],
    ["", 1, 0x514e28b7],
    ["", 0xffffffff, 0x81f16f39],
    ["\0\0\0\0", 0, 0x2362f9de],
    ["a", 0x9747b28c, 0x7fa09ea6],
    ["ab", 0x9747b28c, 0x74875592],
    ["abc", 0x9747b28c, 0xc84a62dd],
    ["abcd", 0x9747b28c, 0xf0478627],
    ["Hello, world!", 0x9747b28c, 0x24884cba],
    ["ππππππππ", 0x9747b28c, 0xd58063c1],
    ["The quick brown fox jumps over the lazy dog", 0, 0x2e4ff723],
  ])("MurmurHash3 x86_32 of %j with the seed %i", (text, seed, hash) => {
    expect(scripted(`murmur3(a, ${seed})`)(text)).toBe(hash);
  });

  test("buckets never change", () => {
    const buckets = scripted("{100, 7, 1, Int32.MAX}.map(count => bucket(a, count))");
    expect(["", "hello", "foo", "größe 😀"].map((text) => buckets(text))).toEqual([
      [0, 0, 0, 0],
      [51, 6, 0, 613153351],
      [84, 6, 0, 1990575137],
      [77, 4, 0, 929780330],
    ]);
    expect(scripted("bucket(a, 0)")()).toEqual(refusal("a count of 1 or more"));
  });

  test.each([
    ['bucket("user-$n", 100)', "numbered users"],
    ['bucket("red:$n", 10) * 10 + bucket("blue:$n", 10)', "two flags, which must be independent"],
  ])("%s is even over %s", (bucket) => {
    const counts = scripted(`mut counts := fill(100, 0)
      for n in 1.to(20_000)
        counts[${bucket} + 1] += 1
      end for
      counts`)() as number[];
    // With 99 degrees of freedom, chance exceeds this once in a thousand times.
    expect(counts.reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0)).toBeLessThan(148.2);
  });
});

describe("semantic versions", () => {
  const satisfies = scripted("a.satisfies(b)");

  test("are in the order of semver.org", () => {
    const order = `1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-rc.1 1.0.0 1.9.0 1.10.0 2.0.0 2.1.0 2.1.1`;
    const sorted = scripted('a.split(" ").map(Version.parse).sorted().map(v => show(v))');
    expect(sorted(order.split(" ").reverse().join(" "))).toEqual(order.split(" "));
  });

  test("ignore the build when compared, and as keys", () => {
    const same = scripted(`let (x, y) := (Version.parse(a), Version.parse(b))
      (x = y, x <= y && x >= y, {x, y}.to_set().length, show(x))`);
    expect(same("v1.0.0+a.1", "1.0.0+b")).toEqual([true, true, 1, "1.0.0+a.1"]);
    expect(same("1.0.0-0", "1.0.0")).toEqual([false, false, 2, "1.0.0-0"]);
  });

  test("are refused unless they follow the grammar", () => {
    const read = scripted("Version.from_text(a)?.major");
    for (const text of ["", "1.2", "1.2.3.4", "01.2.3", "1.2.3-01", "1.2.3-", "1.2.3+", "1.2.3-é"])
      expect(read(text), text).toBeUndefined();
    expect(read("3000000000.0.0")).toMatch(/^overflow: /);
    expect(satisfies("2.1", "*")).toEqual(refusal('three numbers.*"2.1"'));
    for (const range of ["newest", ">=1, <2", "1 ".repeat(13), "1 || ".repeat(300)])
      expect(satisfies("1.0.0", range), range).toEqual(refusal("a range"));
  });

  test.each([
    ["^1.2.3", "1.2.3 1.9.0", "1.2.2 2.0.0 1.3.0-rc.1"],
    ["^0.2.3", "0.2.9", "0.3.0"],
    ["^0.0.3", "0.0.3", "0.0.4"],
    ["~1.2.3", "1.2.9", "1.3.0"],
    ["1.x", "1.0.0 1.9.9", "2.0.0"],
    ["1.2.3 - 2.3", "1.2.3 2.3.9", "2.4.0"],
    ["1.2.7 || >=1.2.9 <2.0.0", "1.2.7 1.2.9 1.4.6", "1.2.8 2.0.0"],
    [">1.2.3-alpha.3", "1.2.3-alpha.7 3.4.5", "3.4.5-alpha.9"],
  ])("npm's range %s has %s, but not %s", (range, inside, outside) => {
    const versions = `${inside} ${outside}`.split(" ");
    expect(versions.filter((version) => satisfies(version, range) !== false)).toEqual(inside.split(" "));
  });

  test("a range takes pre-releases when asked to", () => {
    expect(scripted("Version.parse(a).satisfies(b, prereleases := true)")("1.3.0-rc.1", "^1.2.3")).toBe(true);
  });
});

describe("URLs", () => {
  const read = scripted('(if b = "" then Url.from_text(a) else Url.parse(b).resolve(a))?.href');

  test.each([
    ["https:example.org", "", "https://example.org/"],
    ["https://////example.com///", "", "https://example.com///"],
    ["https://example.com/././foo", "", "https://example.com/foo"],
    ["https://EXAMPLE.com/../x", "", "https://example.com/x"],
    ["https://example.org/foo bar", "", "https://example.org/foo%20bar"],
    ["https://faß.ExAmPlE/", "", "https://xn--fa-hia.example/"],
    ["\\example\\..\\demo/.\\", "https://example.com/", "https://example.com/demo/"],
    ["example", "https://example.com/demo", "https://example.com/example"],
    ["https://ex ample.org/", "", undefined],
    ["example", "", undefined],
    ["https://example.com:demo", "", undefined],
    ["http://[www.example.com]/", "", undefined],
  ])("the WHATWG standard reads %j against %j", (text, base, href) => {
    expect(read(text, base)).toBe(href);
  });

  test("the host is the one that a browser would go to", () => {
    const host = scripted("Url.parse(a).host");
    expect(host("https://good.example@evil.example/")).toBe("evil.example");
    expect(host("https://evil.example\\@good.example/")).toBe("evil.example");
    expect(host("good.example")).toEqual(refusal('a URL such as.*"good.example"'));
    expect(host(`https://a.example/?${"a".repeat(16_000)}`)).toEqual(refusal("at most 16,000"));
  });

  test("parameters are decoded as a form's are, and changing one leaves the original", () => {
    const run = scripted(`let url := Url.parse(a)
      (url.with_param("a", b).query, url.param_values("a"), url.param("e"), url.param("f"), url.params.length)`);
    expect(run("https://x.example/?a=1+%2B&e&a=%E2%82%AC&__proto__=%", "&=#")).toEqual([
      "a=%26%3D%23&e=&__proto__=%25",
      ["1 +", "€"],
      "",
      undefined,
      3,
    ]);
  });

  test("percent-encoding goes there and back", () => {
    const [encode, decode] = [scripted("url_encode(a)"), scripted("url_decode(a)")];
    expect([encode("≡ ‽+/~"), encode("\ud800")]).toEqual(["%E2%89%A1%20%E2%80%BD%2B%2F~", "%EF%BF%BD"]);
    expect(["a+b%20", "100%", "%FF"].map((text) => decode(text))).toEqual(["a+b ", undefined, undefined]);
    const same = scripted(
      "url_decode(url_encode(a)) = Some(a) && query_decode(query_encode({a: b})) = {a: b}",
    );
    fc.assert(
      fc.property(anyText, anyText, (a, b) => same(a, b) === true),
      { numRuns: 50, examples: [["?a", "+ &="]] },
    );
  });
});

describe("IP addresses", () => {
  const inRange = scripted("ip_in_range(a, b)");
  const normalize = scripted("ip_normalize(a)");

  test.each([
    [
      "192.168.0.0/23",
      "192.168.0.0 192.168.1.255 ::ffff:192.168.1.1 ::FFFF:c0a8:1",
      "192.168.2.0 ::192.168.1.1",
    ],
    ["10.1.2.3/8", "10.255.255.255", "9.255.255.255 11.0.0.0"],
    ["10.0.0.1", "10.0.0.1", "10.0.0.0"],
    ["0.0.0.0/0", "255.255.255.255", "::1"],
    ["::/0", "::1 ffff::", "10.0.0.1 ::ffff:10.0.0.1"],
    ["::ffff:10.0.0.0/104", "10.9.9.9", "11.0.0.0"],
    ["2001:0DB8:0:CD30::/60", "2001:db8:0:cd30:123:4567:89ab:cdef 2001:db8:0:cd3f::", "2001:db8:0:cd40::"],
  ])("%s has %s, but not %s", (range, inside, outside) => {
    const addresses = `${inside} ${outside}`.split(" ");
    expect(addresses.filter((address) => inRange(address, range) !== false)).toEqual(inside.split(" "));
  });

  test("doubtful spellings are refused, never guessed at", () => {
    const doubtful =
      "010.0.0.1 0x7f.0.0.1 127.1 2130706433 1.2.3.256 1.2.3.4:80 ::ffff:010.0.0.1 fe80::1%eth0 [::1] 1.2.3.4/32";
    for (const text of [...doubtful.split(" "), "", " 1.2.3.4", "1.2.3.4\n"])
      expect(inRange(text, "0.0.0.0/0"), text).toEqual(refusal("an IP address"));
    for (const range of ["10.0.0.0/33", "::/129", "10.0.0.0/08", "10/8", "10.0.0.0/"])
      expect(inRange("10.0.0.1", range), range).toEqual(refusal("a range"));
    expect(scripted("ip_in_range(a, {a, b})")("10.0.0.1", "nonsense")).toEqual(refusal('"nonsense"'));
  });

  test.each([
    ["2001:0db8::0001", "2001:db8::1"],
    ["2001:db8:0:1:1:1:1:1", "2001:db8:0:1:1:1:1:1"],
    ["2001:0:0:1:0:0:0:1", "2001:0:0:1::1"],
    ["2001:db8:0:0:1:0:0:1", "2001:db8::1:0:0:1"],
    ["0:0:0:0:0:FFFF:129.144.52.38", "129.144.52.38"],
    ["::13.1.68.3", "::d01:4403"],
  ])("RFC 5952 writes %s as %s", (text, normal) => {
    expect(normalize(text)).toBe(normal);
  });

  test("private and loopback addresses end where their ranges do", () => {
    const kinds = scripted("(ip_is_private(a), ip_is_loopback(a))");
    const addresses = ["172.31.255.255", "172.32.0.0", "fd00::1", "::ffff:127.9.9.9", "::2"];
    expect(addresses.map((address) => String(kinds(address)))).toEqual([
      "true,false",
      "false,false",
      "true,false",
      "false,true",
      "false,false",
    ]);
  });

  test("Node agrees on what is an address, and on what is in a range", () => {
    const group = fc.constantFrom("", "", "0", "1", "1", "ab", "ffff", "12345", "1.2.3.4");
    const nearMiss = fc.array(group, { minLength: 2, maxLength: 9 }).map((groups) => groups.join(":"));
    fc.assert(
      fc.property(nearMiss, (text) => (normalize(text) !== undefined) === (isIP(text) !== 0)),
      { numRuns: 500, examples: [["1:2:3:4:5:6:7::"], ["::2:3:4:5:6:7:8"], ["1:2:3:4:5:6:7:8:"]] },
    );
    const address = fc.array(fc.constantFrom("8000", "8001"), { minLength: 8, maxLength: 8 });
    const check = (first: string[], second: string[], bits: number) => {
      const list = new BlockList();
      list.addSubnet(second.join(":"), bits, "ipv6");
      expect(inRange(first.join(":"), `${second.join(":")}/${bits}`)).toBe(
        list.check(first.join(":"), "ipv6"),
      );
    };
    fc.assert(fc.property(address, address, fc.nat(128), check), { numRuns: 100 });
  });
});
