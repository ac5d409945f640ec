type Parameter = { readonly value: string | readonly string[] };

/** Part of a statement. Values are kept apart from its text, and become parameters when it is sent. */
export class Sql {
  readonly parts: readonly (string | Parameter)[];

  constructor(parts: readonly (string | Parameter)[]) {
    this.parts = parts;
  }
}

/** A statement's text, with `$1`, `$2` and so on for its values. */
export interface Statement {
  readonly text: string;
  readonly values: unknown[];
}

/**
 * Anything put into the template that is not `Sql` becomes a parameter: a string of type `text`, a list of type
 * `text[]`, a number of type `bigint`. All travel as text, which no driver rounds or shifts.
 */
export function sql(texts: TemplateStringsArray, ...inserts: (Sql | string | number | readonly string[])[]): Sql {
  const partsOf = (insert: (typeof inserts)[number]): Sql['parts'] => {
    if (insert instanceof Sql) return insert.parts;
    if (typeof insert === 'number') return [{ value: String(insert) }, '::text::bigint'];
    return [{ value: insert }, typeof insert === 'string' ? '::text' : '::text[]'];
  };
  return new Sql(texts.flatMap((text, at) => (at < inserts.length ? [text, ...partsOf(inserts[at]!)] : text)));
}

/** For text that the program itself has written. Nothing from a request may come here. */
export function trusted(text: string): Sql {
  return new Sql([text]);
}

export function quoted(name: string): Sql {
  return trusted(`"${name.replaceAll('"', '""')}"`);
}

export function join(parts: readonly Sql[], separator = ', '): Sql {
  return new Sql(parts.flatMap((part, at) => (at > 0 ? [separator, ...part.parts] : part.parts)));
}

export function allOf(conditions: readonly Sql[]): Sql {
  return conditions.length > 0 ? sql`(${join(conditions, ' AND ')})` : sql`true`;
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return conditions.length > 0 ? sql`(${join(conditions, ' OR ')})` : sql`false`;
}

/** `leading` are the values of parameters that trusted text has numbered itself, from `$1`. */
export function toStatement({ parts }: Sql, leading: readonly unknown[]): Statement {
  const values = [...leading];
  const numbers = new Map<Parameter, number>();
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part;
    if (!numbers.has(part)) numbers.set(part, values.push(part.value));
    return `$${numbers.get(part)!}`;
  });
  return { text: texts.join(''), values };
}
