/** The texts of `columnFilters`. */
export interface ColumnFiltersStrings {
  /** Names the button, the popover and the field of the filter row. */
  filterOf: (title: string) => string;
  /** Read after the title of a filtered column. */
  filtered: (condition: string) => string;
  clearOf: (title: string) => string;
  /** In the summary, for a column that is not shown. */
  hiddenColumn: (title: string) => string;
  /** The column has gone, or holds another kind of value now. */
  dropped: (title: string) => string;
  filter: string;
  clearFilter: string;
  clearAll: string;
  summary: string;
  apply: string;
  clear: string;
  byCondition: string;
  byValues: string;
  condition: string;
  value: string;
  from: string;
  to: string;
  /** Names the calendar's button beside a field. */
  calendarOf: (field: string) => string;
  join: string;
  addCondition: string;
  removeCondition: string;
  and: string;
  or: string;
  contains: string;
  notContains: string;
  startsWith: string;
  endsWith: string;
  equals: string;
  notEquals: string;
  lessThan: string;
  atMost: string;
  greaterThan: string;
  atLeast: string;
  between: string;
  on: string;
  notOn: string;
  before: string;
  onOrBefore: string;
  after: string;
  onOrAfter: string;
  blank: string;
  notBlank: string;
  /** `first` has the first few values, and `more` counts the rest. */
  oneOf: (first: readonly string[], more: number) => string;
  noneOf: (first: readonly string[], more: number) => string;
  search: string;
  all: string;
  allFound: string;
  blanks: string;
  yes: string;
  no: string;
  noValues: string;
  moreValues: string;
  enterValue: string;
  tickValue: string;
  searchTooWide: string;
  rangeReversed: string;
  notANumber: (text: string) => string;
  notADay: (text: string, example: string) => string;
  ambiguous: (text: string, spellings: readonly [string, string]) => string;
}

const listed = (first: readonly string[], more: number): string =>
  (first.join(', ') || 'nothing') + (more > 0 ? ` and ${more.toLocaleString('en')} more` : '');

export const ENGLISH: ColumnFiltersStrings = {
  filterOf: (title) => `Filter ${title}`,
  filtered: (condition) => `(filtered: ${condition})`,
  clearOf: (title) => `Clear the filter of ${title}`,
  hiddenColumn: (title) => `${title} (hidden)`,
  dropped: (title) => `The filter of ${title} was cleared, because that column has gone or changed.`,
  filter: 'Filter…',
  clearFilter: 'Clear filter',
  clearAll: 'Clear all filters',
  summary: 'Filters',
  apply: 'Apply',
  clear: 'Clear',
  byCondition: 'Condition',
  byValues: 'Values',
  condition: 'Operator',
  value: 'Value',
  from: 'From',
  to: 'To',
  calendarOf: (field) => `${field}: open the calendar`,
  join: 'Combine with',
  addCondition: 'Add a condition',
  removeCondition: 'Remove the condition',
  and: 'and',
  or: 'or',
  contains: 'contains',
  notContains: 'does not contain',
  startsWith: 'starts with',
  endsWith: 'ends with',
  equals: 'is',
  notEquals: 'is not',
  lessThan: 'is less than',
  atMost: 'is at most',
  greaterThan: 'is more than',
  atLeast: 'is at least',
  between: 'is between',
  on: 'is on',
  notOn: 'is not on',
  before: 'is before',
  onOrBefore: 'is on or before',
  after: 'is after',
  onOrAfter: 'is on or after',
  blank: 'is blank',
  notBlank: 'is not blank',
  oneOf: (first, more) => `is ${listed(first, more)}`,
  noneOf: (first, more) => `is not ${listed(first, more)}`,
  search: 'Search the values',
  all: '(All)',
  allFound: '(All found)',
  blanks: '(Blanks)',
  yes: 'Yes',
  no: 'No',
  noValues: 'No values found',
  moreValues: 'There are more values. Search to find them.',
  enterValue: 'Enter a value.',
  tickValue: 'Tick at least one value.',
  searchTooWide: 'Not all that the search finds are listed. Narrow it, or use a condition.',
  rangeReversed: 'The range ends before it starts.',
  notANumber: (text) => `Enter a number, not “${text}”.`,
  notADay: (text, example) => `Enter a day such as ${example}, not “${text}”.`,
  ambiguous: (text, spellings) => `“${text}” can be read in two ways. Enter ${spellings.join(' or ')}.`,
};
