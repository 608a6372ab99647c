import fc from "fast-check";
import { compile, fixture } from "./settings.js";

export const everything = compile(fixture("settings/everything.json"));

const name = fc.constantFrom(...Object.keys(everything.experiments), "one_click", "nothing");
const goal = fc.constantFrom("purchase", "share", "print", "nothing");
const variable = fc.constantFrom("label", "theme", "nothing");
const goalOptions = fc.constantFrom(undefined, { value: 2.5 }, { value: "much" }, { eventId: "order-1" });
const userId = fc.oneof(fc.nat(40), fc.constantFrom("qa-1", "用户😀", ""));
const attributes = fc.record({
  country: fc.constantFrom("us", "CA", "DE", null),
  plan: fc.constantFrom("pro", "pro", "free"),
  age: fc.constantFrom(30, 18, 17),
  staff: fc.constantFrom(undefined, false, true),
});
const options = fc.constantFrom(
  undefined,
  { overrides: { map_size: "big", dark_mode: null } },
  { userAgent: "Firefox", variationTargetingVariables: { staff: true } },
);

const oneOf = (...methods) => fc.constantFrom(...methods);
const userCall = fc.oneof(
  fc.tuple(oneOf("activate", "getVariation", "isFeatureEnabled", "explain", "assignments"), name),
  fc.tuple(oneOf("inCohort"), name, fc.constantFrom("big", "on", "status_quo")),
  fc.tuple(oneOf("getVariable", "~preview"), name, variable),
  fc.tuple(oneOf("trackGoal"), name, goal, goalOptions),
  fc.tuple(oneOf("track"), goal, goalOptions),
  fc.tuple(oneOf("snapshot")),
);

/** Calls of every kind on a client of `everything`, with good and bad names. */
export const programs = fc.array(
  fc.oneof(
    fc.tuple(
      oneOf("getVariationName", "activateExperiment", "isFeatureEnabled"),
      name,
      userId,
      attributes,
      options,
    ),
    fc.tuple(oneOf("getVariable"), name, userId, variable, attributes, options),
    fc.tuple(oneOf("trackGoal"), name, userId, goal, attributes, options),
    fc.tuple(oneOf("forUser"), userId, attributes, options, fc.array(userCall)),
  ),
  { minLength: 10, maxLength: 30 },
);

/** All that a program can see of a client, in order, but for times and random ids. */
export function trace(create, program) {
  const seen = [];
  const client = create({
    settings: everything,
    onEvent: (event) => seen.push({ ...event, time: 0, id: event.id.startsWith("order") && event.id }),
    // The releases said nothing of a goal that an unknown attribute kept from being sent.
    logger: {
      log: ({ level, code, message }) => message.includes("was not sent") || seen.push([level, code]),
    },
  });
  for (const [method, ...args] of program) {
    const result = client[method](...args);
    seen.push(method === "forUser" ? args[3].map(([call, ...rest]) => result[call](...rest)) : result);
  }
  return seen;
}
