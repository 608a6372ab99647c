// For the other expt packages only. Nothing here is public, and any release may change it.
export { comparableReader, READERS } from "./decide/attributes.js";
export { bucketOf, BUCKETS, countBuckets, groupSalt, saltHash, saltOf } from "./decide/bucket.js";
export { conditionCompiler } from "./decide/condition.js";
export { digester } from "./decide/digest.js";
export { splitOf } from "./decide/experiment.js";

export { checkedCatalog } from "./remote/check-settings.js";
export { refusesConsent } from "./support/consent.js";
export { agentClassifier } from "./support/user-agents.js";
export { entryOf, isList, isObject, own } from "./support/values.js";
export type * from "./model/compiled.js";
export { stretchAt, widthOf } from "./vwo/hash.js";
export { isRefusedAtVwo } from "./vwo/refusals.js";
export { compileSegment, type Operand, readOperand, USER_ATTRIBUTE } from "./vwo/segment.js";
export type * from "./model/vwo.js";
export * from "./model/published.js";
