/** `ava.hash`: SHA-256, MurmurHash3, and buckets for rollouts. What they give must never change. */

import { sha256 } from "@noble/hashes/sha2.js";
import murmurhash from "murmurhash";
import type { Library } from "../../model/library-entries.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { charged } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { bytesOf, hexOf, type Data } from "./bytes.js";

export const HASH_NAMESPACES: Library = new Map([["ava.hash", hashEntries]]);

function hashEntries(): LibraryEntry[] {
  return [
    fn("sha256", "(data: String | Array[Byte]) => String", {
      doc: "The SHA-256 of the bytes, or of a text's UTF-8, as 64 lower-case hex digits. Linear.",
      example:
        'println(sha256("abc")) -- expect: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
      code: charged((meter, data: Data) => hexOf(meter, sha256(bytesOf(meter, data))), 100),
    }),
    fn("murmur3", "(data: String | Array[Byte], seed: UInt32 := 0) => UInt32", {
      doc: "MurmurHash3 in its x86 32-bit form, of the bytes or of a text's UTF-8. It is quick and even, but keeps no secret. Linear.",
      example: 'println(murmur3("hello")) -- expect: 613153351',
      code: charged((meter, data: Data, seed: number) => murmurhash.v3(bytesOf(meter, data), seed), 20),
    }),
    fn("bucket", "(text: String, count: Int32) => Int32", {
      doc: 'A number from 0 to `count - 1`, spread evenly over texts, so `bucket(user, 100) < 25` holds for a quarter of users. It is `murmur3(text) % count` in every release: the unsigned hash of the UTF-8, with seed 0. Put the name of a flag in the text, as in `"dark-mode:$user"`, so that each flag picks other users. A count below 1 is an `invalid-argument`. Linear.',
      example: 'println(bucket("hello", 100)) -- expect: 51',
      code: charged((meter, text: string, count: number) => {
        if (count < 1) throw invalidArgument("bucket", "a count of 1 or more", count);
        return murmurhash.v3(bytesOf(meter, text), 0) % count;
      }, 20),
    }),
  ];
}
