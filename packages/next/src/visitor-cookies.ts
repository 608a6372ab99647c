// Reads who the visitor is from a Cookie header. Next.js's own parser keeps only the last cookie of each name, while
// a browser may hold two `expt_id`: one for its host, and one for the domain.
import { CLAIM_COOKIE, labelOf } from "./wire.js";

export const ID_COOKIE = "expt_id";

/** Says which id has been written for which `domain`, since a request does not show the scope of its cookies. */
export const DOMAIN_COOKIE = "expt_domain";

/**
 * Requests that leave a browser together, before it has an id, each get another, and the last answer overwrites the
 * rest. So each new id is also kept for a short time as a candidate, in a cookie whose name starts with this. The first
 * page to be shown claims its candidate, which then becomes the visitor's id.
 */
export const CANDIDATE_PREFIX = "expt_new_";

export interface VisitorCookies {
  id: string | undefined;
  /** Every valid `expt_id`, oldest first, as browsers send them. */
  sentIds: string[];
  /** The id is new, so another tab may have been given a different one. */
  isCandidate: boolean;
  /** The value of `DOMAIN_COOKIE`. */
  sharedAs: string | undefined;
  /** The names of the request's candidates and of its claim. */
  temporaryNames: string[];
  hasIdCookie: boolean;
}

/** The cookie's text goes into events and stores, so anything unlike an id counts as none. */
export const isId = (text: string): boolean => /^[\w.-]{1,128}$/.test(text);

const partsOf = (header: string | null): string[] => header?.split(/;\s*/).filter(Boolean) ?? [];
const isCandidateName = (name: string): boolean => new RegExp(`^${CANDIDATE_PREFIX}\\d+$`).test(name);
const isTemporary = (name: string): boolean => name === CLAIM_COOKIE || isCandidateName(name);
const nameOf = (part: string): string => part.split("=", 1)[0]!;

export function readVisitorCookies(header: string | null): VisitorCookies {
  const parts = partsOf(header);
  const valuesOf = (isWanted: (name: string) => boolean): string[] =>
    parts.filter((part) => isWanted(nameOf(part))).map((part) => part.slice(nameOf(part).length + 1));

  const idCookies = valuesOf((name) => name === ID_COOKIE);
  const sentIds = idCookies.filter(isId);
  const [oldest] = sentIds;
  const candidates = valuesOf(isCandidateName).filter(isId);
  const isCandidate = oldest !== undefined && candidates.includes(oldest);
  const [claim] = valuesOf((name) => name === CLAIM_COOKIE);
  const claimed = isCandidate ? candidates.find((id) => labelOf(id) === claim) : undefined;
  return {
    id: claimed ?? oldest,
    sentIds,
    isCandidate,
    sharedAs: valuesOf((name) => name === DOMAIN_COOKIE).at(-1),
    temporaryNames: [...new Set(parts.map(nameOf).filter(isTemporary))],
    hasIdCookie: idCookies.length > 0,
  };
}

/** A Cookie header that names this id alone, or none. The app's own cookies stay exactly as they were sent. */
export function withVisitor(
  header: string | null,
  { id, isCandidate }: Pick<VisitorCookies, "id" | "isCandidate">,
): string {
  const parts = partsOf(header).filter((part) => nameOf(part) !== ID_COOKIE && !isTemporary(nameOf(part)));
  if (id) parts.push(`${ID_COOKIE}=${id}`);
  if (id && isCandidate) parts.push(`${CANDIDATE_PREFIX}0=${id}`);
  return parts.join("; ");
}
