export { awaitConsent } from "./consent/consent.js";
export { createCore } from "./core/create-core.js";
export { previewOverrides } from "./core/preview-overrides.js";
export { sendEvents } from "./events/send-events.js";
export { followSettings } from "./remote/follow-settings.js";
export { memoryStorage } from "./storage/memory-storage.js";
export { remember } from "./storage/remember.js";
export type * from "./types.js";
