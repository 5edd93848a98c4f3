#!/usr/bin/env node
/** The `avascript` executable. */

import { EXIT } from "./command.js";
import { main } from "./main.js";
import { reportProblem } from "./report.js";
import { processTerminal } from "./terminal.js";

/** What a host module has left open, such as its database, gets this long to finish. */
const LINGER_MS = 200;

const terminal = processTerminal();

function reportStall(): void {
  reportProblem("The host module waits for a promise that nothing is left to settle.", terminal);
  process.exit(EXIT.failure);
}

process.once("beforeExit", reportStall);
process.exitCode = await main(process.argv.slice(2), terminal);
process.off("beforeExit", reportStall);
setTimeout(() => process.exit(), LINGER_MS).unref();
