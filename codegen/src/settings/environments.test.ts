import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { createProject } from "#testing/project";
import { compile, model, problemsOf } from "#testing/settings";
import { diff } from "../commands/diff.js";
import { explain } from "../commands/explain.js";
import { generate } from "../commands/generate.js";
import { rebalance } from "../commands/rebalance.js";
import { retire } from "../commands/retire.js";

const file = (environments, more = {}) => ({
  environments: ["staging", "production"],
  attributes: { staff: { type: "boolean" } },
  experiments: { e: { cohorts: ["a", "b"], ...more, environments } },
});
const saved = (settings) => createProject({ "experiments.json": settings }).path("experiments.json");

describe("the settings", () => {
  it.each([
    [file({ stagin: {} }), /e.environments.stagin is not declared.*Did you mean "staging"/],
    [{ ...file({ staging: {} }), environments: undefined }, /there are no environments/],
    [
      { ...file({ staging: {} }), environments: "staging" },
      /environments is "staging", but should be a list/,
    ],
    [{ ...file(), environments: ["a", "a"] }, /repeated name/],
    [{ ...file(), environments: ["__proto__"] }, /JavaScript reserves/],
    [file({ staging: { salt: "s" } }), /staging.salt is unknown/],
    [file({ staging: { status: "finished" } }), /staging.winner is missing/],
    [file({ staging: { winner: "a" } }), /staging.winner has no effect/],
    [file({ staging: { status: "finished", winner: "bb" } }), /Did you mean "b"/],
    [file({ staging: { audience: { staf: true } } }), /staging.audience.staf .*Did you mean "staff"/],
    [file({ staging: { whitelist: [{ cohort: "a" }] } }), /staging.whitelist\[0\] should have either/],
    [
      file({ staging: { traffic: 5 } }, { cohorts: [{ name: "a", buckets: [] }] }),
      /staging.traffic cannot stand/,
    ],
    [file({ staging: { traffic: 0.01 } }), /do not get the shares.*in the environment "staging"/],
    [
      file({ staging: { whitelist: [{ cohort: "a", users: ["\0"] }] } }),
      /staging.whitelist\[0\].users.*reject/,
    ],
    [file({ staging: { status: "paused" } }, { traffic: 0.01 }), /do not get the shares.*50%.$/],
  ])("have one problem: %#", (settings, message) => {
    expect(problemsOf(settings)).toEqual([expect.stringMatching(message)]);
  });

  it("compile in each environment as if they were written so", () => {
    const staging = { status: "running", traffic: 10, audience: { staff: true }, whitelist: [] };
    const base = { status: "finished", winner: "a", whitelist: [{ cohort: "a", users: ["qa"] }] };
    const { environments } = model(file({ staging, production: { winner: "b" } }, base));
    expect(environments.get("staging").compiled).toEqual(compile(file(undefined, staging)));
    expect(environments.get("production").compiled).toEqual(
      compile(file(undefined, { ...base, winner: "b" })),
    );
  });
});

describe("a project", () => {
  let project, settings, out;
  beforeAll(async () => {
    project = createProject({
      "experiments.json": file(
        { staging: { status: "running", audience: { staff: true } } },
        { status: "draft" },
      ),
      "src/app.ts": `import { createClient } from "@expt/runtime";
        import { environments, isEnvironment, settings } from "./experiments.gen.js";
        // @ts-expect-error: staging reads an attribute
        createClient({ settings }).forUser("u");
        // @ts-expect-error
        environments.stagin;
        export const cohortIn = (name: string): "a" | "b" | null =>
          isEnvironment(name) ? createClient({ settings: environments[name] }).forUser("u", { staff: true }).getVariation("e") : null;`,
    });
    [settings, out] = [project.path("experiments.json"), project.path("src/experiments.gen.ts")];
    await generate(settings, { out });
  });

  it("type-checks, and counts an experiment as running if it runs anywhere", async () => {
    const { code, stderr } = await project.cli("check");
    expect([code, stderr.trim().split("\n")]).toEqual([
      0,
      [expect.stringContaining("read but never activated")],
    ]);
  });

  it("bundles nothing of the environments beside `settings`", () => {
    const bundled = (name) =>
      buildSync({
        stdin: { contents: `export { ${name} } from "./src/experiments.gen.ts"`, resolveDir: project.folder },
        bundle: true,
        format: "esm",
        write: false,
      }).outputFiles[0].text;
    expect(bundled("settings")).not.toMatch(/staging|production|audience/);
    expect(bundled("environments")).toMatch(/staging[^]*audience/);
  });

  it.each(["mjs", "cjs"])("has them in JavaScript: .%s", async (extension) => {
    await generate(settings, { out: project.path(`lib/gen.${extension}`) });
    const { output } = await project.node(
      "-e",
      `import("./lib/gen.${extension}").then(({ environments, isEnvironment }) => console.log(
        Object.values(environments).map((one) => one.experiments.e.status), ["staging", "toString"].map(isEnvironment)))`,
    );
    expect(output).toBe("[ undefined, 'draft' ] [ true, false ]\n");
  });

  it("writes and explains the environment that --env names", async () => {
    const json = project.path("staging.json");
    expect((await project.cli("generate", "--json", json, "--env", "staging")).code).toBe(0);
    expect(JSON.parse(project.read("staging.json"))).toMatchObject({
      environment: "staging",
      experiments: {
        e: { audience: { attribute: "staff" } },
        "(needs a newer expt-server)": { cohorts: [] },
      },
    });
    await expect(generate(settings, { out, json, env: "prod" })).rejects.toThrow(
      'There is no environment "prod"',
    );
    await expect(generate(settings, { out, env: "staging" })).rejects.toThrow("--env is for the --json file");
    await expect(retire("e", { settings, out, json, winner: "a", everyone: true })).rejects.toThrow(
      "with --env",
    );

    const reason = (env) => explain("e", { user: "u", attr: [], settings, env }).data.reason;
    expect([reason("staging"), reason("production"), reason()]).toEqual([
      "audience",
      "not-running",
      "not-running",
    ]);
  });
});

it("diff covers every environment, and says where a change holds", () => {
  const before = saved(file({ production: { status: "draft" } }));
  const after = saved(
    file({ production: { status: "draft" }, staging: { status: "finished", winner: "a" } }),
  );
  const all = diff(before, after, { failOnSwitch: true });
  expect(all.text).toContain('e (in "staging"): 50% switch cohort');
  expect(all.problems).toMatchObject([
    { severity: "error", message: expect.stringContaining('(in "staging")') },
  ]);
  expect([all.data.experiments.e.switched, all.data.environments.staging.experiments.e.switched]).toEqual([
    0, 0.5,
  ]);
  expect(diff(before, after, { env: "production" })).toMatchObject({ problems: [], text: "Nobody moves." });
  expect(diff(before, after, { env: "staging" }).data.experiments.e.switched).toBe(0.5);
  expect(() => diff(before, after, { env: "stagin" })).toThrow('Did you mean "staging"?');
  expect(diff(saved(file()), saved(file({}, { salt: "new" })), {}).text).toMatch(
    /^e: 50% switch cohort\ne: its salt changes.*\nShares/,
  );
});

it("retire and rebalance refuse what would not hold in every environment", async () => {
  const attempt = (staging) => retire("e", { settings: saved(file({ staging })), winner: "a" });
  await expect(attempt({ status: "finished", winner: "b" })).rejects.toThrow(
    '"b" as the winner in "staging"',
  );
  await expect(attempt({ audience: { staff: true } })).rejects.toThrow("--everyone");
  expect(() =>
    rebalance("e", ["a=1", "b=2"], { settings: saved(file({ staging: { traffic: 5 } })) }),
  ).toThrow('"staging" cannot replace "traffic"');
});
