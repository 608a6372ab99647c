export const STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1b2230; --soft: #5d6678; --line: #dde1e8;
  --link: #2456c9; --good: #12773f; --bad: #bd2a2a }
@media (prefers-color-scheme: dark) {
  :root { --page: #13161c; --card: #1c2029; --ink: #e6e9ef; --soft: #9ba4b5; --line: #333a48;
    --link: #86abff; --good: #55cf8c; --bad: #ff8a8a }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
header, main { max-width: 920px; margin: 0 auto; padding: 12px 16px }
header, .heading, .axis { display: flex; justify-content: space-between; align-items: center; gap: 4px 12px }
.heading { flex-wrap: wrap }
h1 { font-size: 24px; margin: 8px 0 }
h2 { font-size: 16px; margin: 0 }
h3 { font-size: 15px; margin: 20px 0 0 }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
input, button, .button { font: inherit; padding: 6px 12px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: inherit }
button { cursor: pointer }
.quiet { border: 0; background: none; color: var(--soft); padding-right: 0 }
.brand { font-size: 18px; font-weight: 700; color: inherit }
.notice { margin: 0; padding: 6px 16px; text-align: center; background: #ffe9a8; color: #4a3800 }
.card { margin: 14px 0; padding: 16px 20px; background: var(--card); border: 1px solid var(--line); border-radius: 10px }
.card > ul { margin: 8px 0 0; padding-left: 20px }
.hint, .axis, .scale, .legend { color: var(--soft); font-size: 13px }
p.hint, .legend { margin: 8px 0 0 }
.tag { padding: 1px 8px; border: 1px solid var(--line); border-radius: 10px; color: var(--soft); font-size: 12px;
  font-weight: 400; vertical-align: middle; white-space: nowrap }
.no-data, .no-comparison, .unsure { color: var(--soft) }
.better, .winner { color: var(--good) }
.worse, .mismatch { color: var(--bad) }
.verdict { border-left: 5px solid }
.verdict h2 { font-size: 20px }
.verdict p { margin: 4px 0 0; color: var(--ink) }
.sign-in { display: grid; gap: 8px; max-width: 380px; margin: 10vh auto }
.experiments { list-style: none; padding-block: 4px }
.experiments li { display: grid; grid-template-columns: 1fr 1fr 110px; gap: 0 16px; align-items: baseline; padding: 12px 0 }
.experiments li + li { border-top: 1px solid var(--line) }
.experiments .hint { text-align: right }
.tabs, .legend { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 12px }
.tabs a { padding: 2px 10px; border-radius: 6px }
.tabs [aria-current="true"] { background: var(--link); color: var(--card) }
.scroll { overflow-x: auto; margin-top: 8px }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 8px 0 8px 16px; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap }
thead th { color: var(--soft); font-size: 13px; font-weight: 400 }
th:first-child { position: sticky; left: 0; width: 22%; min-width: 110px; padding-left: 0; background: var(--card);
  text-align: left; white-space: normal }
figure { display: grid; align-items: center; gap: 0 12px; margin: 16px 0 0 }
svg { display: block; width: 100%; overflow: visible; fill: currentColor }
.intervals { grid-template-columns: 22% minmax(0, 1fr) }
.intervals .axis span { flex: 1; text-align: center }
.intervals .axis span:first-child { text-align: left }
.intervals .axis span:last-child { text-align: right }
.zero { stroke: var(--soft) }
.interval { stroke: currentColor; stroke-width: 12; opacity: 0.3 }
.timeline { grid-template-columns: auto minmax(0, 1fr) }
.timeline svg { height: 180px; fill: none }
.timeline svg * { vector-effect: non-scaling-stroke }
.scale { display: flex; flex-direction: column; justify-content: space-between; height: 198px; text-align: right; white-space: nowrap }
.grid { stroke: var(--line) }
polyline { stroke: currentColor; stroke-width: 2; stroke-linejoin: round }
.colour-0 { color: #7c8596 } .colour-1 { color: #2f7de1 } .colour-2 { color: #e08a00 }
.colour-3 { color: #009e73 } .colour-4 { color: #cc79a7 } .colour-5 { color: #8a63d2 }
@media (max-width: 600px) {
  .card { padding-inline: 12px }
  tr > :nth-child(3) { display: none }
  .experiments li { grid-template-columns: 1fr }
  .experiments .hint { text-align: left }
}
`;
