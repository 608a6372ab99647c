export const STYLES = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
.panel {
  --back: #fff; --text: #1b1f24; --soft: #59636e; --line: #c9d1d9; --accent: #0b5cd5; --on-accent: #fff;
  color-scheme: light dark;
  position: fixed; z-index: 2147483647; top: 8px; right: 8px; bottom: var(--bottom, 8px);
  width: min(400px, calc(100vw - 16px));
  display: flex; flex-direction: column-reverse; align-items: flex-end; gap: 8px;
  color: var(--text); font: 14px/20px system-ui, sans-serif; overflow-wrap: anywhere; pointer-events: none;
}
.panel > * { pointer-events: auto; box-shadow: 0 2px 12px #0004; }
@media (prefers-color-scheme: dark) {
  .panel { --back: #1b1f24; --text: #eef1f4; --soft: #a3adb8; --line: #47505a; --accent: #7db4ff; --on-accent: #0b1220; }
}
section { display: flex; flex-direction: column; width: 100%; padding: 12px; overflow: auto; border: 1px solid var(--line); border-radius: 8px; background: var(--back); }
button, input { padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--back); color: inherit; font: inherit; }
button { cursor: pointer; }
button[aria-pressed="true"] { border-color: var(--accent); background: var(--accent); color: var(--on-accent); }
@media (forced-colors: active) { button[aria-pressed="true"] { border-width: 3px; } }
input { width: 100%; margin: 8px 0; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
h2, h3 { margin: 0; font: inherit; font-weight: 600; }
h2:not(:first-child) { margin-top: 12px; }
p { margin: 0; }
p, small { color: var(--soft); font-size: 13px; }
ul, ol { margin: 0; padding: 0; list-style: none; }
ul { min-height: 72px; margin: 0 -4px 8px; padding: 0 4px; overflow: auto; border-bottom: 1px solid var(--line); }
[role="log"] { max-height: 20vh; overflow: auto; }
::placeholder { color: var(--soft); }
ul li { padding: 8px 0; border-top: 1px solid var(--line); }
ol li { padding: 2px 0; }
.choices { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 4px; }
`;
