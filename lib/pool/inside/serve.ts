/** The entry of a worker thread. It loads the host module, and then answers each request with data, never by throwing. */

import { optionsOf } from "../../host/host-module.js";
import { DEFAULT_SETTINGS, RESERVE, type InnerRunOptions } from "../../host/run/options.js";
import { AvaError, type Engine, type Results } from "../../index.js";
import { loadHostModule } from "../../node/host-module.js";
import { explainAsync } from "../../tools/explain/explain.js";
import { pack, unpack } from "../packing.js";
import type { Reply, Request, Start, Started } from "../protocol.js";
import { Caller } from "./caller.js";
import { heapGuard } from "./heap.js";
import { Scripts } from "./scripts.js";

export { isEngine } from "../../node/host-module.js";

interface Worker {
  readonly scripts: Scripts;
  readonly caller: Caller;
  readonly reserve: (bytes: number) => void;
}

let answer: (request: Request) => Promise<Reply | Started>;

export default function serve(message: Start | Request): Promise<Reply | Started> {
  return message.kind === "start" ? start(message) : answer(message);
}

async function start(message: Start): Promise<Reply | Started> {
  try {
    const { host, owner } = await loadHostModule<{ default: typeof serve }>(
      new URL(message.hostUrl),
      "worker.js",
    );
    if (owner) {
      answer = owner.default;
      return await owner.default(message);
    }
    const { heapMb } = message;
    const worker = {
      scripts: new Scripts(host, heapMb),
      caller: new Caller(message),
      reserve: heapGuard(heapMb),
    };
    answer = (request) => replyTo(request, worker);
    warmUp(host.engine);
    return { timeMs: optionsOf(host).limits?.timeMs ?? DEFAULT_SETTINGS.timeMs };
  } catch (error) {
    return { error: dataOf(error) };
  }
}

async function replyTo(request: Request, { scripts, caller, reserve }: Worker): Promise<Reply> {
  const { kind, limits, seed, now, context } = request;
  const reply: Reply = {};
  const signal = caller.begin();
  try {
    if (kind === "check") return { value: pack(scripts.check(request), "diagnostics") };
    const script = scripts.compile(request);
    const given = unpack(request.given) as never;
    const options: InnerRunOptions = {
      limits,
      signal,
      seed,
      print: request.prints ? caller.print : undefined,
      clock: now === undefined ? undefined : (): number => now,
      context: context && unpack(context),
      onFinish: (usage) => (reply.usage = usage),
      [RESERVE]: reserve,
    };
    if (kind === "explain") {
      const { error, ...explanation } = await explainAsync(script, given, options);
      reply.value = pack(explanation, "explanation");
      if (error) reply.error = error.toJSON();
    } else {
      const result =
        kind === "run" ? script.runAsync(given, options) : script.callAsync(request.exported, given, options);
      reply.value = pack(await result, "result");
    }
  } catch (error) {
    reply.error = dataOf(error);
  } finally {
    caller.flush();
  }
  return reply;
}

/** Anything but an `AvaError` is our own bug, which piscina passes on. */
function dataOf(error: unknown): ReturnType<AvaError["toJSON"]> {
  if (error instanceof AvaError) return error.toJSON();
  throw error;
}

const WARM_UP = `mut total := 0.5
for n in {1, 2, 3}.map(n => n * 2)
    if n > 2 && "$n" != "" then total += 1 end if
end for
total`;

/** The first script that a thread compiles takes many times as long as the next, so it should be nobody's. */
function warmUp(engine: Engine<Results>): void {
  try {
    engine.compile(WARM_UP, { strict: false }).run();
  } catch (error) {
    // The host's limits may be too tight for it.
    if (!(error instanceof AvaError)) throw error;
  }
}
