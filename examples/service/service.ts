/**
 * A rules service on loopback. It keeps rules in memory, and takes a tenant's word for who it is.
 *
 *     PUT  /tenants/TENANT/rules/RULE           the rule's text
 *     POST /tenants/TENANT/rules/RULE/run       { "order": … }
 *     POST /tenants/TENANT/rules/RULE/explain   { "order": … }
 */

import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { AvaError, BoundaryError, CompileError, formatError, LimitError } from "avascript";
import { createPool, type PoolOf, type PoolRunOptions } from "avascript/pool";
import { formatExplanation } from "avascript/tools";
import type rules from "./host.js";
import { TooManyCalls, Turns } from "./turns.js";

export interface Service {
  readonly url: string;
  close(): Promise<void>;
}

type Answer = readonly [status: number, body: object];

const ROUTE = /^\/tenants\/([\w-]{1,64})\/rules\/([\w-]{1,64})(\/run|\/explain)?$/;
const MAX_BODY_BYTES = 100_000;

export async function startService({ workers = 2, port = 0 } = {}): Promise<Service> {
  const pool = createPool<typeof rules>(new URL("host.ts", import.meta.url), { workers, heapMb: 256 });
  await pool.ready();
  const book = new RuleBook(pool);
  const server = createServer((request, response) => {
    const caller = new AbortController();
    response.once("close", () => {
      if (!response.writableEnded) caller.abort();
    });
    void answer(book, request, caller.signal)
      .catch((error: unknown) => refusalFor(error))
      .then(([status, body]) => {
        response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
      });
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      await once(server.close(), "close");
      await pool.close();
    },
  };
}

async function answer(book: RuleBook, request: IncomingMessage, signal: AbortSignal): Promise<Answer> {
  const [, tenant, name, action] = ROUTE.exec(request.url ?? "") ?? [];
  if (tenant === undefined || name === undefined) return problem(404, "There is no such path.");
  const method = action === undefined ? "PUT" : "POST";
  if (request.method !== method) return problem(405, `Use ${method} here.`);
  const body = await bodyOf(request);
  if (body === undefined) return problem(413, `A request may have ${MAX_BODY_BYTES} bytes at most.`);
  const rule = { tenant, name, signal };
  if (action === undefined) return book.save(rule, body);
  // The pool checks the inputs against the host module's declarations.
  return book.judge(rule, JSON.parse(body) as never, action === "/explain");
}

interface RuleRequest {
  readonly tenant: string;
  readonly name: string;
  readonly signal: AbortSignal;
}

class RuleBook {
  private readonly sources = new Map<string, string>();
  private readonly turns = new Turns();

  constructor(private readonly pool: PoolOf<typeof rules>) {}

  async save(rule: RuleRequest, source: string): Promise<Answer> {
    const mistakes = await this.inTurn(rule, (options) =>
      this.pool.check(source, { ...options, strict: true }),
    );
    if (mistakes.length > 0) return refusalFor(new CompileError(mistakes), source);
    this.sources.set(`${rule.tenant}/${rule.name}`, source);
    return [200, { saved: rule.name }];
  }

  async judge(rule: RuleRequest, inputs: never, explains: boolean): Promise<Answer> {
    const source = this.sources.get(`${rule.tenant}/${rule.name}`);
    if (source === undefined) return problem(404, `There is no rule ${rule.name}.`);
    try {
      if (!explains)
        return [
          200,
          { result: await this.inTurn(rule, (options) => this.pool.run(source, inputs, options)) },
        ];
      const explanation = await this.inTurn(rule, (options) => this.pool.explain(source, inputs, options));
      return [200, { ...explanation, text: formatExplanation(explanation) }];
    } catch (error) {
      return refusalFor(error, source);
    }
  }

  /** These rules have no effects, so a call that lost its worker can safely be made again. */
  private inTurn<T>(
    { tenant, name, signal }: RuleRequest,
    call: (options: PoolRunOptions) => Promise<T>,
  ): Promise<T> {
    const options = { name: `${name}.ava`, signal };
    return this.turns.take(tenant, () =>
      call(options).catch((error: unknown) => {
        if (error instanceof LimitError && error.code === "worker-lost") return call(options);
        throw error;
      }),
    );
  }
}

/** Undefined if it is too long. */
async function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

function refusalFor(error: unknown, source?: string): Answer {
  if (error instanceof TooManyCalls) return problem(429, error.message);
  if (error instanceof SyntaxError) return problem(400, `The body is not JSON: ${error.message}`);
  if (!(error instanceof AvaError)) {
    console.error(error);
    return problem(500, "The service has failed.");
  }
  const isOurs = ["queue-full", "worker-lost", "pool-closed"].includes(error.code);
  return [
    isOurs ? 503 : error instanceof BoundaryError ? 400 : 422,
    { error, text: formatError(error, source) },
  ];
}

function problem(status: number, text: string): Answer {
  return [status, { text }];
}
