import { PEERS, TENTH, WEXVIEW } from '../runner/contenders.js';
import { formatEntry, formatRatio, formatValue, summarise } from './figures.js';
import { markdownTable } from './markdown.js';
import { judge } from './verdict.js';

/** The blocks of Markdown that give a run's results. */
export function describeResults(outcomes) {
  const lines = outcomes.flatMap(({ scenario, entries }) =>
    scenario.targets.map((target) => ({
      ...target,
      ...judge(target, scenario, entries),
      entries,
      cell: (name) => formatEntry(entries.get(name), target.figure),
    })),
  );
  const direct = lines.filter(({ kind }) => kind !== 'scaling');
  const scaling = lines.filter(({ kind }) => kind === 'scaling');
  return [
    ...section('Targets', ['Work', 'wexview', 'Peer', 'Ratio', 'Target', 'Result'], direct.map(targetRow)),
    ...section('Ten times the input', ['Work', 'A tenth', 'All', 'Ratio', 'Target', 'Result'], scaling.map(scalingRow)),
    ...peerSection(direct),
    ...failures(outcomes),
  ];
}

const section = (title, header, rows) => (rows.length > 0 ? [`### ${title}`, markdownTable(header, rows)] : []);

const ratioCell = (ratio) => (ratio === undefined ? '' : formatRatio(ratio));

function targetRow({ label, kind, figure, limit, cell, against, ratio, verdict }) {
  const peer = against ? `${PEERS[against].title} ${cell(against)}` : '';
  const target = kind === 'ratio' ? `ratio ≤ ${limit}` : `≤ ${formatValue(limit, figure)}`;
  return [label, cell(WEXVIEW), peer, ratioCell(ratio), target, verdict];
}

function scalingRow({ label, limit, cell, ratio, verdict }) {
  return [label, cell(TENTH), cell(WEXVIEW), ratioCell(ratio), `ratio ≤ ${limit}`, verdict];
}

/** Every peer's figure, so that one that beats wexview is seen even where the target names another. */
function peerSection(lines) {
  const names = Object.keys(PEERS).filter((name) => lines.some(({ cell }) => cell(name)));
  const peerCell = ({ cell, entries, figure }, name) => {
    const count = summarise(entries.get(name), figure)?.count;
    return count ? `${cell(name)}, n=${count}` : cell(name);
  };
  const rows = lines
    .filter(({ cell }) => names.some(cell))
    .map((line) => [line.label, ...names.map((name) => peerCell(line, name))]);
  return section('Every peer', ['Work', ...names.map((name) => PEERS[name].title)], rows);
}

function failures(outcomes) {
  const items = outcomes.flatMap(({ scenario, entries }) =>
    [...entries.values()]
      .filter(({ error }) => error)
      .map(({ name, error }) => `- \`${scenario.name}\`, ${name}: ${error}`),
  );
  return items.length > 0 ? ['### Failures', items.join('\n')] : [];
}
