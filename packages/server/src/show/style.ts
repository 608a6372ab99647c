export const STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1b2230; --soft: #5d6678; --line: #dde1e8;
  --link: #2456c9; --good: #12773f; --bad: #bd2a2a; --warn: #8f5a00 }
@media (prefers-color-scheme: dark) {
  :root { --page: #13161c; --card: #1c2029; --ink: #e6e9ef; --soft: #9ba4b5; --line: #333a48;
    --link: #86abff; --good: #55cf8c; --bad: #ff8a8a; --warn: #f0bd5a }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
header, main { max-width: 920px; margin: 0 auto; padding: 12px 16px }
header, .heading { display: flex; justify-content: space-between; align-items: center; gap: 4px 12px }
.heading { flex-wrap: wrap }
h1 { font-size: 24px; margin: 8px 0 }
h2 { font-size: 17px; margin: 0 }
h3 { font-size: 15px; margin: 16px 0 0 }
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
.card > p { margin: 6px 0 0 }
.hint, small { color: var(--soft); font-size: 13px; font-weight: 400 }
h2 small, h3 small { margin-left: 6px }
.tag { padding: 1px 8px; border: 1px solid var(--line); border-radius: 10px; color: var(--soft); font-size: 12px;
  font-weight: 400; vertical-align: middle; white-space: nowrap }
.tag.strong { border-color: var(--soft); color: var(--ink) }
.no-data, .no-comparison, .bar.unsure, .unsure .judgement { color: var(--soft) }
.good, .winner { color: var(--good) }
.bad, .mismatch, .harmful { color: var(--bad) }
.verdict { border-left: 5px solid }
.verdict p:not(.action), .action + h2 { color: var(--ink) }
.verdict .action, .verdict h2:first-child { margin: 0 0 6px; font-size: 22px; font-weight: 700; line-height: 1.3 }
.warning { border: 2px solid var(--warn) }
.warning h2 { color: var(--warn) }
progress { display: block; width: 100%; height: 18px; margin-top: 6px; accent-color: var(--link) }
.sign-in { display: grid; gap: 8px; max-width: 380px; margin: 10vh auto }
.experiments { list-style: none; padding-block: 4px }
.experiments li { display: grid; grid-template-columns: 1fr 1fr 110px; gap: 0 16px; align-items: baseline; padding: 12px 0 }
.experiments li + li { border-top: 1px solid var(--line) }
.experiments .hint { text-align: right }
.tabs + .tabs { margin-top: 8px }
.tabs { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 12px }
.tabs a { padding: 2px 10px; border-radius: 6px }
.tabs [aria-current="true"] { background: var(--link); color: var(--card); font-weight: 700 }
table, thead, tbody, tfoot { display: block }
table { margin-top: 6px; font-variant-numeric: tabular-nums }
tr { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 4.5fr) minmax(0, 5.5fr) minmax(0, 9fr); column-gap: 8px }
tbody tr { border-top: 1px solid var(--line) }
th, td { padding: 5px 0; text-align: right; line-height: 1.35 }
th:first-child { text-align: left }
thead th { color: var(--soft); font-size: 13px; font-weight: 400 }
table small { display: block }
.judgement { font-size: 13px; white-space: nowrap }
.unsure .judgement { font-weight: 400 }
.bar { grid-column: -2; position: relative; min-height: 22px; margin: 0 20px 0 32px; padding: 0 }
.bar svg { position: absolute; height: 100% }
.card > .legend { margin: 0; text-align: right }
svg { display: block; width: 100%; overflow: visible; fill: currentColor; font-size: 12px }
.ticks text, text.x, text.y { fill: var(--soft); text-anchor: middle }
text.y { text-anchor: end }
.grid { stroke: var(--line) }
.zero { stroke: var(--soft); stroke-width: 1.5 }
.mark { stroke: var(--ink); stroke-width: 1.5; stroke-dasharray: 4 4 }
.stop rect { fill: var(--warn); opacity: 0.18 }
.stop line { stroke: var(--warn); stroke-width: 2 }
.interval { stroke: currentColor; stroke-width: 12; opacity: 0.4 }
.timeline { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 340px), 1fr)); gap: 0 16px }
figure { margin: 6px 0 0; padding: 0 16px 28px 52px }
figcaption { margin-bottom: 6px; font-size: 13px; font-weight: 700 }
figure > svg { height: 150px; color: var(--link) }
.data { overflow: hidden }
polygon { opacity: 0.22 }
polyline { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; vector-effect: non-scaling-stroke }
@media not (max-width: 760px) {
  #break-down tr { grid-template-columns: repeat(3, minmax(0, 1fr)) }
}
@media (max-width: 760px) {
  header, main { padding-inline: 10px }
  .card { padding-inline: 12px }
  h2 small, h3 small { display: block; margin: 0 }
  tr { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); column-gap: 4px }
  thead th:first-child { position: absolute; clip-path: inset(50%) }
  tbody th { grid-column: 1 / -1; padding-bottom: 0 }
  tbody th small { display: inline-block }
  tr > :nth-child(2) { text-align: left }
  .bar { grid-column: 1 / -1; margin: 0 20px }
  .experiments li { grid-template-columns: 1fr }
  .experiments .hint { text-align: left }
}
`;
