/**
 * The optional parts of the standard library. Turn them all on with {@link all}, or list those that you want, and a
 * bundler leaves out the rest. Scripts need no import to use them.
 * @packageDocumentation
 */

import { extensionOf, type Extension } from "./host/extension.js";
import { regex } from "./regex.js";
import { ENCODING_NAMESPACES } from "./stdlib/extensions/encoding.js";
import { HASH_NAMESPACES } from "./stdlib/extensions/hash.js";
import { IP_NAMESPACES } from "./stdlib/extensions/ip.js";
import { SEMVER_NAMESPACES } from "./stdlib/extensions/semver.js";
import { URL_NAMESPACES } from "./stdlib/extensions/url.js";

export { regex, type Extension };

/**
 * Base64 and hex: `base64_encode(text)`, `hex_decode(text)` and their kin.
 * @public
 */
export const encoding: Extension = /* @__PURE__ */ extensionOf(ENCODING_NAMESPACES);

/**
 * `sha256(text)`, `murmur3(text)`, and `bucket(text, count)` for rollouts.
 * @public
 */
export const hash: Extension = /* @__PURE__ */ extensionOf(HASH_NAMESPACES);

/**
 * The type `Url`, query parameters and percent-encoding. Nothing is fetched.
 * @public
 */
export const url: Extension = /* @__PURE__ */ extensionOf(URL_NAMESPACES);

/**
 * The type `Version`, and `satisfies(version, range)` for the ranges of npm.
 * @public
 */
export const semver: Extension = /* @__PURE__ */ extensionOf(SEMVER_NAMESPACES);

/**
 * `ip_in_range(address, range)` and its kin, for IPv4 and IPv6.
 * @public
 */
export const ip: Extension = /* @__PURE__ */ extensionOf(IP_NAMESPACES);

/**
 * Every extension: `createEngine({ extensions: all })`. A later release may add to them.
 * @public
 */
export const all: readonly Extension[] = /* @__PURE__ */ Object.freeze([
  regex,
  encoding,
  hash,
  url,
  semver,
  ip,
]);
