/** Runs React Compiler over the application, and over wexview too, as a host that compiles its dependencies would. */
const compiler = {
  name: 'react-compiler',
  enforce: 'pre',
  async transform(code, id) {
    if (!/\.tsx$|wexview\/dist\/.*\.js$/.test(id)) return null;
    const { transformAsync } = await import('@babel/core');
    const options = {
      filename: id,
      plugins: ['babel-plugin-react-compiler'],
      parserOpts: { plugins: ['typescript', 'jsx'] },
    };
    return (await transformAsync(code, options)).code;
  },
};

/** Writes down which modules the README's example loads before anything lazy. */
const moduleList = {
  name: 'module-list',
  generateBundle(_, bundle) {
    const chunks = new Set(Object.values(bundle).filter((chunk) => chunk.isEntry));
    for (const chunk of chunks) for (const name of chunk.imports) chunks.add(bundle[name]);
    const example = [...chunks].flatMap(({ modules }) =>
      Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
    );
    this.emitFile({ type: 'asset', fileName: 'modules.json', source: JSON.stringify({ example }) });
  },
};

export default ({ mode }) => ({ plugins: [mode === 'compiled' && compiler, moduleList] });
