import { chmodSync, renameSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { CLI, createProject, exec, scratchFolder } from "#testing/project";
import { diff } from "../commands/diff.js";

const settings = (cohorts, description) => ({ experiments: { e: { description, cohorts } } });
const [BEFORE, SWITCHED] = [settings(["a", "b"]), settings(["b", "a"])];
/** Too unlike `BEFORE` for git to see a move. */
const REWRITTEN = settings(["b", "a"], "A long story. ".repeat(100));
const IDENTITY = ["-c", "user.name=test", "-c", "user.email=test@example.com"];

async function repository(files = {}) {
  const project = createProject({ ".gitignore": "node_modules", "app/experiments.json": BEFORE, ...files });
  async function git(...args) {
    const { code, output } = await exec("git", [...IDENTITY, ...args], { cwd: project.folder });
    expect(code, output).toBe(0);
  }
  await git("init");
  await git("add", "-A");
  await git("commit", "-m", "Start");
  await git("tag", "start");
  const gate = (file) => diff(project.path(file), undefined, { base: "start", failOnSwitch: true });
  return { ...project, git, gate };
}

const SWITCH = [{ severity: "error", message: expect.stringContaining("100% of all users would switch") }];

it.each([
  ["at the top", "", "app/experiments.json"],
  ["in the settings' folder", "cd app &&", ""],
])("a hook of a linked worktree that runs %s stops a switch", async (_, enter, file) => {
  const { git, write, path } = await repository();
  await git("worktree", "add", "linked");
  const command = `"${process.execPath}" "${CLI}" diff ${file} --base HEAD --fail-on-switch`;
  write(".git/hooks/pre-commit", `#!/bin/sh\n${enter} ${command}\n`);
  chmodSync(path(".git/hooks/pre-commit"), 0o755);
  write("linked/app/experiments.json", SWITCHED);
  expect(await exec("git", [...IDENTITY, "commit", "-am", "Switch"], { cwd: path("linked") })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("would switch"),
  });
});

it("follows GIT_DIR where the work tree has no .git", async ({ onTestFinished }) => {
  const { folder, gate, write, path } = await repository();
  const elsewhere = `${scratchFolder()}/repository`;
  renameSync(path(".git"), elsewhere);
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("GIT_DIR", elsewhere).stubEnv("GIT_WORK_TREE", folder);
  write("app/experiments.json", SWITCHED);
  expect(gate("app/experiments.json").problems).toMatchObject(SWITCH);
});

it.each([
  ["app/experiments.json", "tests é.jsonc", "tests é.jsonc"],
  ["app", "web", "web/experiments.json"],
])("finds the base after git mv %s %s", async (from, to, file) => {
  const { git, gate, write } = await repository();
  await git("mv", from, to);
  expect(gate(file)).toMatchObject({
    problems: [],
    text: 'At "start" the settings were in app/experiments.json.\nNobody moves.',
  });
  for (const content of [SWITCHED, REWRITTEN]) {
    write(file, content);
    expect(gate(file).problems).toMatchObject(SWITCH);
    await git("commit", "-am", "Edit");
    expect(gate(file).problems).toMatchObject(SWITCH);
  }
});

it("finds the base of a file that was moved without git", async () => {
  const { gate, write, path } = await repository({ "app/data.json": [1] });
  renameSync(path("app"), path("web"));
  write("web/experiments.json", SWITCHED);
  expect(gate("web/experiments.json").problems).toMatchObject(SWITCH);
});

it("says that a new file has no base, and takes no other app's for it", async () => {
  const { git, gate, write } = await repository({ "old.json": { experiments: { x: { cohorts: ["a"] } } } });
  await git("mv", "app", "web");
  await git("rm", "old.json");
  write("new/experiments.json", REWRITTEN);
  expect(gate("new/experiments.json").problems).toMatchObject([
    { severity: "warning", message: expect.stringContaining('no base: this file did not exist at "start"') },
  ]);
});
