import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, scratchFolder } from "#testing/project";
import { exposure, KEY_VARIABLES, serve, SERVER_CLI } from "#testing/server";

const EXPERIMENT = { cohorts: ["a", "b"], goals: ["purchase"] };
const SETTINGS = {
  goals: [{ name: "purchase", external: true }],
  attributes: { accountId: { type: "string" } },
  experiments: { e: EXPERIMENT, teams: { ...EXPERIMENT, bucketBy: "accountId" } },
};

it("credits a real server's users and accounts once, from files that overlap", async () => {
  const server = await serve(SETTINGS);
  const time = Date.UTC(2024, 0, 1);
  await server.sendAll([
    exposure("7", "a", { time }),
    exposure("zoë", "b", { time }),
    exposure("acme", "a", { time, experiment: "teams", salt: "teams" }),
  ]);
  async function importText(text) {
    const file = join(scratchFolder(), "orders");
    writeFileSync(file, text);
    const options = ["--url", `${server.url}/`, "--goal", "purchase", "--timezone", "Europe/Berlin"];
    const result = await exec(process.execPath, [SERVER_CLI, "import", file, ...options], {
      env: KEY_VARIABLES,
    });
    expect(result).toMatchObject({ code: 0, stderr: "" });
  }

  const twice = "7;acme;10,5;02.01.2024 10:00\n".repeat(2);
  await importText(`User ID;Account ID;Value;Time\n${twice};acme;100;03.01.2024 10:00\n`);
  await importText(
    [
      { userId: 7, accountId: "acme", value: 10.5, time: "2024-01-02T09:00:00Z" },
      { accountId: "acme", value: 100, time: "2024-01-03T09:00:00Z" },
      { userId: "zoë", value: 4, time: "2024-01-04T09:00:00Z" },
    ]
      .map((row) => JSON.stringify(row))
      .join("\n"),
  );

  const valuesIn = async (name) =>
    (await server.results(name)).cohorts.map(({ goals }) => goals.purchase.value);
  expect({ users: await valuesIn("e"), accounts: await valuesIn("teams") }).toEqual({
    users: [21, 4],
    accounts: [121, 0],
  });
});
