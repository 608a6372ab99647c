import { simulateMetrics } from "#testing/metric-simulations";
import { simulate } from "#testing/simulations";

// The shares that this prints are those in docs/results.md.
simulate(1000, console.log);
simulateMetrics(1000, console.log);
