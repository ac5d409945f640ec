// Compares the built package's API with the reports in test/api. With --update, rewrites them.
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ENTRIES = { wexview: 'index', wexpr: 'wexpr/index', prologio: 'prologio/index', postgres: 'postgres/index' };
const silent = { default: { logLevel: 'none' } };

for (const [name, entry] of Object.entries(ENTRIES)) {
  const mainEntryPointFilePath = resolve(`dist/${entry}.d.ts`);
  const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', lib: ['ES2023', 'DOM'], types: [] };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: process.cwd(),
      mainEntryPointFilePath,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [mainEntryPointFilePath] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('test/api'),
        reportTempFolder: resolve('node_modules/.cache/api'),
        // A type that is not exported is promised all the same when an export uses it.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: process.argv.includes('--update'),
    printApiReportDiff: true,
    messageCallback: (message) => (message.handled = message.logLevel === 'info'),
  });
  if (succeeded) continue;
  console.error(
    `The API of ${name} differs from test/api/${name}.api.md. If that is meant and breaks no one, run npm run api.`,
  );
  process.exitCode = 1;
}
