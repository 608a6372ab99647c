import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CLI, createProject, exec, scratchFolder } from "#testing/project";
import { listFiles } from "./listing.js";

const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd });

test("without git, and in .exptignore files, the rules leave out what git's do", () => {
  const folder = scratchFolder();
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  const homes = ["", "[id]/", "[id]/build/"];
  for (const home of homes)
    for (const name of ["a.js", "b.ts", "build/a.js", "Build/c.js"]) write(home + name, "");
  git(folder, "init", "-q");
  const listed = () => listFiles([folder]).files.filter((file) => !file.endsWith("ignore"));
  const patterns = [
    "build/",
    "/build",
    "build/*",
    "Build",
    "*.js",
    "/a.js",
    "build/a.js",
    "**/b.ts",
    "*",
    "*/",
    "# a.js",
  ];
  const line = fc
    .tuple(fc.constantFrom("", "!"), fc.constantFrom(...patterns))
    .map((parts) => parts.join(""));
  const ignoreFile = fc.array(line, { maxLength: 3 }).map((lines) => lines.join("\r\n"));

  fc.assert(
    fc.property(fc.tuple(ignoreFile, ignoreFile, ignoreFile), (texts) => {
      homes.forEach((home, at) => write(`${home}.gitignore`, texts[at]));
      const byGit = listed();
      renameSync(join(folder, ".git"), join(folder, ".yarn"));
      const byWalking = listed();
      renameSync(join(folder, ".yarn"), join(folder, ".git"));
      for (const home of homes)
        renameSync(join(folder, home, ".gitignore"), join(folder, home, ".exptignore"));
      const byOurFiles = listed();
      for (const home of homes) rmSync(join(folder, home, ".exptignore"));
      expect({ byWalking, byOurFiles }).toEqual({ byWalking: byGit, byOurFiles: byGit });
    }),
    { seed: 1, numRuns: 60 },
  );
});

async function repository(code) {
  const project = createProject({
    ".gitignore": "node_modules\nbuild/\n",
    "experiments.json": { experiments: { map: { cohorts: ["old", "big"] } } },
    "Build/page.js": code,
  });
  await project.cli();
  git(project.folder, "init", "-q");
  git(project.folder, "add", ".");
  git(project.folder, "commit", "-qm", "Start");
  return project;
}

test("in a sparse checkout retire refuses and check warns, and both name the paths", async () => {
  const project = await repository('user.inCohort("map", "big");');
  git(project.folder, "sparse-checkout", "set", "src");
  const stderr = expect.stringMatching(/not checked out.*"Build\/page\.js"/);
  expect(await project.cli("retire", "map", "--winner", "big", "--write")).toMatchObject({ code: 1, stderr });
  expect(project.read("experiments.json")).toContain('"map"');
  expect(await project.cli("check")).toMatchObject({ code: 0, stderr });
  project.write(".exptignore", "Build/");
  expect((await project.cli("check")).stderr).not.toContain("not checked out");
});

test("says so when git refuses the repository, and still reads its files", async () => {
  const project = await repository('user.inCohort("map", "bgi");');
  const env = {
    ...process.env,
    GIT_TEST_ASSUME_DIFFERENT_OWNER: "1",
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_CONFIG_GLOBAL: project.path("none"),
  };
  const { stderr } = await exec(process.execPath, [CLI, "check"], { cwd: project.folder, env });
  expect(stderr).toMatch(/warning: Git did not list .*dubious ownership/);
  expect(stderr).toContain('Build/page.js:1:22 There is no cohort "bgi"');
});
