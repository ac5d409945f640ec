import ts from 'typescript';
import { expect, test } from 'vitest';

test('columns are typed by their fields', { timeout: 120_000 }, () => {
  const file = 'test/node/model/column-types.examples.tsx';
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram([file], ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options);
  const source = program.getSourceFile(file);
  const errors = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start);
    return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
  expect(errors).toEqual([]);
});
