/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = (instant: number) => number;

export const DAY = 86_400_000;

export const localZone: Zone = (instant) => -60_000 * new Date(instant).getTimezoneOffset();

/** Milliseconds from a text that ends like `+05:30`, `-0800` or `+01`. Zero for any other, such as `Z`. */
export function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Throws a `RangeError` for a name that `Intl` does not know. */
export function namedZone(timeZone: string): Zone {
  if (timeZone === 'UTC') return () => 0;
  const formatter = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  return (instant) => (Math.abs(instant) <= 1e8 * DAY ? parseOffset(formatter.format(instant)) : 0);
}

/**
 * The instant at which a zone's clocks read `clock`, itself given as if in UTC. Like `Date`, it takes the first of a
 * repeated hour, and moves a skipped time forward.
 */
export function instantAt(clock: number, zone: Zone): number {
  const [before, after] = [zone(clock - DAY), zone(clock + DAY)];
  const isAfterChange = before !== after && zone(clock - before) !== before && zone(clock - after) === after;
  return clock - (isAfterChange ? after : before);
}
