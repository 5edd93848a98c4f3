#!/usr/bin/env node
/** The `avascript` executable. */

import { main } from "./main.js";
import { processTerminal } from "./terminal.js";

process.exitCode = await main(process.argv.slice(2), processTerminal());
