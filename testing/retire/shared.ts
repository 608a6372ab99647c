/** What all programs of a project share. */
export const SETTINGS = {
  experiments: {
    map: {
      type: "feature-test",
      status: "finished",
      winner: "big",
      goals: ["buy"],
      variables: {
        zoom: 1,
        neg: 1,
        zero: 1,
        label: "Map",
        markup: "",
        empty: "x",
        on: false,
        off: true,
        nothing: null,
        cfg: { dark: false, size: { x: 1 } },
        tags: ["x"],
        steps: [1],
      },
      cohorts: [
        { name: "old", enabled: false },
        {
          name: "big",
          variables: {
            zoom: 60,
            neg: -2.5,
            zero: 0,
            label: "Big map",
            markup: " <a> &amp; \"b\" 'c' {d} `${e}` \\n\n",
            empty: "",
            on: true,
            off: false,
            cfg: { dark: true, size: { x: 2 } },
            tags: [],
            steps: [3, 1, 2],
          },
        },
        { name: "huge", variables: { nothing: "something" } },
      ],
    },
    other: { cohorts: ["a", "b"], goals: ["buy"] },
  },
};

const SETUP = `import { createBindings } from "@expt/react";
import { createClient } from "@expt/runtime";
import { createElement, type ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { settings } from "./experiments.gen.js";

export const client = createClient({ settings });
export const promised = createClient({ settings, returnPromiseFor: { all: true } });
export const u = client.forUser("u");
export type AppUser = typeof u;
export const { ExperimentsProvider, useVariation, useInCohort, useFeature, useVariable, useTrackGoal, Variation } =
  createBindings(settings);

export const yes = "y".length > 0;
export const no = !yes;
let tosses = 0;

export const log = (...values: unknown[]): void => console.log(...values);
export const render = (node: ReactNode): void =>
  log(renderToStaticMarkup(createElement(ExperimentsProvider, { user: u }, node)));

export function seen(tag: string): string {
  log(tag);
  return tag;
}
export function coin(tag: string): boolean {
  log(tag);
  return tosses++ % 3 !== 1;
}
export function userFor(tag: string): AppUser {
  log(tag);
  return u;
}
export function maybeUser(tag: string): AppUser | undefined {
  return coin(tag) ? u : undefined;
}
export async function fetchUser(tag: string): Promise<AppUser> {
  log(tag);
  await null;
  return userFor(tag + " arrived");
}
`;

/** Parents that can tell when a child moves, goes or changes its kind. */
const PARENTS = `import { Children, cloneElement, isValidElement, type ReactNode } from "react";

type Props = { children?: ReactNode };
export const Plain = ({ children }: Props) => <section>{children}</section>;
export const Counts = ({ children }: Props) => <div data-count={Children.count(children)}>{children}</div>;
export const Numbers = ({ children }: Props) => <ol>{Children.map(children, (c, i) => c && <li value={i}>{c}</li>)}</ol>;
export const Second = ({ children }: Props) => <div>{Array.isArray(children) ? children[1] : "no list"}</div>;
export const Defaults = ({ children = "nothing" }: Props) => <div>{children}</div>;
export const Kinds = ({ children }: Props) => <div title={[children].flat().map((c) => typeof c).join()}>{children}</div>;
export const Marks = ({ children }: Props) => (
  <div>{Children.map(children, (c) => (isValidElement<{ lang: string }>(c) ? cloneElement(c, { lang: "en" }) : c))}</div>
);
export const Shows = (props: Record<string, unknown>) => <pre>{JSON.stringify(Object.entries(props))}</pre>;

/** Nobody clicks on a server, so it calls its handler itself. */
export function Pressed({ onPress }: { onPress?: () => unknown }) {
  onPress?.();
  return <button />;
}
`;

export const SHARED = {
  "experiments.json": SETTINGS,
  "src/setup.ts": SETUP,
  "src/parents.tsx": PARENTS,
  "src/react-dom.d.ts": 'declare module "react-dom/server";\n',
};
