import { memoryStorage } from "@expt/runtime";
import Database from "libsql";
import { describe, it } from "vitest";
import { checkStoreModel } from "#testing/store-model";
import { webStorage } from "#testing/stores";
import { createClientStorage } from "../../runtime/src/storage/client-storage.js";
import { sqliteStore } from "./sqlite.js";

const sharing = (open) => (count) => Array(count).fill(open());

describe.each([
  ["that answers at once", true],
  ["whose calls overtake each other", false],
])("servers keep cohorts, links and progress in a store %s:", (_, isSynchronous) => {
  it("memoryStorage", () => checkStoreModel(sharing(memoryStorage), { numRuns: 150, isSynchronous }));

  it("SQLite", () =>
    checkStoreModel(
      sharing(() => sqliteStore(new Database(":memory:"))),
      { numRuns: 40, isSynchronous },
    ));
});

it("tabs keep cohorts, links and progress in Web Storage", () => {
  function openTabs(count) {
    const provider = webStorage();
    return Array.from({ length: count }, () => createClientStorage({ provider }, { log() {} }));
  }
  return checkStoreModel(openTabs, { numRuns: 60, isSynchronous: true });
});
