import type { Plugin, ResolvedConfig } from "vite";
import { attempt } from "./attempt.js";
import { databaseInPublicFolder, denyDatabase, exposedDatabase, isServerDatabase } from "./database.js";
import { checkOptions, type ExptOptions, type Job, jobOf } from "./options.js";
import { follow } from "./serve.js";

export type { ExptOptions };

/** Names none of Vite's types, so that it fits whichever Vite the app has, and this package needs none. */
export interface ExptPlugin {
  name: string;
}

/** A Vite plugin that generates before a build and on each save of the settings, and shows their errors in the overlay. */
export function expt(options: ExptOptions = {}): ExptPlugin {
  checkOptions(options);
  let config: ResolvedConfig;
  let job: Job;

  const plugin: Plugin = {
    name: "expt",
    enforce: "pre",
    apply: (_, { isPreview }) => !isPreview,

    async configResolved(resolved) {
      config = resolved;
      job = jobOf(config.root, options);
      if (config.command !== "serve") return;
      // The dev server lists its public folder before it calls any other hook.
      const failure = await attempt(job, config.logger);
      // A server that watches nothing, as in `vitest run`, would go on with the old settings.
      if (failure && config.server.watch === null) throw failure;
    },

    // An import can reach a file in ways that its URL does not show.
    load(id) {
      const file = id.replace(/[?#].*/s, "");
      if (isServerDatabase(file)) throw new Error(exposedDatabase(file));
    },

    async configureServer(server) {
      server.middlewares.use(denyDatabase(server.config));
      if (server.config.server.watch === null) return;
      const explainErrors = await follow(server, job);
      return () => void server.middlewares.use(explainErrors);
    },

    async buildStart() {
      if (config.command !== "build") return;
      const database = databaseInPublicFolder(config);
      if (database) throw new Error(`${exposedDatabase(database)} Move it out of ${config.publicDir}.`);
      this.addWatchFile(job.settings);
      const failure = await attempt(job, config.logger);
      if (failure) throw failure;
    },
  };
  return plugin;
}

export default expt;
