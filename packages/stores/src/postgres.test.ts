import pg from "pg";
import { beforeAll, expect, it } from "vitest";
import { describeWith, startPostgres } from "#testing/services";
import { postgresStore } from "./postgres.js";

describeWith("initdb", "PostgreSQL with a strict isolation level", () => {
  let postgres;
  beforeAll(async () => void (postgres = await startPostgres()));

  it.for(["serializable", "repeatable read"])(
    "%s lets servers migrate and write one record at once",
    async (level, { onTestFinished }) => {
      const url = await postgres.newDatabase();
      const clients = Array.from({ length: 6 }, () => new pg.Client(url));
      onTestFinished(() => Promise.all(clients.map((client) => client.end())));
      for (const client of clients) {
        await client.connect();
        await client.query(`SET default_transaction_isolation = '${level}'`);
      }
      const stores = clients.map((client) => postgresStore(client));
      await Promise.all(stores.map((store) => store.migrate()));

      const record = { userId: "u", experiment: "e", cohort: "a", salt: "e", activated: true };
      for (let round = 0; round < 5; round++)
        await Promise.all(stores.map((store, index) => store.set({ ...record, activated: index === 3 })));
      expect(await stores[0].getAll("u")).toEqual([record]);
    },
  );
});
