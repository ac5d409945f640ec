import { makeRows } from './rows.js';

/** Seven of a row's fields, which come to about 80 bytes of Wexpr. */
export function makeRecords(count) {
  return makeRows(count).map(({ id, name, price, qty, kind, unit, zone }) => ({
    id,
    name,
    price,
    qty,
    kind,
    unit,
    zone,
  }));
}

const CHECKED_RECORDS = 1000;

/** Compares the count, and records spread from the last to the first: as text, because Wexpr has no numbers. */
export function checkRecords(doc, records) {
  if (doc.count() !== records.length) throw new Error(`Expected ${records.length} records, but found ${doc.count()}.`);
  for (let index = records.length - 1; index >= 0; index -= Math.ceil(records.length / CHECKED_RECORDS)) {
    const [found, expected] = [doc.recordAt(index), records[index]].map((record) => Object.entries(record).join(' '));
    if (found !== expected) throw new Error(`Expected record ${index} to be ${expected}, but found ${found}.`);
  }
}
