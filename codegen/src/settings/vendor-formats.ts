import { isList, isObject } from "@expt/runtime/internal";

export const FME_ADVICE =
  "This is a settings file of VWO's newer FME product, which buckets users differently and cannot be imported. " +
  "Only FullStack files can. Let its rules finish at VWO, or start them afresh as experiments of your own.";

/** Which of VWO's formats a JSON value has, if any. */
export function vwoFormatOf(value: unknown): "fullstack" | "fme" | undefined {
  if (!isObject(value) || "experiments" in value || !("campaigns" in value || "accountId" in value))
    return undefined;
  const isFlagRule = (campaign: unknown): boolean =>
    isObject(campaign) && String(campaign.type).startsWith("FLAG_");
  return "features" in value || (isList(value.campaigns) && value.campaigns.some(isFlagRule))
    ? "fme"
    : "fullstack";
}
