import fc from "fast-check";
import { expect, test } from "vitest";
import { expectMarked } from "#testing/marked";
import { createProject } from "#testing/project";
import { codeInMarkdown, codeInMarkup, codeInPug } from "./prose.js";
import { callsIn, comparisonsIn } from "./search.js";

const SETTINGS = { experiments: { map: { cohorts: ["old", "big"], goals: ["buy"] } } };
const CLIENT = `import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";
export const client = createClient({ settings });
export const user = client.forUser("u");`;
const F = "```";

async function generated(files) {
  const project = createProject({ "experiments.json": SETTINGS, "src/client.ts": CLIENT, ...files });
  await project.cli();
  return project;
}

test("check finds typos in every kind of template, and leaves prose and strangers alone", async () => {
  const files = {
    "README.md": `Call user.inCohort("map", "bgi"), or \`{user.inCohort("map", "bgi")}\`.

${F}jsx
{user.inCohort("map", "bgi")}
${F}

Or indented:

    if (a) { user.inCohort("map", "bgi"); }
`,
    "docs/page.md": `import { user } from "../src/client";

{user.inCohort("map", "bgi") ? <b>Big</b> : null} <!-- !! "big" -->
<!-- {user.inCohort("map", "bgi")} -->
<p v-if="user.activate('mpa')">Big</p> <!-- !! "map" -->
<Variation experiment="maps" /> <!-- !! "map" -->
${F}mdx-code-block
{user.matches({ name: "map", cohort: "huge" })} <!-- !! no cohort "huge" -->
${F}`,
    "notes.txt": 'user.inCohort("map", "bgi")',
    "src/inline.ts": `import { user } from "./client.js";
      export const size = user.activate("map");
      export const component = {
        template: \`@if (user.inCohort("map", "bgi")) {} <!-- !! "big" -->
          \${size} {{ size === 'bigg' }} <!-- !! "big" -->
        \`,
        help: 'Write user.inCohort("map", "bgi").',
      };`,
    "src/page.html": `@if (a > 1 && user.inCohort("map", "bgi")) {} <!-- !! "big" -->
      <a (click)="user.track('byu')" (blur)="analytics.track('byu')"></a> <!-- !! no goal "byu" -->
      {{ user?.inCohort('gone', 'big') }} <!-- !! no experiment "gone" -->
      @let chosen = user.activate("map");
      {{ chosen !== "odl" }} {{ other === "odl" }} <!-- !! "old" -->
      {{ user.activate("map") === "huge" }} <!-- !! no cohort "huge" -->
      <i [ngSwitch]="size"><b *ngSwitchCase="'bigg'"></b></i> <!-- !! "big" -->
      <i v-if="user.inCohort(&quot;map&quot;, &quot;bgi&quot;)"></i> <!-- !! "big" -->
      {{ tabs.activate("maps") }} {{ theirs.activate("map", id) }}
      <p>Call user.inCohort("map", "bgi") here.</p>
      <pre><code>if (a) { user.inCohort("map", "bgi") }</code></pre>`,
    "views/a.pug": `if expt.inCohort('map', 'bgi') // !! "big"
  p Call expt.inCohort('map', 'bgi') here.
//- A comment.
  expt.inCohort('map', 'bgi')
p #{expt.getVariable('map', 'zoom')} !! no variable "zoom"`,
    "views/b.ejs": `<% if (client.trackGoal("map", id, "byu")) { %> <!-- !! "buy" -->
      <%# expt.inCohort("map", "bgi") %>`,
    "views/c.hbs": `{{#if (inCohort "map" "bgi")}}{{/if}} <!-- !! "big" -->`,
  };
  await expectMarked(await generated(files), files);
});

test("a use in a template counts for check, is listed by usages, and stops retire", async () => {
  const project = await generated({
    "README.md": `${F}js\nuser.inCohort("map", "big");\n${F}`,
    "docs/page.md": '# Maps\n\n{user.inCohort("map", "big") ? "Big" : "Old"}',
    "views/buy.pug": "button(onclick=expt.track('buy'))",
  });
  expect(await project.cli("check", "--strict")).toMatchObject({ code: 0, stderr: "" });
  expect((await project.cli("usages")).stdout).toBe(
    "map: 2 uses\n  docs/page.md:3:7 inCohort\n  views/buy.pug:1:21 track\n",
  );
  const { code, stderr } = await project.cli("retire", "map", "--winner", "big", "--write");
  expect(code).toBe(1);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringContaining('docs/page.md:3:7 This template uses "map"'),
    expect.stringContaining('views/buy.pug:1:21 This template tracks "buy"'),
  ]);
  expect(JSON.parse(project.read("experiments.json"))).toEqual(SETTINGS);
});

test("check's last line says what it could not follow", async () => {
  const project = await generated({
    "src/app.js": `import { user } from "./client.js";
      user.inCohort("map", "big"), user.track("buy");
      user.activate(String(Date.now()));
      globalThis.visitor.track("signup");
      console.log(user.assignments());`,
    "src/page.html": `<p class="map">\n{{ 'map' | cohort }}</p>`,
    "src/large.html": " ".repeat(2_000_001),
  });
  expect((await project.cli("check")).stdout.trim().split("\n")).toEqual([
    'The settings are valid and the generated file is fresh. The names in 2 uses exist. There is no type error in "tsconfig.json".',
    "Not followed: names that only the running code knows (src/app.js:3); calls on objects that may be expt's (src/app.js:4); " +
      "assignments that are handed on whole (src/app.js:5); what may be uses in templates (src/page.html:2); files that were not read (src/large.html).",
  ]);
});

test("whatever the text, what is kept of it stays at its position, and the search finds places within it", () => {
  const pieces = [
    F,
    "`",
    "{",
    "}",
    "\n",
    "\r\n",
    "    ",
    "<!--",
    "-->",
    "<pre>",
    "</pre>",
    "<p>",
    "// ",
    "é😀",
  ];
  const calls = ["u.activate(", "inCohort ", '"map"', "'", ")", ",", " === ", "@switch (a", "@case ("];
  const texts = fc.array(fc.constantFrom(...pieces, ...calls), { maxLength: 40 }).map((all) => all.join(""));
  fc.assert(
    fc.property(texts, (text) => {
      for (const code of [codeInMarkup(text), codeInPug(text), codeInMarkdown(text, false)]) {
        expect(code.split("").every((unit, at) => unit === " " || unit === text[at])).toBe(true);
        const found = callsIn(code);
        for (const { api, offset } of found) expect(text.startsWith(api.name, offset)).toBe(true);
        for (const { offset } of comparisonsIn(code, found)) expect(text[offset]).toMatch(/["'`]/);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
