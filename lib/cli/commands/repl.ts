/** `avascript repl`: reads entries from standard input, and runs each as soon as it is whole. */

import { printable } from "../../diagnostics/format.js";
import { InputError } from "../../diagnostics/input-error.js";
import { Session } from "../../tools/repl/session.js";
import { EXIT, UsageError, type Command, type Invocation } from "../command.js";
import { COMPILE_FLAGS, runFlags } from "../flags.js";
import { INTERRUPTED, isInterruption, type Completer, type Lines } from "../lines.js";
import { Output } from "../output.js";
import { openWorkspace } from "../project.js";
import { reportDiagnostics, reportError } from "../report.js";
import type { Terminal } from "../terminal.js";

export const repl: Command = {
  name: "repl",
  operands: "",
  summary: "Try Ava a line at a time",
  flags: { ...COMPILE_FLAGS, ...runFlags("lifted") },
  execute,
};

const HELP = `Type an expression, a statement, a definition or an import.
  :type CODE    Show the type of some code, without running it
  :forget NAME  Drop a variable or a definition
  :{ and :}     Take the lines between them as one entry
  :help         Show this help
  :quit         Leave, as Ctrl-D does
Tab completes a name. Ctrl-C drops an unfinished entry, or stops one that is running.`;

const BREAKS_EARLIER_ENTRY =
  "That would break an earlier definition, so nothing has changed. Enter both between :{ and :}, or :forget it.\n";

async function execute(invocation: Invocation): Promise<number> {
  const { operands, terminal } = invocation;
  if (operands.length > 0) throw new UsageError("`repl` takes no file. To run one, use `avascript run`.");
  const workspace = await openWorkspace(invocation, ["-"], "once");
  const lines = terminal.openLines();
  try {
    const output = new Output(terminal.print);
    const session: Session = new Session({
      ...workspace,
      options: { seed: workspace.seed, print: output.print },
      interruptibly: lines.interruptibly,
      report(diagnostics, breaksEarlierEntry) {
        reportDiagnostics(diagnostics, session.sources, terminal);
        if (breaksEarlierEntry) terminal.printError(BREAKS_EARLIER_ENTRY);
      },
    });
    if (lines.isInteractive) terminal.print("Ava. Type :help for help, and Ctrl-D to leave.\n");
    let hasFailed = false;
    for await (const text of entriesOf(lines, session)) {
      if (/^\s*:(?:q|quit|exit)\s*$/.test(text)) break;
      if (!(await obey(text, session, output, terminal))) hasFailed = true;
    }
    // A person has seen each error already, but a pipeline has only the exit code.
    return hasFailed && !lines.isInteractive ? EXIT.failure : EXIT.success;
  } finally {
    lines.close();
  }
}

async function* entriesOf(lines: Lines, session: Session): AsyncGenerator<string> {
  let pending: string[] = [];
  let isGrouped = false;
  for (;;) {
    const line = await lines.next(pending.length > 0 || isGrouped ? "...> " : "ava> ", (typed) =>
      complete(session, pending, typed),
    );
    if (line === undefined) break;
    if (line === INTERRUPTED) [pending, isGrouped] = [[], false];
    else if (pending.length === 0 && line.trim() === ":{") isGrouped = true;
    else {
      if (isGrouped && line.trim() === ":}") isGrouped = false;
      else pending.push(line);
      const text = pending.join("\n");
      if (isGrouped || (!COMMAND.test(text) && session.isUnfinished(text))) continue;
      pending = [];
      if (text.trim() !== "") yield text;
    }
  }
  if (pending.length > 0) yield pending.join("\n");
}

const COMMAND = /^\s*:(\w+)(.*)$/s;

const COMMANDS = [":type ", ":forget ", ":help", ":quit"];
const INDENT = "    ";

/** `pending` are the entry's earlier lines. */
function complete(session: Session, pending: readonly string[], line: string): ReturnType<Completer> {
  if (line.trim() === "") return [[INDENT], ""];
  if (/^:\w*$/.test(line)) return [COMMANDS.filter((command) => command.startsWith(line)), line];
  const code = COMMAND.exec(line)?.[2] ?? line;
  const { words, typed } = session.complete([...pending, code].join("\n"));
  // A name in backticks may hold what would control the terminal.
  return [words.filter((word) => printable(word) === word), typed];
}

/** Gives whether it went well. */
async function obey(text: string, session: Session, output: Output, terminal: Terminal): Promise<boolean> {
  try {
    const reply = await replyTo(text, session);
    output.endLine();
    for (const line of reply ?? []) output.printLine(printable(line));
    return reply !== undefined;
  } catch (error) {
    output.endLine();
    if (isInterruption(error)) terminal.printError("\nInterrupted.\n");
    else reportError(error, session.sources, terminal);
    return false;
  }
}

async function replyTo(text: string, session: Session): Promise<string[] | undefined> {
  const [, command, rest = ""] = COMMAND.exec(text) ?? [];
  if (command === undefined) return session.enter(text);
  if (command === "type" || command === "t") return session.showType(rest.trim());
  if (command === "forget") return session.forget(rest.trim());
  if (command === "help") return HELP.split("\n");
  throw new InputError(`There is no command \`:${command}\`. Try \`:help\`.`);
}
