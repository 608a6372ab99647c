import { beforeAll, expect, it } from "vitest";
import {
  CLUSTER,
  CLUSTER_WITH_REPLICAS,
  describeWithChdb,
  describeWithShards,
  launchChdb,
  launchShards,
} from "#testing/engines";
import { scratchFolder } from "#testing/project";
import { serve } from "#testing/server";
import { schemaFor } from "./schema.js";

const OTHER_TABLES = ["expt_later_v9", "exptother"]
  .map((name) => `CREATE TABLE ${name} (n UInt8) ENGINE = MergeTree ORDER BY n;\n`)
  .join("");

const refusesReplicas = (launch) => () => {
  let clickHouse;
  beforeAll(async () => {
    clickHouse = await launch(scratchFolder());
    return clickHouse.stop;
  });
  async function startOn(cluster) {
    const urls = await clickHouse.newDatabase((name) => schemaFor(cluster, name) + OTHER_TABLES);
    return serve(undefined, { events: urls.join(), cluster });
  }

  it("are refused at start, with every table of ours that is not replicated", async () => {
    await expect(startOn(CLUSTER_WITH_REPLICAS)).rejects.toThrow(
      /has replicas, but these tables are not replicated: expt_events_v1, (expt_\w+, )*expt_later_v9(, expt_\w+)*\. /,
    );
  });

  it("do not matter in another cluster of the same nodes", async () => {
    expect((await (await startOn(CLUSTER)).admin("/readyz")).status).toBe(200);
  });
};

describeWithShards("replicas on ClickHouse 18.16", refusesReplicas(launchShards));
describeWithChdb("replicas on a current ClickHouse", refusesReplicas(launchChdb));
