/** Makes an element. Children that are text stay text, so no name can become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(
  label: string,
  onClick: () => unknown,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** Adds a shadow root to the page. No style of the page gets in, and none of these gets out. */
export function createOverlay(tag: string, styles: string): ShadowRoot {
  const host = document.createElement(tag);
  const root = host.attachShadow({ mode: "open" });
  // Only an important rule outranks what the page says of the host, whose children would inherit it.
  const css = `:host{all:initial!important;direction:ltr!important}@media print{:host{display:none!important}}${styles}`;
  if (root.adoptedStyleSheets) {
    // A Content Security Policy allows this, where it may forbid a style element.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    root.adoptedStyleSheets = [sheet];
  } else root.append(element("style", {}, css));
  // Beside the body, since an app may replace all that is in it.
  document.documentElement.append(host);
  return root;
}
