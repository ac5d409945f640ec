import { WexprDocument, WexprSchema } from 'wexview/wexpr';

/** A schema whose root is the type `Root` of these definitions. */
export const schemaOf = (types: string) => WexprSchema.from(`@(rootType Root $types @(${types}))`);

/** Each problem as its code and path. */
export function problemsOf(schema: WexprSchema, text: string) {
  return schema.validate(WexprDocument.open(text)).map(({ code, path }) => `${code} /${path.join('/')}`);
}

export const RECORDS = `
  Root @(type Array arrayAllElements @(type Record))
  Record @(type Map mapProperties @(id @(type Integer) name @(type Value) on @(type Boolean optional true)))`;

export const records = (count: number) =>
  `#(\n${Array.from({ length: count }, (_, id) => `@(id ${id} name n${id})\n`).join('')})`;
