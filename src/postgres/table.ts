import { Column } from './column.js';
import type { ColumnTypeName } from './column-types.js';
import { join, quoted, type Sql, sql, type Statement, toStatement, trusted } from './sql.js';

export interface PostgresColumn {
  /** `text` also stands for `varchar` and enums, and `integer` for `smallint`. */
  type: ColumnTypeName;
  /** The column's name in the table. By default, that of the field. */
  name?: string;
  /** Whether a write may change it. By default not. */
  editable?: boolean;
  /** Whether the filter text looks in it. By default it looks in the columns of type `text`. */
  searchable?: boolean;
}

export interface PostgresTableOptions {
  /** Runs one statement, as `pool.query` of node-postgres and `query` of PGlite do. Each may use another connection. */
  query: (text: string, values: unknown[]) => Promise<{ rows: unknown[] }>;
  /** A table or view, by its name, or by its schema and name. */
  table: string | readonly [schema: string, name: string];
  /** The field that tells records apart. Its column must be unique, indexed and never NULL. */
  key: string;
  /** By field name, the only columns that a request can read, name or change. */
  columns: Readonly<Record<string, ColumnTypeName | PostgresColumn>>;
  /**
   * A condition of your own, such as `{ text: 'tenant_id = $1', values: [7] }`. No request reads or counts a row
   * that fails it, and a row must meet it both before and after a write.
   */
  where?: { readonly text: string; readonly values?: readonly unknown[] };
  /** For a tree: the field that holds the key of a record's parent, or NULL. Records then come with `hasChildren`. */
  parent?: string;
  /** `false` leaves records uncounted, so that the first page is quick and the list grows as the user scrolls. */
  count?: boolean;
  /**
   * The name of an SQL function that takes case and accents off a text. It is used in place of the grid's own rules,
   * so that a trigram index on the same function can serve text filters.
   */
  foldFunction?: string;
}

/** A row of a result. Every statement gives its values as text. */
export type TextRow = Readonly<Record<string, string | null>>;

/** The options, checked and turned into parts of statements. */
export class Table {
  readonly #options: PostgresTableOptions;
  /** By field, in the order given. */
  readonly columns = new Map<string, Column>();
  readonly searched: Column[] = [];
  readonly key: Column;
  readonly parent: Column | undefined;
  readonly isCounted: boolean;
  readonly foldFunction: Sql | undefined;
  readonly name: Sql;
  /** The name without its schema, by which a statement refers to its rows. */
  readonly alias: Sql;
  /** The application's own condition. Every statement must hold it, since each is sent with its values. */
  readonly scope: Sql;
  /** The rows that meet that condition, to be given a name in `FROM`. */
  readonly rows: Sql;

  constructor(options: PostgresTableOptions) {
    this.#options = options;
    for (const [field, given] of Object.entries(options.columns)) {
      const settings: PostgresColumn = typeof given === 'string' ? { type: given } : given;
      const { type, name = field, editable = false, searchable = type === 'text' } = settings;
      const column = new Column(field, name, type, editable);
      this.columns.set(field, column);
      if (searchable) this.searched.push(column);
    }
    this.key = this.#listed('key', options.key);
    if (this.key.isEditable) throw new TypeError(`The key, ${options.key}, cannot be editable.`);
    this.parent = options.parent === undefined ? undefined : this.#listed('parent', options.parent);
    this.isCounted = options.count ?? true;
    this.foldFunction = options.foldFunction === undefined ? undefined : quoted(options.foldFunction);

    const names = [options.table].flat().map(quoted);
    this.name = join(names, '.');
    this.alias = names.at(-1)!;
    // The line end closes a comment that the condition may end with.
    this.scope = options.where ? trusted(`(${options.where.text}\n)`) : sql`true`;
    this.rows = sql`(SELECT * FROM ${this.name} WHERE ${this.scope})`;
  }

  toStatement(statement: Sql): Statement {
    return toStatement(statement, this.#options.where?.values ?? []);
  }

  async run(statement: Sql): Promise<TextRow[]> {
    const { text, values } = this.toStatement(statement);
    return (await this.#options.query(text, values)).rows as TextRow[];
  }

  #listed(option: string, field: string): Column {
    const column = this.columns.get(field);
    if (!column) throw new TypeError(`The ${option}, ${field}, must be one of the columns.`);
    return column;
  }
}
