import { WexprDocument } from 'wexview/wexpr';

export { parse, stringify } from 'wexview/wexpr';

/** Written without the library, so that the reader is not checked against its own writer. No value needs quotes. */
export function encode(records) {
  const lines = records.map(
    ({ id, name, price, qty, kind, unit, zone }) =>
      `@(id ${id} name ${name} price ${price} qty ${qty} kind ${kind} unit ${unit} zone ${zone})`,
  );
  return new TextEncoder().encode(`#(\n${lines.join('\n')}\n)\n`);
}

const wrap = (doc) => ({
  keepsSource: true,
  count: () => doc.root.count,
  recordAt: (index) => doc.get([index]).toJS(),
  setName: (index, name) => doc.set([index, 'name'], name),
  save: () => doc.save(),
});

export const open = (bytes) => wrap(WexprDocument.open(bytes));
export const load = async (bytes) => wrap(await WexprDocument.load(bytes));
