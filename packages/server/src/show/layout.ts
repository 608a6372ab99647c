import { html } from "hono/html";

/** Markup in which every value has been escaped. */
export type Html = ReturnType<typeof html>;

/** A relative link to a page. Parameters that are `undefined` are left out. */
export function link(
  page: "" | "experiment",
  parameters: Record<string, string | number | undefined>,
): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `./${page}?${new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]))}`;
}

export function layout(title: string, content: Html, { notice = "", isSignedIn = true } = {}): Html {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · expt</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="./style.css" />
      </head>
      <body>
        <header>
          <a class="brand" href="./">expt</a>
          ${isSignedIn && html`<form method="post" action="./sign-out"><button class="quiet">Sign out</button></form>`}
        </header>
        ${notice && html`<p class="notice">${notice}</p>`}
        <main>${content}</main>
      </body>
    </html>`;
}

/** `search` is the query of the page that was asked for, which the sign-in then leads to. */
export const signInPage = (search: string, wasWrong: boolean): Html =>
  layout(
    "Sign in",
    html`<form class="card sign-in" method="post" action="./sign-in${search}">
      <h1>Sign in</h1>
      <label for="token">Admin token or view token</label>
      <input id="token" name="token" type="password" autocomplete="current-password" required autofocus />
      ${wasWrong && html`<p class="bad" role="alert">That is not the admin token or the view token.</p>`}
      <button>Sign in</button>
      <p class="hint">
        Whoever runs the server can print the admin token with <code>expt-server keys</code>.
      </p>
    </form>`,
    { isSignedIn: false },
  );

export const messagePage = (message: string): Html =>
  layout(
    "Cannot show this",
    html`<section class="card">
      <h1>${message}</h1>
      <a href="./">All experiments</a>
    </section>`,
  );

/** A moment, to the minute. */
export function moment(time: number): Html {
  const text = new Date(time).toISOString();
  return html`<time datetime="${text}">${text.slice(0, 10)} ${text.slice(11, 16)} UTC</time>`;
}
