// Type-checks every example in the manual as a module of its own, and checks that links between pages lead somewhere.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { examplesIn } from './doc-examples.js';

const pages = ['README.md', ...readdirSync('docs').map((name) => join('docs', name))].filter((path) =>
  path.endsWith('.md'),
);
const examples = new Map(
  pages.flatMap((page) =>
    examplesIn(page).map((example) => [
      resolve(`${page}.${example.line}.${example.language}`).replaceAll('\\', '/'),
      { page, ...example },
    ]),
  ),
);

function typeErrors() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  Object.assign(options, { types: ['vite/client', 'node'], moduleDetection: ts.ModuleDetectionKind.Force });
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => examples.get(path)?.code ?? ts.sys.readFile(path);
  const program = ts.createProgram([...examples.keys()], options, host);
  return [...examples].flatMap(([path, { page, line }]) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${page}:${line + file.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  });
}

function brokenLinks(page) {
  const prose = readFileSync(page, 'utf8').replace(/```.*?```|`[^`\n]*`/gs, '');
  const targets = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g), (match) => match[1]);
  return targets
    .filter((target) => !existsSync(join(dirname(page), target)))
    .map((target) => `${page}: no file ${target}`);
}

const problems = [...typeErrors(), ...pages.flatMap(brokenLinks)];
console.log(
  problems.join('\n') || `${examples.size} examples type-check, and the links of ${pages.length} pages lead to files.`,
);
process.exitCode = problems.length > 0 ? 1 : 0;
