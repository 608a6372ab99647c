import { filesIn } from "../emit/language.js";
import { readIfPresent } from "../support/files.js";

/** `start` also runs in production, where this command is not installed, so it counts only with one of these. */
const DEV_SERVER =
  /\b(ng serve|(react-scripts|expo|craco) start|(next|nuxt|astro) dev|webpack[ -](serve|dev-server)|vue-cli-service serve|parcel|vite(?! preview))\b/;

const runsCodegen = (script: unknown): boolean =>
  typeof script === "string" && /\bexpt-codegen\b|\b(run|pnpm|yarn) experiments\b/.test(script);

const hasVitePlugin = (): boolean =>
  filesIn(".").some(
    (name) => name.startsWith("vite.config.") && readIfPresent(name)?.includes("expt-codegen/vite"),
  );

/** The package's scripts that would run or build the app with old settings. */
export function scriptsThatMissChanges(scripts: Record<string, unknown>): string[] {
  const hasPlugin = hasVitePlugin();
  return ["dev", "build", "start", "serve"].filter((name) => {
    const script = scripts[name];
    if (typeof script !== "string" || runsCodegen(script) || runsCodegen(scripts[`pre${name}`])) return false;
    // In `tsc -b && vite build` the plugin comes too late for the compiler.
    if (hasPlugin && /^vite\b/.test(script)) return false;
    return name === "dev" || name === "build" || DEV_SERVER.test(script);
  });
}
