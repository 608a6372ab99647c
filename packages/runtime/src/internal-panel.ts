// For @expt/next only. It is apart from `internal`, so that no bundler has to leave it out of an app without the panel.
export { openPanel, type PanelView } from "./panel/view.js";
export { describeUser, type PanelState } from "./panel/state.js";
