export { enablePreviews } from "./preview/enable-previews.js";
export { type PreviewRequest, readPreview, type RequestPreview } from "./preview/read-preview.js";
