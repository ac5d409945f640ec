const { WEXPR_FUZZ_SEED = '1', WEXPR_FUZZ_SCALE = '1' } = process.env;

/** Parameters for a property test: seeded and quick, unless `npm run fuzz:wexpr` asks for more. */
export function runs(count: number) {
  return { seed: Number(WEXPR_FUZZ_SEED), numRuns: count * Number(WEXPR_FUZZ_SCALE) };
}
