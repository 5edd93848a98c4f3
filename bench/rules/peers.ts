/** Loads a rule into each peer. None is given a limit, which can only help them. */

import { loadPeer } from "../section.js";
import type { Matcher, Order, Rule } from "./orders.js";

type Evaluate = (data: { order: Order }) => unknown;

interface JsonLogic {
  readonly LogicEngine: new () => { build(rule: object): Evaluate };
}

interface CelEnvironment {
  registerVariable(name: string, type: string): this;
  registerFunction(signature: string, code: (list: number[]) => number): this;
  parse(source: string): Evaluate;
}

interface Handle {
  consume<T>(read: (handle: Handle) => T): T;
}

interface QuickJsContext {
  readonly undefined: Handle;
  evalCode(source: string): object;
  callFunction(callee: Handle, receiver: Handle, argument: Handle): object;
  unwrapResult(result: object): Handle;
  newString(text: string): Handle;
  dump(handle: Handle): unknown;
}

export async function inJsonLogic({ jsonLogic }: Rule): Promise<Matcher> {
  const { LogicEngine } = await loadPeer<JsonLogic>("json-logic-engine");
  const evaluate = new LogicEngine().build(jsonLogic);
  return (order) => evaluate({ order });
}

export async function inCel({ cel }: Rule): Promise<Matcher> {
  const evaluate = (await celEnvironment()).parse(cel);
  return (order) => evaluate({ order });
}

/** CEL has no sum of its own, so it is lent a native one. */
export async function celEnvironment(): Promise<CelEnvironment> {
  const { Environment } = await loadPeer<{ Environment: new () => CelEnvironment }>("@marcbachmann/cel-js");
  return new Environment()
    .registerVariable("order", "map")
    .registerFunction("list<dyn>.sum(): double", (list) => list.reduce((sum, item) => sum + item, 0));
}

/** The order crosses as JSON text, in one call. */
export async function inQuickJs({ javascript }: Rule): Promise<Matcher> {
  const peer = await loadPeer<{ getQuickJS(): Promise<{ newContext(): QuickJsContext }> }>(
    "quickjs-emscripten",
  );
  const context = (await peer.getQuickJS()).newContext();
  const source = `((rule) => (text) => rule(JSON.parse(text)))(${javascript.toString()})`;
  const rule = context.unwrapResult(context.evalCode(source));
  return (order) =>
    context
      .newString(JSON.stringify(order))
      .consume((text) => context.unwrapResult(context.callFunction(rule, context.undefined, text)))
      .consume((result) => context.dump(result));
}
