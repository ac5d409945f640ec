import { ExprDatabase } from 'wexview/prologio';

export function encode(rows) {
  const clauses = rows.map(
    ({ id, name, price, qty, kind, lot }) =>
      `part(id = ${id}, name = "${name}", price = ${price}, kind = '${kind}', stock = [${qty}, ${lot}]).\n`,
  );
  return new TextEncoder().encode(clauses.join(''));
}

export function open(bytes) {
  const database = new ExprDatabase();
  if (!database.read(bytes)) throw database.getErrors()[0];
  return {
    count: () => database.getCount(),
    nameAt: (index) => database.nth(index).getAttributeValue('name', ''),
  };
}
