import type { FilterValue } from '../model/filters/column-filter.js';
import { COLUMN_TYPES, type ColumnType, type ColumnTypeName } from './column-types.js';
import { quoted, type Sql, sql, trusted } from './sql.js';

/** One column of the allow-list. Its expressions read the table under the name `t`. */
export class Column {
  readonly field: string;
  readonly sqlName: string;
  /** That name, quoted. */
  readonly name: Sql;
  readonly typeName: ColumnTypeName;
  readonly type: ColumnType;
  readonly isEditable: boolean;
  readonly value: Sql;

  constructor(field: string, name: string, typeName: ColumnTypeName, isEditable: boolean) {
    if (!Object.hasOwn(COLUMN_TYPES, typeName)) {
      const known = Object.keys(COLUMN_TYPES).join(', ');
      throw new TypeError(`Column ${field} has the type "${typeName}". Use one of: ${known}.`);
    }
    this.field = field;
    this.sqlName = name;
    this.name = quoted(name);
    this.typeName = typeName;
    this.type = COLUMN_TYPES[typeName];
    this.isEditable = isEditable;
    this.value = this.valueIn(sql`t`);
  }

  /** The value, or NULL for any blank. No plain index serves it. */
  get valueOrNull(): Sql {
    return this.nullIfBlank(this.value);
  }

  get isBlank(): Sql {
    const { value, type } = this;
    return type.blank ? sql`(${value} IS NULL OR ${value} = ${type.blank})` : sql`${value} IS NULL`;
  }

  get isFilled(): Sql {
    const { value, type } = this;
    return type.blank ? sql`${value} <> ${type.blank}` : sql`${value} IS NOT NULL`;
  }

  /** The cast lets `text` stand for `varchar` and for enums as well. */
  valueIn(relation: Sql): Sql {
    return this.typeName === 'text' ? sql`${relation}.${this.name}::text` : sql`${relation}.${this.name}`;
  }

  nullIfBlank(value: Sql): Sql {
    return this.type.blank ? sql`NULLIF(${value}, ${this.type.blank})` : value;
  }

  /** Text, or an expression of type `text`, as a value of this column's type. */
  cast(text: string | Sql): Sql {
    return sql`${text}::${trusted(this.typeName)}`;
  }

  isAmong(texts: readonly string[]): Sql {
    return sql`${this.value} = ANY(${texts}::${trusted(this.typeName)}[])`;
  }

  toJson(text: string | null): FilterValue {
    return text === null ? null : this.type.toJson(text);
  }
}
