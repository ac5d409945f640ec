export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** What to tell a user of something that was thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const COUNTS = new Intl.NumberFormat('en');
const PRICES = new Intl.NumberFormat('en', { minimumFractionDigits: 2 });

export const formatCount = (value: unknown): string => COUNTS.format(Number(value));
export const formatPrice = (value: unknown): string => PRICES.format(Number(value));
