/** The text of `--help`, made from the commands' own declarations. */

import type { Command, Flags } from "./command.js";

export function generalHelp(commands: readonly Command[], flags: Flags): string {
  const list = table(commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary]));
  const more = "`avascript COMMAND --help` lists the options of a command.";
  return `Usage: avascript COMMAND [OPTIONS]\n\nCommands:\n${list}\nOptions:\n${flagTable(flags)}\n${more}\n`;
}

export function commandHelp({ name, operands, summary, flags }: Command, common: Flags): string {
  const about = `${summary}.${operands === "" ? "" : " Write `-` for standard input."}`;
  const usage = `avascript ${name} [OPTIONS] ${operands}`.trimEnd();
  return `Usage: ${usage}\n\n${about}\n\nOptions:\n${flagTable({ ...flags, ...common })}`;
}

function flagTable(flags: Flags): string {
  return table(
    Object.entries(flags).map(([name, { short, value, help }]) => [
      `${short === undefined ? "    " : `-${short}, `}--${name} ${value ?? ""}`,
      help,
    ]),
  );
}

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}\n`).join("");
}
