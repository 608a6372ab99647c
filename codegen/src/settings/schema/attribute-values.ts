import { type AttributeType, READERS } from "@expt/runtime/internal";

/** Reads a value of the settings file as its attribute's type. A person may pad it, or type `"TRUE"`. */
export const readSetting = (
  type: AttributeType,
  value: unknown,
): ReturnType<(typeof READERS)[AttributeType]> =>
  READERS[type](
    typeof value !== "string" || type === "string"
      ? value
      : type === "boolean"
        ? value.trim().toLowerCase()
        : value.trim(),
  );
