import type { Split } from "@expt/runtime";

/** An experiment under one salt. */
export interface Run {
  experiment: string;
  salt: string;
}

/** When an event happened, and what is known of the clock that says so. */
export interface Timed {
  /** By the server's clock. */
  time: number;
  /** How far `time` is ahead of the sender's own clock. It and `sender` are `null` in events that the first release stored. */
  clockGap: number | null;
  /** A small hash of the sending program's name. Events that differ in it come from two clients. */
  sender: number | null;
}

/** An exposure, or a goal of one experiment. Within a run, `userId`, `goal` and `id` are its key, so that a repeat is stored once. */
export interface StoredEvent extends Timed {
  userId: string;
  /** Empty for an exposure, which makes a user's exposures sort before their goals. */
  goal: string;
  id: string;
  cohort: string;
  value: number;
  forced: boolean;
  /** JSON, with sorted keys. */
  split: string | null;
  /** JSON of `Traits`. */
  traits: string | null;
}

export type RunEvent = Run & StoredEvent;

/** What results can be broken down by. */
export interface Traits {
  attributes?: Record<string, string>;
  browser?: string;
  system?: string;
  /** "bot" for a crawler. */
  device?: string;
}

/** Reads the JSON of `Traits` without parsing it. An attribute may have the same name, but those come last. */
export const isCrawler = (traits: string | null): boolean =>
  traits !== null && /^\{[^{]*"device":"bot"/.test(traits);

/** PostgreSQL cannot store a NUL, and half a surrogate pair would come back as another character. */
export const isStorable = (text: string): boolean => !/[\0\p{Surrogate}]/u.test(text);

export const splitText = (split: Split): string => JSON.stringify(split, Object.keys(split).sort());

/** One text for a run, as the key of a map. Neither name can hold a NUL. */
export const keyOfRun = ({ experiment, salt }: Run): string => `${experiment}\0${salt}`;

/** A user's first exposure in a run. */
export interface FirstExposure {
  userId: string;
  cohort: string;
  time: number;
  forced: boolean;
}
