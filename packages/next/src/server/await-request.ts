import { headers } from "next/headers.js";
import { connection } from "next/server.js";
import { warnOnce } from "../warn-once.js";

const REMEDY = 'See docs/next.md, "Static pages"';

/** Next.js also throws to stop a prerender, and marks those errors with a digest. They are no fault. */
function explain(error: unknown): void {
  if (!(error instanceof Error) || "$$typeof" in error) return;
  const { digest } = error as { digest?: string };
  if (digest === undefined) {
    warnOnce(
      `getUser() and <Experiments> need a visitor's request, and were used where there is none. ${REMEDY}. ` +
        `Next.js says: ${error.message}`,
    );
  } else if (digest === "DYNAMIC_SERVER_USAGE" && process.env.NEXT_PHASE !== "phase-production-build") {
    // The build makes such a page dynamic. After the build that is too late, and the request fails.
    const route = /Route (\S+)/.exec(error.message)?.[1] ?? "A route";
    warnOnce(
      `${route} uses getUser() or <Experiments>, but was built as a static page, as happens when ` +
        `generateStaticParams lists no path. Export dynamic = "force-dynamic" from it. ${REMEDY}`,
    );
  }
}

/** Waits for a visitor's request, so the build and other prerenders stop here. Names the cause where none can come. */
export async function awaitRequest(): Promise<{ isStatic: boolean }> {
  try {
    await connection();
  } catch (error) {
    explain(error);
    throw error;
  }
  // Every real request has some header. Under `force-static`, Next.js goes on with none.
  const isStatic = !!(await headers()).keys().next().done;
  if (isStatic)
    warnOnce(
      'A route with dynamic = "force-static" uses getUser() or <Experiments>. It is rendered once for ' +
        `everybody, so it has no visitor. Running no experiment in it. ${REMEDY}`,
    );
  return { isStatic };
}
