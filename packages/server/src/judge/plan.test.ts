import { expect, it, onTestFinished, vi } from "vitest";
import { main } from "../cli.js";

async function plan(args) {
  let output = "";
  const keep = (text) => !!(output += text);
  vi.spyOn(console, "log").mockImplementation(keep);
  vi.spyOn(console, "error").mockImplementation(keep);
  vi.spyOn(process.stderr, "write").mockImplementation(keep);
  onTestFinished(() => vi.restoreAllMocks());
  return { code: await main(["node", "expt-server", "plan", ...args.split(" ")]), output };
}

it.each([
  [
    "--rate 5 --lift 10",
    /^127,\d{3} users find a change from 5% to 5.5%.*\nWith a date.* 66,7\d\d users do.\nAdd --daily/,
  ],
  [
    "--rate 5 --lift 10 --daily 4000",
    /With a date it is 3 weeks.\n.*"decideAt": "20\d\d-\d\d-\d\dT00:00:00Z"/,
  ],
  ["--rate 5% --lift +10% --daily 4000", /that is 5 weeks/],
  ["--rate 5 --lift 10 --daily 1000000", /that is 1 week\./],
  ["--rate 5 --lift -10", /from 5% to 4.5%/],
  ["--rate 5 --lift 10 --cohorts 3", /^2\d\d,\d{3} users.*in 3 cohorts/],
])("plans %s", async (args, output) => {
  expect(await plan(args)).toEqual({ code: 0, output: expect.stringMatching(output) });
});

it.each([
  ["--rate 5", "--lift"],
  ["--rate five --lift 10", "Expected a percentage"],
  ["--rate 2,5 --lift 10", "Expected a percentage"],
  ["--rate 0 --lift 10", "--rate must be"],
  ["--rate 100 --lift -10", "--rate must be"],
  ["--rate 60 --lift 80", "to 108%, which is no rate"],
  ["--rate 5 --lift -100", "which is no rate"],
  ["--rate 5 --lift 0", "No number of users"],
  ["--rate 5 --lift 10 --daily 0", "--daily must be"],
  ["--rate 5 --lift 10 --daily -3", "Expected a whole number"],
  ["--rate 5 --lift 10 --cohorts 1", "--cohorts must be"],
])("refuses %s", async (args, output) => {
  expect(await plan(args)).toEqual({ code: 2, output: expect.stringContaining(output) });
});
