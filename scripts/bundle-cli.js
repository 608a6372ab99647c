// Finding and linking 150 small modules takes longer than generating does, so that path is built into one file.
import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const DIST = "codegen/dist";

/** Other commands load as tsc wrote them. They and the bundle must throw one and the same `ProblemsFound`. */
const leaveOut = {
  name: "leave-out",
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/commands\// }, ({ path, kind }) =>
      kind === "dynamic-import" && path !== "./commands/generate.js" ? { path, external: true } : undefined,
    );
    onResolve({ filter: /\/problems\.js$/ }, () => ({ path: "./support/problems.js", external: true }));
  },
};

/** Puts the licence of a package that is copied in, wholly or in part, into `dist/vendor`. */
function keepLicence(folder) {
  const target = join(DIST, "vendor", folder.split("node_modules/").at(-1));
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${folder} has no licence file, so it cannot be copied in.`);
  mkdirSync(target, { recursive: true });
  copyFileSync(join(folder, licence), join(target, "LICENSE"));
}

export async function bundleCli() {
  const { metafile } = await build({
    absWorkingDir: process.cwd(),
    entryPoints: [join(DIST, "cli.js")],
    outfile: join(DIST, "cli.bundle.js"),
    bundle: true,
    platform: "node",
    format: "esm",
    mainFields: ["module", "main"],
    external: ["commander"],
    plugins: [leaveOut],
    metafile: true,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  new Set(folders).forEach(keepLicence);

  // recheck's build for browsers is its JavaScript engine alone, without 58 MB of Java and native code.
  keepLicence("node_modules/recheck");
  copyFileSync("node_modules/recheck/lib/browser.js", join(DIST, "vendor/recheck/index.cjs"));
}
