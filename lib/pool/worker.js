/** Stands in for the build's worker.js when the package runs from its source, since a new thread cannot load TypeScript. */

import { register } from "tsx/esm/api";

register();

export default (await import("./inside/serve.ts")).default;
