/** Reads the command line, and hands it to one of the commands. A new command goes in commands/, and is listed here. */

import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { InputError } from "../diagnostics/input-error.js";
import { AvaError } from "../index.js";
import { loadHostModule } from "../node/host-module.js";
import { ownPackage } from "../node/packages.js";
import { EXIT, UsageError, type Command, type Flags, type Invocation } from "./command.js";
import { check } from "./commands/check.js";
import { doc } from "./commands/doc.js";
import { emit } from "./commands/emit.js";
import { repl } from "./commands/repl.js";
import { evaluate, run } from "./commands/run.js";
import { test } from "./commands/test.js";
import { commandHelp, generalHelp } from "./help.js";
import { reportProblem } from "./report.js";
import type { Terminal } from "./terminal.js";

export { isEngine } from "../node/host-module.js";

const COMMANDS: readonly Command[] = [run, evaluate, repl, check, test, doc, emit];

const COMMON_FLAGS: Flags = {
  help: { short: "h", help: "Show this help" },
  version: { short: "v", help: "Show the version" },
};

/** Gives the exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  const command = COMMANDS.find(({ name }) => name === args[0]);
  const flags = { ...command?.flags, ...COMMON_FLAGS };
  try {
    if (!command) refuseUnknownCommand(args[0]);
    const invocation = parse(args.slice(command ? 1 : 0), flags, terminal);
    if (invocation.flags.has("help") || args[0] === "help") {
      const topic = command ?? COMMANDS.find(({ name }) => name === args[1]);
      terminal.print(topic ? commandHelp(topic, COMMON_FLAGS) : generalHelp(COMMANDS, COMMON_FLAGS));
    } else if (invocation.flags.has("version")) terminal.print(`${ownPackage().version}\n`);
    else if (command) {
      const path = invocation.flags.get("host");
      if (path === undefined) return await command.execute(invocation);
      const { host, owner } = await loadHostModule<{ main: typeof main }>(pathToFileURL(path), "command.js");
      return await (owner ? owner.main(args, terminal) : command.execute({ ...invocation, host }));
    } else {
      terminal.printError(generalHelp(COMMANDS, COMMON_FLAGS));
      return EXIT.usage;
    }
    return EXIT.success;
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof InputError || error instanceof AvaError))
      throw error;
    reportProblem(error.message, terminal);
    if (!(error instanceof UsageError)) return EXIT.failure;
    terminal.printError(`Try \`avascript ${command ? `${command.name} ` : ""}--help\`.\n`);
    return EXIT.usage;
  }
}

function refuseUnknownCommand(word: string | undefined): void {
  if (word === undefined || word === "help" || word.startsWith("-")) return;
  const advice = word.endsWith(".ava") ? ` To run it, write \`avascript run ${word}\`.` : "";
  throw new UsageError(`\`${word}\` is not a command.${advice}`);
}

/** Anything else that starts with a dash, such as `-1 + 2`, is an operand. */
const OPTION = /^(?:--|-[a-z]+|--[a-z][\w-]*(?:=.*)?)$/is;

function parse(args: string[], known: Flags, terminal: Terminal): Invocation {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short }]) => [
      name,
      {
        type: value === undefined ? "boolean" : "string",
        ...(short === undefined ? {} : { short }),
      } as const,
    ]),
  );
  // Not strict, so that the messages are ours.
  const masked = args.map((arg) => (OPTION.test(arg) ? arg : "operand"));
  const { tokens } = parseArgs({ args: masked, options, strict: false, tokens: true });
  const operands: string[] = [];
  const given: [name: string, value: string][] = [];
  for (const token of tokens) {
    if (token.kind === "positional") operands.push(args[token.index] ?? "");
    if (token.kind !== "option") continue;
    const flag = Object.hasOwn(known, token.name) ? known[token.name] : undefined;
    if (!flag)
      throw new UsageError(`\`${token.rawName}\` is not an option. Put \`--\` before an argument like it.`);
    if ((flag.value === undefined) !== (token.value === undefined)) {
      throw new UsageError(
        `\`${token.rawName}\` ${flag.value === undefined ? "takes no value" : "needs a value"}.`,
      );
    }
    given.push([token.name, (token.inlineValue === false ? args[token.index + 1] : token.value) ?? ""]);
  }
  const valuesOf = (flag: string): string[] =>
    given.flatMap(([name, value]) => (name === flag ? [value] : []));
  return { operands, flags: new Map(given), valuesOf, terminal };
}
