export { ExptProvider } from "./provider.js";
