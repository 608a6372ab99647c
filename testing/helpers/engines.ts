import { it, describe } from "vitest";
import { CHDB, DEBIAN_SERVER } from "./clickhouse.js";
import "./services.js";

export * from "./clickhouse.js";

/** `describe` for tests that need a ClickHouse. Without it they are left out with a message, and in CI they fail. */
const describeIf = (program, name) => (title, body) =>
  program
    ? describe(title, body)
    : it(title, ({ skip }) => {
        const message = `"${title}" needs ${name}, which .ci/run installs`;
        if (process.env.CI) throw new Error(message);
        console.warn(message);
        skip(true, message);
      });

export const describeWithChdb = describeIf(CHDB, "chdb");
export const describeWithShards = describeIf(DEBIAN_SERVER, "Debian's clickhouse-server");
