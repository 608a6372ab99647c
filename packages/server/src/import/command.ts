import { messageOf } from "../model/errors.js";
import { checkFile } from "./check.js";
import { Columns } from "./columns.js";
import { NameReader } from "./names.js";
import { counted, ProblemList, quote } from "./problems.js";
import { type Progress, progressOn } from "./progress.js";
import { batchesOf, type Remote, remoteAt } from "./remote.js";
import { describeTotals, warningAboutGoal } from "./report.js";
import { Spool } from "./spool.js";
import { openText } from "./text.js";
import { zoneNamed } from "./zones.js";

export interface ImportOptions {
  url: string;
  goal?: string;
  column?: string[];
  timezone?: string;
  dryRun?: boolean;
}

interface Sending {
  path: string;
  rows: number;
  spool: Spool;
  remote: Remote;
  progress: Progress;
}

async function sendAll({ path, rows, spool, remote, progress }: Sending): Promise<void> {
  const rejections = new ProblemList(path);
  let sent = 0;
  try {
    progress.show("Sending", 0);
    for (const batch of batchesOf(spool.events())) {
      const { rejected } = await remote.send(batch);
      for (const { index, reason } of rejected) rejections.add(batch[index]!.line, reason);
      sent += batch.length;
      progress.show("Sending", sent / rows);
    }
  } catch (error) {
    throw new Error(
      `${messageOf(error)}\nThe import stopped after ${sent.toLocaleString("en-US")} of ${counted(rows, "row")}. Run it again: no row will count twice.`,
      { cause: error },
    );
  }
  if (rejections.count > 0)
    throw new Error(
      `The server rejected ${counted(rejections.count, "row")}, and accepted ${counted(rows - rejections.count, "row")}.\n${rejections}`,
    );
}

/** `expt-server import`: checks a whole file of shared goals, and then sends them. */
export async function importGoals(path: string, options: ImportOptions): Promise<void> {
  const token = process.env.EXPT_ADMIN_TOKEN?.trim();
  if (!token) throw new Error('Set EXPT_ADMIN_TOKEN to the admin token, which "expt-server keys" prints.');
  const remote = remoteAt(options.url, token);
  const zone = options.timezone === undefined ? undefined : zoneNamed(options.timezone);
  if (options.timezone !== undefined && !zone)
    throw new Error(
      `--timezone ${quote(options.timezone)}: expected UTC, a name such as Europe/Berlin, or an offset such as +01:00.`,
    );
  const defaultGoal = new NameReader("utf-8", false).read("goal", options.goal);
  const file = await openText(path);
  const shared = await remote.sharedGoals();
  const columns = new Columns(options.column ?? [], shared.bucketBy);

  const [spool, progress] = [new Spool(), progressOn(process.stderr)];
  try {
    const { totals, warnings } = await checkFile(file, { columns, defaultGoal, zone, spool, progress });
    progress.clear();
    const goals = [...totals.keys()].sort();
    for (const goal of goals) console.log(describeTotals(goal, totals.get(goal)!));
    for (const warning of [...warnings, ...goals.map((goal) => warningAboutGoal(goal, shared))])
      if (warning) console.error(`Warning: ${warning}`);

    const rows = [...totals.values()].reduce((sum, total) => sum + total.rows, 0);
    if (options.dryRun)
      return console.log(`Checked ${counted(rows, "row")}. This was a dry run, so nothing was sent.`);
    await sendAll({ path, rows, spool, remote, progress });
    progress.clear();
    console.log(`Imported ${counted(rows, "row")}. Any that the server already had count once.`);
  } finally {
    progress.clear();
    spool.close();
  }
}
