import { join } from "node:path";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { createProject, ROOT } from "#testing/project";
import { parseAstro } from "./astro-parser.js";
import { scanAstro } from "./astro.js";
import { codeOfComponent, isComponent } from "./index.js";
import { assemble } from "./module.js";
import { parseSvelte } from "./svelte-parser.js";
import { scanSvelte } from "./svelte.js";
import { parseVue } from "./vue-parser.js";
import { scanVue } from "./vue.js";

const WITH_PARSERS = join(ROOT, "testing");
const SCANNERS = { vue: scanVue, svelte: scanSvelte, astro: scanAstro };
const PARSERS = { vue: parseVue, svelte: parseSvelte, astro: parseAstro };

/** In the samples, each `yes()` is a call, each `no()` only looks like one, and `hidden` is never the script's. */
const SAMPLES = {
  vue: {
    scripts: `<script lang="ts">export const a = yes("export default"); export default { b: yes() }</script>
      <script setup lang="ts" generic="T extends A<B>">const c = yes("😀") // no()</script>
      <i18n>{ "a": "{{ no() }} <b" }</i18n>`,
    "a class": `<script lang="ts">@yes() export default class A extends B {}</script>`,
    "an export list": `<script>const a = yes(); export { a as default }</script>`,
    JSX: `<script lang="tsx">const a = <p>it's {yes()}</p>;\nexport default () => <b>{yes()}</b></script>`,
    text: `<template><p title="no()">é 😀 it's no() < {{ yes("}") }} {{ a &lt; yes() }}<!-- {{ no() }} --><br>
      <textarea><b :a="no()">{{ yes() }}</textarea></p></template>`,
    directives: `<template><A v-if="a > 1 &amp;&amp; yes(&quot;a&quot;)" :b='yes("b")' :c=yes() :[yes()].prop="{ a: 1 }" :d
      @a="a++; yes()" @b="function () { yes() }" v-on="{ a: yes(), b }" v-x:y.z="yes()" @c.stop /><B v-else /></template>`,
    scopes: `<script setup>const hidden = 1</script><template>
      <p v-for="({ hidden = yes() }, i) of yes()" :key="hidden">{{ hidden }}</p><p v-for="(a, , hidden) in 3">{{ hidden }}</p>
      <A><template #[yes()]="{ hidden = yes() }"><template v-if="hidden">{{ yes() }}</template></template></A></template>`,
    "v-pre": `<template><p :a="no()" v-pre><b :a="no()">{{ no() }} {{</b></p>{{ yes() }}</template>`,
    styles: `<template><p /></template><style>a { b: v-bind("yes('a')"); c: v-bind(yes()); /* v-bind(no()) */ }</style>`,
    pug: `<template lang="pug">\ndiv(v-if="yes(\\"a\\")", @click='yes()' title="no()")\n  //- {{ no() }}\n    p(:a="no()")
  p(v-for="a in yes()") it's {{ yes() }}\n</template>`,
  },
  svelte: {
    scripts: `<script context="module">export const a = yes()</script><script>export let b = yes("😀"); $: c = yes()</script>
      <svelte:head><script type="application/ld+json">{ "a": "no()" }</script><script>yes()</script></svelte:head>
      <style>a { content: "{no()}" }</style>`,
    text: `<p>é 😀 it's no() {yes("}")} {a /* } */ + yes(/[}"]/, \`}\${yes({})}\`)} {a / yes() / 2}<!-- {no()} -->{@html yes()}{@debug}</p>
      <textarea><b>{yes()}</textarea>`,
    attributes: `<b a={yes()} b="it's {yes("b")} no()" {c} {...yes()} on:click|once={() => a > yes()} class:d={yes()}
      style:color="a{yes()}" use:e={yes()} /><svelte:element this={yes()} /><svelte:component this={yes()} />`,
    blocks: `<script>const hidden = 1</script>
      {#if /}/.test(yes())}{@const hidden = yes()}{hidden}{:else if yes()}<i>a</i>{:else}{yes()}{/if}<i>b</i>
      <ul>{#each yes() as { hidden = yes() }, i (yes(hidden))}<li>{hidden}</li>{:else}{yes()}{/each}</ul>
      {#await yes().then(a)}{yes()}{:then hidden}{hidden}{:catch { hidden }}{hidden}{/await}
      {#await yes() then hidden}{hidden}{/await}{#key yes()}a{/key}<A let:hidden let:b={{ c }}>{hidden}</A>`,
    "Svelte 5": `<script lang="ts" generics="T extends { a: B<C> }">const hidden = 1</script>
      {#snippet a<U>(hidden: U, b = yes())}{hidden}{/snippet}{@render a(yes())}<b {@attach yes()} bind:a={() => yes(), b}></b>
      {#each yes() as A[] as hidden}{hidden}{/each}{#each yes(), hidden}{hidden}{/each}{a! / yes() / 2}
      {#if a}{const hidden = yes()}{hidden}{/if}`,
  },
  astro: {
    scripts: `---\nexport const a = yes("😀", \`\n---\n\`);\nif (a) return yes();\n---\n<script>import b from "b"\nconst hidden = yes(); hidden</script>
      <script type="application/json">no()</script><script is:inline define:vars={{ a: yes() }}>yes()</script><style>a { b: no() }</style>`,
    text: `<!doctype html><p>é 😀 it's no() {yes("}")} {/* no() */}<!-- {no()} --> {a < yes()}</p><p is:raw>{no()}</p>`,
    attributes: `<A a={yes({ b: "}" })} b="{no()}" c=\`a \${yes()}\` {...yes()} {d} client:load />`,
    "nested markup": `---\nconst hidden = 1\n---\n<ul>{yes().map((hidden) => <li a={yes(hidden)}>it's {hidden ? <b>{yes()}</b> : <br>}</li>)}</ul>
      {yes() && <><A b={yes()} /> no()</>}{a && (<i>{yes()}</i> <i>{yes()}</i>)}{a && <script>yes()</script>}`,
    "a table": `<table>{yes().map((a) => <tr><td>{yes()}</td></tr>)}</table><select>{a && <option>{yes()}</option>}</select>`,
  },
};

function compile({ code, isJsx }) {
  const name = isJsx ? "/a.tsx" : "/a.ts";
  const file = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
  const host = { ...ts.createCompilerHost({}), getSourceFile: (path) => (path === name ? file : undefined) };
  const program = ts.createProgram([name], { noLib: true, noResolve: true, types: [] }, host);
  const names = [];
  const visit = (node) => void (ts.isIdentifier(node) ? names.push(node) : node.forEachChild(visit));
  visit(file);
  return { file, names, program, checker: program.getTypeChecker() };
}

function expectCalls(text, component) {
  const { code, excerpts, faults } = component;
  const { file, names, program, checker } = compile(component);
  expect(faults).toEqual([]);
  expect(
    program.getSyntacticDiagnostics().map((error) => error.messageText),
    code,
  ).toEqual([]);
  for (const { start, end, at } of excerpts)
    expect(code.slice(at, at + end - start)).toBe(text.slice(start, end));

  const offsets = names
    .filter((name) => name.text === "yes" || name.text === "no")
    .map((name) => {
      const { start, at } = excerpts.findLast((excerpt) => excerpt.at <= name.getStart());
      return start + name.getStart() - at;
    });
  expect(
    offsets.sort((a, b) => a - b),
    code,
  ).toEqual([...text.matchAll(/yes\(/g)].map(({ index }) => index));

  for (const name of names.filter((each) => each.text === "hidden" && each.parent.name !== each))
    expect(checker.getSymbolAtLocation(name).valueDeclaration.parent.parent.parent, code).not.toBe(file);
  expect(checker.getSymbolAtLocation(file).exports.get("default").declarations[0].getText()).toContain(
    "__component",
  );
}

describe.each(Object.keys(SAMPLES))("%s", (kind) => {
  const samples = Object.entries(SAMPLES[kind]).flatMap(([name, text]) => [
    [name, text],
    [`${name} with CRLF`, text.replaceAll("\n", "\r\n")],
  ]);
  test.each(samples)("the scanner reads %s", (_, text) =>
    expectCalls(text, assemble(text, SCANNERS[kind](text))),
  );
  test.each(samples)("the framework's parser reads %s", (_, text) =>
    expectCalls(text, assemble(text, PARSERS[kind](join(WITH_PARSERS, `a.${kind}`), text))),
  );
});

test("the parser of Svelte 4 is read too", () => {
  const project = createProject();
  project.link("svelte", "testing/node_modules/svelte-4");
  for (const [name, text] of Object.entries(SAMPLES.svelte))
    if (name !== "Svelte 5") expectCalls(text, assemble(text, parseSvelte(project.path("a.svelte"), text)));
});

test.each([
  ["svelte", `{yes()}<style lang="sass">\n$a: 1\nb\n  c: $a\n</style>`],
  ["svelte", `<template lang="pug">\n+each('yes("a") as a')\n  p(title="{yes()}") {yes()}\n</template>`],
  ["astro", `<A icon={<i>it's {yes()}</i>} />`],
])("the scanner takes over where the parser of %s does not know the syntax: %s", (kind, text) =>
  expectCalls(text, codeOfComponent(join(WITH_PARSERS, `a.${kind}`), text)),
);

test.each([
  ["vue", "§<script>a()"],
  ["vue", "§<template><p></p>"],
  ["vue", '<template>§<p :a="b></p></template>'],
  ["vue", "<template>§{{ a </template>"],
  ["vue", '<template><p v-for="§a" /></template>'],
  ["vue", '<script §lang="coffee">a b</script>'],
  ["svelte", "§<script>a()"],
  ["svelte", "<p>§{a(</p>"],
  ["svelte", "§{#if a}b"],
  ["svelte", "a§{/if}"],
  ["svelte", "§<!-- {a}"],
  ["astro", "§---\na()\n<p></p>"],
  ["astro", "<p>§{a(</p>"],
  ["astro", "§<script>a()"],
  ["astro", '§<p a="b>{c}</p>'],
  ["astro", "§<p a={b}"],
])("a fault is found at the mark in %s: %s", (kind, marked) => {
  const text = marked.replace("§", "");
  const { faults } = codeOfComponent(join(WITH_PARSERS, `a.${kind}`), text);
  expect(faults.map(({ offset }) => offset)).toEqual([marked.indexOf("§")]);
  expect(assemble(text, SCANNERS[kind](text)).faults).toEqual(faults);
});

test("a script keeps its exports, and excerpts tell scripts from templates", () => {
  const text = `<template>{{ a }}</template><script>export const a = 1</script>`;
  const component = codeOfComponent(join(WITH_PARSERS, "a.vue"), text);
  const { file, checker } = compile(component);
  expect([...checker.getSymbolAtLocation(file).exports.keys()]).toEqual(["a", "default"]);
  expect(component.excerpts.map(({ kind }) => kind)).toEqual(["script", "template"]);
});

test("components are known by their extension", () => {
  expect(["a.vue", "a.svelte", "a.astro", "a.svelte.ts", "vue"].filter(isComponent)).toHaveLength(3);
});
