/** Checks each entry's declarations against its report in api/. With `--update`, rewrites the reports instead. */

import { resolve } from "node:path";
import {
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
  type IConfigMessageReportingTable,
} from "@microsoft/api-extractor";

const REPORTS = {
  index: "avascript",
  regex: "avascript-regex",
  extensions: "avascript-extensions",
  tools: "avascript-tools",
  pool: "avascript-pool",
  codemirror: "avascript-codemirror",
};

const configPath = resolve("api-extractor.json");

for (const [entry, reportFileName] of Object.entries(REPORTS)) {
  const config = ExtractorConfig.loadFile(configPath);
  const declarations = `dist/types/${entry}.d.ts`;
  // The other entries mention the core's types, which are in the core's report.
  const fromCore: IConfigMessageReportingTable =
    entry === "index"
      ? {}
      : { "ae-forgotten-export": { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };
  const prepared = ExtractorConfig.prepare({
    configObject: {
      ...config,
      mainEntryPointFilePath: resolve(declarations),
      compiler: { overrideTsconfig: { ...config.compiler?.overrideTsconfig, files: [declarations] } },
      apiReport: { enabled: true, ...config.apiReport, reportFileName },
      messages: {
        ...config.messages,
        extractorMessageReporting: { ...config.messages?.extractorMessageReporting, ...fromCore },
      },
    },
    configObjectFullPath: configPath,
    packageJsonFullPath: resolve("package.json"),
  });
  const { succeeded } = Extractor.invoke(prepared, { localBuild: process.argv.includes("--update") });
  if (!succeeded) process.exitCode = 1;
}
