/** Loads a program into the two WebAssembly sandboxes. Neither is given a limit, which can only help them. */

import { loadPeer } from "../section.js";
import type { Program, Run } from "./program.js";

interface QuickJs {
  getQuickJS(): Promise<{ newContext(): QuickJsContext }>;
}

interface QuickJsContext {
  readonly undefined: object;
  evalCode(source: string): object;
  callFunction(callee: object, receiver: object, argument: object): object;
  unwrapResult(result: object): { consume<T>(read: (handle: object) => T): T };
  newNumber(value: number): object;
  dump(handle: object): number | string;
}

interface Wasmoon {
  readonly LuaFactory: new () => { createEngine(): Promise<{ doStringSync(source: string): Run }> };
}

export async function inQuickJs({ javascript }: Program): Promise<Run> {
  const peer = await loadPeer<QuickJs>("quickjs-emscripten");
  const context = (await peer.getQuickJS()).newContext();
  const run = context.unwrapResult(context.evalCode(`(${javascript.toString()})()`));
  return (size) =>
    context
      .unwrapResult(context.callFunction(run, context.undefined, context.newNumber(size)))
      .consume((result) => context.dump(result));
}

export async function inWasmoon({ lua }: Program): Promise<Run> {
  const { LuaFactory } = await loadPeer<Wasmoon>("wasmoon");
  return (await new LuaFactory().createEngine()).doStringSync(`${lua}\nreturn run`);
}
