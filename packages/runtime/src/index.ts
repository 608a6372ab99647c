export { createClient } from "./client/create-client.js";
export { fromAssignments } from "./core/from-assignments.js";
export { previewOverrides } from "./core/preview-overrides.js";
export { memoryStorage } from "./storage/memory-storage.js";
export type * from "./types.js";
