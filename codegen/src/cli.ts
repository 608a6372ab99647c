import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { Argument, Command, CommanderError, Option } from "commander";
import type { GenerateOptions } from "./commands/generate.js";
import { run } from "./commands/run.js";
import { DEFAULT_OUT } from "./emit/location.js";
import { DEFAULT_SETTINGS } from "./settings/file/read.js";
import type { Format, Report } from "./support/problems.js";
import { withProgress } from "./support/progress.js";
import { nearest } from "./support/words.js";

const { version } = createRequire(import.meta.url)("../package.json") as { version: string };

/** What the commands that can take long show on a terminal meanwhile. */
const TITLES: Partial<Record<string, string>> = {
  check: "Checking the code",
  usages: "Looking for uses",
  retire: "Reading the code",
  diff: "Comparing the settings",
};

const settingsArgument = (): Argument =>
  new Argument("[settings]", "the settings file").default(DEFAULT_SETTINGS);
const settingsOption = (): Option =>
  new Option("--settings <file>", "the settings file").default(DEFAULT_SETTINGS);
const outOption = (): Option =>
  new Option(
    "--out <file>",
    `the generated file, in TypeScript or JavaScript (default: the one that exists, or ${DEFAULT_OUT})`,
  );
const jsonOption = (): Option =>
  new Option("--json <file>", "the compiled settings as JSON, for a server or a CDN");
const envOption = (description: string, standard = "nothing replaced"): Option =>
  new Option("--env <name>", `${description} (default: ${standard})`);
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const projectOption = (): Option =>
  new Option(
    "--project <tsconfig>",
    "a TypeScript project to type-check; may be repeated (default: tsconfig.json, if there is one)",
  ).argParser(collect);

/** Runs the command line, and returns the exit code. */
export async function main(argv: string[]): Promise<number> {
  let exitCode = 0;
  const program = new Command("expt-codegen")
    .description("Type-safe A/B experiments from one settings file.")
    .version(version)
    .exitOverride();

  const command = (name: string, description: string, isDefault = false): Command =>
    program
      .command(name, { isDefault })
      .description(description)
      .addOption(
        new Option("--format <format>", "how to report").choices(["text", "json", "github"]).default("text"),
      );

  /** Commander calls an action with its arguments, its options and then the command. Only the one that runs is loaded. */
  const reporting =
    <Args extends unknown[]>(load: () => Promise<(...args: Args) => Report | Promise<Report>>) =>
    async (...args: unknown[]): Promise<void> => {
      const { format } = args.at(-2) as { format: Format };
      const title = TITLES[(args.at(-1) as Command).name()];
      exitCode = await run(format, () => withProgress(title, async () => (await load())(...(args as Args))));
    };

  command("init", "write a starter settings file and package scripts").action(
    reporting(async () => (await import("./commands/init.js")).init),
  );

  command("generate", "write the types and the compiled settings", true)
    .addArgument(settingsArgument())
    .addOption(outOption())
    .addOption(jsonOption())
    .addOption(envOption("the environment of the --json file"))
    .addOption(new Option("--watch", "generate again whenever the settings change").conflicts("check"))
    .option("--check", "write nothing, and fail if a file is stale")
    .action(async (file: string, options: GenerateOptions & { watch?: boolean }, self: Command) => {
      // A misspelt command arrives here as the name of a file.
      const meant =
        /^\w+$/.test(file) &&
        !existsSync(file) &&
        nearest(
          file,
          program.commands.map((known) => known.name()),
        );
      if (meant) self.error(`error: there is no command or file "${file}". Did you mean "${meant}"?`);
      const { generate, watch } = await import("./commands/generate.js");
      if (options.watch) await watch(file, options);
      else exitCode = await run(options.format, () => generate(file, options));
    });

  command("check", "the CI gate: valid settings, a fresh generated file, no wrong name and no type errors")
    .addArgument(settingsArgument())
    .addOption(outOption())
    .addOption(jsonOption())
    .addOption(envOption("the environment of the --json file"))
    .addOption(projectOption())
    .option("--strict", "fail on warnings too")
    .action(reporting(async () => (await import("./commands/check.js")).check));

  command("explain", "say why a user gets a cohort")
    .argument("<experiment>")
    .requiredOption("--user <id>", "the user's id")
    .option("--attr <name=value>", "an attribute of the user; may be repeated", collect, [])
    .option(
      "--target <name=value>",
      "one of the variationTargetingVariables, which only whitelists see",
      collect,
      [],
    )
    .addOption(settingsOption())
    .addOption(envOption("the environment to decide in"))
    .action(reporting(async () => (await import("./commands/explain.js")).explain));

  command("diff", "say what share of users a change would move")
    .argument("[old]", "the settings before; with --base, the working file")
    .argument("[new]", "the settings after")
    .option("--base <ref>", "compare the working file with this git revision")
    .option("--fail-on-switch", "fail if users would switch cohort, or move between members of a group")
    .addOption(envOption("the environment to compare", "all"))
    .action(reporting(async () => (await import("./commands/diff.js")).diff));

  command("rebalance", "change weights or traffic, and move the fewest users")
    .argument("<experiment>")
    .argument("[cohort=weight...]", "a weight for each cohort; one that is left out gets no buckets")
    .option("--traffic <percent>", "the new total traffic")
    .option(
      "--drop <cohort>",
      "take a cohort off the list, so that its stored users lose it; may be repeated",
      collect,
    )
    .addOption(settingsOption())
    .action(reporting(async () => (await import("./commands/rebalance.js")).rebalance));

  command("usages", "list where experiments are used")
    .argument("[experiment]", "only this one")
    .addOption(projectOption())
    .addOption(settingsOption())
    .addOption(outOption())
    .action(reporting(async () => (await import("./commands/usages.js")).usages));

  command("retire", "remove an experiment from the code and the settings, keeping its winner")
    .argument("<experiment>")
    .requiredOption("--winner <cohort>", "the cohort that everybody gets")
    .option("--write", "change the files; without it, show the diff")
    .option("--everyone", "give the winner to users outside the audience or the requirements too")
    .option("--allow-leftovers", "write even though something that may be a use is left")
    .addOption(settingsOption())
    .addOption(outOption())
    .addOption(jsonOption())
    .addOption(envOption("the environment of the --json file"))
    .addOption(projectOption())
    .action(reporting(async () => (await import("./commands/retire.js")).retire));

  command("import", "convert a VWO FullStack settings file")
    .argument("<file>", "the vendor's file")
    .option("--out <file>", "the settings file to write", DEFAULT_SETTINGS)
    .option("--force", "replace it if it exists")
    .action(reporting(async () => (await import("./commands/import.js")).importVendorFile));

  command("publish", "send the compiled settings to a server, with the token in EXPT_ADMIN_TOKEN")
    .addArgument(settingsArgument())
    .requiredOption("--url <url>", "the server's address")
    .addOption(envOption("the environment that this server is for"))
    .action(reporting(async () => (await import("./commands/publish.js")).publish));

  try {
    await program.parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? 0 : 2;
  }
}
