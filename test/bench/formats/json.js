export const encode = (records) => new TextEncoder().encode(JSON.stringify(records));

export const { parse, stringify } = JSON;

/** Takes bytes, or the text that `save` gave. */
export function open(input) {
  const records = JSON.parse(typeof input === 'string' ? input : new TextDecoder().decode(input));
  return {
    count: () => records.length,
    recordAt: (index) => records[index],
    setName: (index, name) => (records[index].name = name),
    save: () => JSON.stringify(records),
  };
}
