import rootConfig from '../../eslint.config.js';

// The adapters are untyped JSX, so that the root type check does not need the peers. ESLint skips such files unasked.
export default [...rootConfig, { files: ['**/*.jsx'] }];
