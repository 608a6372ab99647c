import { type Context, Hono } from "hono";
import { compress } from "hono/compress";
import { dependantFinder } from "@expt/runtime/internal";
import { overviews } from "../judge/overview.js";
import { resultsFor } from "../judge/results.js";
import type { Sources } from "../judge/sources.js";
import { Refusal } from "../model/errors.js";
import { setPaused } from "../operate/pausing.js";
import { experimentPage } from "../show/experiment.js";
import { messagePage, signInPage } from "../show/layout.js";
import { listPage } from "../show/list.js";
import type { Controls } from "../show/pause.js";
import { STYLE } from "../show/style.js";
import type { Access } from "./access.js";
import { sendCsv } from "./api.js";
import { readText } from "./body.js";

const searchOf = ({ req }: Context): string => new URL(req.url).search;

const fieldOf = async ({ req }: Context, name: string): Promise<string> =>
  new URLSearchParams(await readText(req.raw, 4096)).get(name) ?? "";

/** The results pages. They all stand at the top level and link relatively, so that they work under any prefix. */
export function siteRoutes(sources: Sources, access: Access): Hono {
  const overview = overviews(sources);

  const page =
    (render: (context: Context) => Promise<Response>) =>
    async (context: Context): Promise<Response> => {
      if (!(await access.mayRead(context))) return context.html(signInPage(searchOf(context), false), 401);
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

  async function controlsFor(context: Context, experiment: string): Promise<Controls | undefined> {
    const formKey = await access.formKey(context);
    if (!formKey) return undefined;
    const experiments = (await sources.serving.quick())?.settings.experiments ?? {};
    return { formKey, search: searchOf(context), dependants: dependantFinder(experiments)(experiment) };
  }

  const showExperiment = page(async (context) => {
    const { name = "", salt, by, goal, format } = context.req.query();
    const results = await resultsFor(sources, { experiment: name, salt, by });
    if (format === "csv") return sendCsv(context, results);
    return context.html(experimentPage(results, { salt, goal }, await controlsFor(context, name)));
  });

  const changePause = (isPaused: boolean): ReturnType<typeof page> =>
    page(async (context) => {
      if (!(await access.isOwnForm(context, await fieldOf(context, "formKey"))))
        throw new Refusal(
          403,
          "Nothing was changed. Use the button on the experiment's page, signed in as admin.",
        );
      await setPaused(sources, context.req.query("name") ?? "", isPaused);
      return context.redirect(`./experiment${searchOf(context)}`, 303);
    });

  return new Hono()
    .get("/", compress(), showList)
    .get("/experiment", compress(), showExperiment)
    .get("/style.css", (context) => context.body(STYLE, 200, { "content-type": "text/css" }))
    .post("/pause", changePause(true))
    .post("/lift", changePause(false))
    .post("/sign-in", async (context) => {
      const token = await fieldOf(context, "token");
      const { search, searchParams } = new URL(context.req.url);
      if (!(await access.signIn(context, token.trim()))) return context.html(signInPage(search, true), 401);
      return context.redirect(`./${searchParams.has("name") ? "experiment" : ""}${search}`, 303);
    })
    .post("/sign-out", (context) => {
      access.signOut(context);
      return context.redirect("./", 303);
    });
}
