import { z } from "zod";
import { settingsSchema } from "./schema.js";

/** The JSON Schema that editors complete the settings file from. */
export function jsonSchema(): object {
  const schema = z.toJSONSchema(settingsSchema, {
    target: "draft-7",
    override({ jsonSchema: node }) {
      if (typeof node.spelling !== "string") return;
      // `pattern` binds only text, and `minimum` only numbers, so one node can hold both forms.
      Object.assign(node, { type: [...new Set([node.type, "string"].flat())], pattern: node.spelling });
      delete node.spelling;
    },
  });
  return { title: "expt settings", allowComments: true, allowTrailingCommas: true, ...schema };
}
