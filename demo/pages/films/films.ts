// Made-up films. The titles come from word lists, and the studios do not exist.

export interface Film {
  readonly id: number;
  readonly title: string;
  readonly genre: string;
  readonly studio: string | null;
  /** A day, such as `2024-06-15`. */
  readonly released: string | null;
  readonly rating: number | null;
  /** In dollars. */
  readonly gross: number | null;
}

const words = (text: string): string[] => text.split(' ');

const GENRES = words('Action Animation Comedy Crime Documentary Drama Fantasy Horror Musical Romance Thriller Western');
const MOODS = words('Amber Borrowed Crooked Distant Eleventh Gentle Hollow Idle Paper Restless Salted Unlit Woollen');
const THINGS = words('Almanac Bicycle Compass Ferry Harvest Kettle Lantern Orchard Parade Signal Staircase Umbrella');
const ENDINGS = ['at Dawn', 'in Winter', 'of the North', 'on Loan', 'Returns', 'by the Sea', 'Next Door', 'in Reverse'];
const TITLES = MOODS.flatMap((mood) => THINGS.flatMap((thing) => ENDINGS.map((end) => `${mood} ${thing} ${end}`)));
const STUDIOS = ['Damp Match', 'Eighth Heron', 'Left Mitten', 'Slow Teapot', 'Tin Walrus', 'Upstairs Moon'];
/** Every day from 1970 to 2025. Films share these strings, as they do the titles. */
const DAYS = Array.from({ length: 20_454 }, (_, day) => new Date(day * 86_400_000).toISOString().slice(0, 10));

/** The same films on every call. About one in 25 of the studios, days, ratings and grosses is blank. */
export function makeFilms(count = 1_000_000): readonly Film[] {
  let seed = 1895;
  const random = (): number => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const pick = (list: readonly string[]): string => list[Math.floor(random() * list.length)]!;
  const orBlank = <Value>(value: Value): Value | null => (random() < 0.04 ? null : value);

  return Array.from({ length: count }, (_, index) => {
    const [title, genre] = [pick(TITLES), pick(GENRES)];
    // Otherwise every genre would have the same mean and nearly the same sum.
    const handicap = (GENRES.indexOf(genre) * 5) % GENRES.length;
    return {
      id: index + 1,
      title,
      genre,
      studio: orBlank(pick(STUDIOS)),
      released: orBlank(pick(DAYS)),
      rating: orBlank(Math.round(10 + (45 - handicap / 2) * (random() + random())) / 10),
      gross: orBlank(Math.round(10 ** (4 + (4 - (handicap % 4) / 4) * random()))),
    };
  });
}
