import { type Context, Hono } from "hono";
import { compress } from "hono/compress";
import { Refusal } from "../errors.js";
import { experimentPage } from "../pages/experiment.js";
import { messagePage, signInPage } from "../pages/layout.js";
import { listPage } from "../pages/list.js";
import { STYLE } from "../pages/style.js";
import { overviews } from "../results/overview.js";
import { resultsFor, type Sources } from "../results/results.js";
import type { Access } from "./access.js";
import { sendCsv } from "./api.js";
import { readText } from "./body.js";

/** The results pages. They all stand at the top level and link relatively, so that they work under any prefix. */
export function siteRoutes(sources: Sources, access: Access): Hono {
  const overview = overviews(sources);

  const page =
    (render: (context: Context) => Promise<Response>) =>
    async (context: Context): Promise<Response> => {
      if (!(await access.mayRead(context)))
        return context.html(signInPage(new URL(context.req.url).search, false), 401);
      try {
        return await render(context);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return context.html(messagePage(error.message), error.status);
      }
    };

  const showList = page(async (context) => {
    const { search = "", page: number } = context.req.query();
    return context.html(listPage(await overview(search, Number(number)), sources.notice));
  });

  const showExperiment = page(async (context) => {
    const { name = "", salt, by, goal, format } = context.req.query();
    const results = await resultsFor(sources, { experiment: name, salt, by });
    return format === "csv"
      ? sendCsv(context, results)
      : context.html(experimentPage(results, { salt, goal }));
  });

  return new Hono()
    .get("/", compress(), showList)
    .get("/experiment", compress(), showExperiment)
    .get("/style.css", (context) => context.body(STYLE, 200, { "content-type": "text/css" }))
    .post("/sign-in", async (context) => {
      const token = new URLSearchParams(await readText(context.req.raw, 4096)).get("token") ?? "";
      const { search, searchParams } = new URL(context.req.url);
      if (!(await access.signIn(context, token.trim()))) return context.html(signInPage(search, true), 401);
      return context.redirect(`./${searchParams.has("name") ? "experiment" : ""}${search}`, 303);
    })
    .post("/sign-out", (context) => {
      access.signOut(context);
      return context.redirect("./", 303);
    });
}
