/** Enough to need new room on disk. */
const AFTER_A_FAILURE = 1000;

export interface Probing<Row> {
  insert(rows: Row[]): Promise<void>;
  probe(): Promise<void>;
}

/**
 * A full disk may refuse every batch and still have room for one row. So once an insert has failed, probes write as
 * much as a batch does, until one of them or an insert succeeds. `tryWriting` gets the number of rows.
 */
export function probing<Row>(
  insert: (rows: Row[]) => Promise<void>,
  tryWriting: (rows: number) => Promise<void>,
): Probing<Row> {
  let hasFailed = false;
  return {
    async insert(rows) {
      try {
        await insert(rows);
        hasFailed = false;
      } catch (error) {
        hasFailed = true;
        throw error;
      }
    },
    async probe() {
      if (!hasFailed) return tryWriting(1);
      await tryWriting(AFTER_A_FAILURE);
      hasFailed = false;
    },
  };
}
