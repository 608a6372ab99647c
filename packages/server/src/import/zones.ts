import { FixedOffsetZone, IANAZone, type Zone } from "luxon";
import { DAY, MINUTE } from "../model/time.js";

const MAX_CACHED_DAYS = 50_000;

/** Reads "UTC", an offset such as "+01:00", or a name such as "Europe/Berlin". Abbreviations are ambiguous: IST is three zones. */
export function zoneNamed(name: string): Zone | undefined {
  if (/^(Z|UTC?|GMT)$/i.test(name)) return FixedOffsetZone.utcInstance;
  const [, sign, hours, minutes = 0] = /^(?:UTC|GMT)? ?([-+])(\d\d?):?([0-5]\d)?$/i.exec(name) ?? [];
  if (sign) {
    const offset = Number(hours) * 60 + Number(minutes);
    return offset > 14 * 60 ? undefined : FixedOffsetZone.instance(sign === "-" ? -offset : offset);
  }
  const zone = name.includes("/") ? IANAZone.create(name) : undefined;
  return zone?.isValid ? zone : undefined;
}

/** The offsets that a zone has around a day. Asking the zone for every row would take most of an import's time. */
const offsetsByDay = new Map<string, number[]>();

function offsetsAround(clock: number, zone: Zone): number[] {
  const day = Math.floor(clock / DAY);
  const key = `${day} ${zone.name}`;
  if (offsetsByDay.size >= MAX_CACHED_DAYS) offsetsByDay.clear();
  if (!offsetsByDay.has(key))
    offsetsByDay.set(key, [...new Set([zone.offset((day - 1) * DAY), zone.offset((day + 2) * DAY)])]);
  return offsetsByDay.get(key)!;
}

/**
 * The moments at which a zone's clocks show `clock`, which is given as if it were UTC. There is none when daylight
 * saving skips that time, and there are two when it repeats it.
 */
export function momentsOf(clock: number, zone: Zone): number[] {
  const offsets = zone.isUniversal ? [zone.offset(clock)] : offsetsAround(clock, zone);
  return offsets
    .filter((offset) => offsets.length === 1 || zone.offset(clock - offset * MINUTE) === offset)
    .map((offset) => clock - offset * MINUTE);
}
