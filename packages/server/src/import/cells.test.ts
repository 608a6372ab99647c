import fc from "fast-check";
import { DateTime } from "luxon";
import { describe, expect, it } from "vitest";
import { NumberReader } from "./numbers.js";
import { TimeReader } from "./times.js";
import { zoneNamed } from "./zones.js";

const timeOf = (text, zone = "Europe/Berlin") => new TimeReader(zoneNamed(zone)).read(text);
const valueOf = (text) => new NumberReader().read(text);

describe("times", () => {
  it.each([
    "2024-01-31T13:30:00Z",
    "2024-01-31t13:30z",
    "2024-01-31 14:30",
    "2024-01-31 14:30:00+01",
    "2024-01-31 13:30:00.000400 UTC",
    "2024-01-31 05:30:00.000 -0800",
    "2024-01-31T19:00:00,0+05:30",
    "2024-01-31 08:30:00 America/New_York",
    "2024-01-31T14:30:00+01:00[Europe/Berlin]",
    "2024-01-31 14:30:00 +0100 CET",
    "20240131T133000Z",
    "20240131143000",
    "2024/1/31 14:30",
    "2024年1月31日 14:30",
    "２０２４-01-31 14:30",
    "31.01.2024, 14:30:00",
    "31/01/2024 14:30",
    "1/31/2024 2:30\u202fPM",
    "31-Jan-2024 14:30",
    "January 31st, 2024 at 2:30 p.m.",
    "Wed, 31 Jan 2024 13:30:00 GMT",
    "Wed Jan 31 2024 14:30:00 GMT+0100 (Central European Standard Time)",
    "1706707800",
    "1706707800.0",
    "1706707800000",
    "1706707800000000",
    "1706707800000000000",
  ])("reads %s", (text) => expect(timeOf(text)).toBe(Date.UTC(2024, 0, 31, 13, 30)));

  it.each([
    ["2024-01-31", "has no time of day"],
    ["31/01/2024", "has no time of day"],
    ["Jan 31, 2024", "has no time of day"],
    ["20240131", "has no time of day"],
    ["202401311430", "is not a date with a time"],
    ["03/04/2024 10:00", "the day or the month may come first"],
    ["31/01/24 10:00", "lacks the century"],
    ["2023-02-29 10:00", "date that does not exist"],
    ["2024-13-01 10:00", "date that does not exist"],
    ["2024-01-31 13:00 PM", "time of day that does not exist"],
    ["2024-01-31 10:00 CST", "does not identify a time zone"],
    ["2024-03-31 02:30", "does not exist in Europe/Berlin"],
    ["2024-10-27 02:30", "Add +02:00 or +01:00"],
    ["45322.60417", "day number"],
    ["1.70671E+12", "scientific notation"],
  ])("refuses %s", (text, cause) => expect(() => timeOf(text)).toThrow(cause));

  it("reads midnight and noon on a 12-hour clock, and dots as day first", () => {
    expect(timeOf("1/31/2024 12:05 AM", "UTC")).toBe(Date.UTC(2024, 0, 31, 0, 5));
    expect(timeOf("1/31/2024 12:05 PM", "UTC")).toBe(Date.UTC(2024, 0, 31, 12, 5));
    expect(timeOf("03.04.2024 10:00", "UTC")).toBe(Date.UTC(2024, 3, 3, 10));
  });

  it("gives back the moment of any local time, or refuses it exactly if it came twice", () => {
    const zones = ["Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "Asia/Kathmandu"];
    const changes = ["2024-03-31T01:00Z", "2024-10-27T01:00Z", "2024-04-07T03:00Z", "2024-04-06T15:00Z"];
    const nearChange = fc
      .tuple(fc.constantFrom(...changes), fc.integer({ min: -1e7, max: 1e7 }))
      .map(([change, gap]) => Date.parse(change) + gap);
    const moments = fc.oneof(nearChange, fc.integer({ min: 1e12, max: 2e12 }));
    fc.assert(
      fc.property(moments, fc.constantFrom(...zones), (moment, zone) => {
        const local = DateTime.fromMillis(moment, { zone });
        const read = () => timeOf(local.toISO({ includeOffset: false }), zone);
        if (local.getPossibleOffsets().length > 1) expect(read).toThrow("came twice");
        else expect(read()).toBe(moment);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("values", () => {
  it.each([
    ["1,234.50", 1234.5],
    ["1.234,50 €", 1234.5],
    ["CHF 1’234.5", 1234.5],
    ["-$1,234,567", -1234567],
    ["($49.90)", -49.9],
    ["49,9-", -49.9],
    ["\u22120,125", -0.125],
    ["1234.567", 1234.567],
    ["1.5E-7", 1.5e-7],
    [".5", 0.5],
  ])("reads %s", (text, value) => expect(valueOf(text)).toBe(value));

  it.each(["12%", "1.2k", "0x10", "1,23,4", "1.2.3", "--5", "1€50", "-", "e5", "Infinity", "TBD 5"])(
    "refuses %s",
    (text) => expect(() => valueOf(text)).toThrow("is not a number"),
  );

  it.each(["1,234", "1.234", "-12.500"])("does not guess at %s", (text) =>
    expect(() => valueOf(text)).toThrow("is ambiguous"),
  );

  it("reads any amount as any of these locales writes it", () => {
    const locales = fc.constantFrom("en-US", "de-DE", "de-CH", "fr-FR", "sv-SE", "en-IN", "pt-BR", "nl-NL");
    fc.assert(
      fc.property(fc.integer({ min: -1e12, max: 1e12 }), locales, (cents, locale) => {
        const text = (cents / 100).toLocaleString(locale, { style: "currency", currency: "EUR" });
        expect(valueOf(text)).toBe(cents / 100);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
