// One sample, in a process of its own: sample.js <contestant> <plain | targeted | start-up> [experiments]
import "../../testing/helpers/no-network.cjs";
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { median, times } from "../support.js";
import { COHORTS, CONTESTANTS, STARTERS } from "./contestants.js";

// Reading the real `process.env` is slow, and GrowthBook does so in every decision.
process.env = { NODE_ENV: "production" };

const [name, workload, count] = process.argv.slice(2);
const USERS = 100_000;

function makeUsers() {
  const uuid = (index) =>
    createHash("md5")
      .update(String(index))
      .digest("hex")
      .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  // Through JSON, as a server gets them. Four in five are in the audience.
  const users = times(USERS, (index) => ({
    id: uuid(index),
    // flagd's name for the id. It is in everybody's users, so that none has to make an object of its own.
    targetingKey: uuid(index),
    country: index % 2 ? "US" : "CA",
    plan: "pro",
    age: index % 5 ? 30 : 12,
  }));
  return JSON.parse(JSON.stringify(users));
}

function checkSplit(decide, users, share) {
  const answers = users.map((user, index) => decide(index % 100, user));
  for (const cohort of decide.cohorts ?? COHORTS) {
    const actual = answers.filter((answer) => answer === cohort).length / users.length;
    if (Math.abs(actual - share / 3) > 0.01)
      throw new Error(`${name} put ${actual} of the users in ${cohort}, not ${share / 3}`);
  }
}

function nanosecondsPerDecision(decide, users) {
  let assigned = 0;
  const start = process.hrtime.bigint();
  for (let index = 0; index < users.length; index++) if (decide(index % 100, users[index])) assigned++;
  const elapsed = Number(process.hrtime.bigint() - start);
  if (assigned === 0) throw new Error("Nobody was assigned");
  return elapsed / users.length;
}

if (workload === "start-up") {
  const start = STARTERS[name](Number(count));
  // Preparing the text leaves the collector and the compiler with background work, which must end first.
  globalThis.gc();
  await sleep(300);
  const before = performance.now();
  const cohort = start();
  console.log(performance.now() - before);
  if (!COHORTS.includes(cohort)) throw new Error(`${name} gave ${cohort}`);
} else {
  const isTargeted = workload === "targeted";
  const decide = await CONTESTANTS[name](isTargeted);
  const users = makeUsers();
  checkSplit(decide, users, isTargeted ? 0.8 * 0.5 : 1);
  // As many passes as fit in half a second, and at least one.
  const passes = [];
  const until = performance.now() + 500;
  do passes.push(nanosecondsPerDecision(decide, users));
  while (performance.now() < until);
  console.log(median(passes));
}
process.exit();
