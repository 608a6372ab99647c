import { simulate } from "#testing/simulations";

simulate(100);
