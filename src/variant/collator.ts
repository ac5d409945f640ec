/** Orders text as the user's locale does, with runs of digits by value: `file2` before `file10`. */
export const collator: Intl.Collator = /* @__PURE__ */ new Intl.Collator(undefined, { numeric: true });
