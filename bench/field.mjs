// Makes a dry run at the root of each checkout, and shows how the findings differ from the recorded ones.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { checkoutsIn } from './checkouts.mjs';
import { runProcess } from './measure.mjs';

const USAGE = 'npm run field -- DIR [owner/name…] [--record] [--list FILE] [--limit SECONDS] [--reports DIR]';
const HEADER = '# repository\tcommit\tplace\trule\tstatus';
const ours = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** The first row of a run has its exit code, so that a repository without findings is on record too. */
function rowsOf({ code, stdout }) {
  const findings = stdout ? JSON.parse(stdout).findings : [];
  return [
    `.\texit\t${code ?? 'unfinished'}`,
    ...findings.map(({ file, line, column, rule, status }) => `${file}:${line}:${column}\t${rule}\t${status}`),
  ];
}

function readList(file) {
  const list = new Map();
  const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split(/\r?\n/) : [];
  for (const line of lines.filter((each) => each && !each.startsWith('#'))) {
    const [repository, commit, ...row] = line.split('\t');
    if (!list.has(repository)) list.set(repository, { commit, rows: [] });
    list.get(repository).rows.push(row.join('\t'));
  }
  return list;
}

function writeList(file, list) {
  const lines = [...list.keys()].sort().flatMap((repository) => {
    const { commit, rows } = list.get(repository);
    return rows.map((row) => `${repository}\t${commit}\t${row}`);
  });
  fs.writeFileSync(file, [HEADER, ...lines, ''].join('\n'));
}

function differences(recorded, commit, rows) {
  if (!recorded) return ['not on record'];
  if (recorded.commit !== commit) return [`on record at another commit, ${recorded.commit}`];
  const unmatched = [...recorded.rows];
  const added = rows.filter((row) => !unmatched.includes(row) || !unmatched.splice(unmatched.indexOf(row), 1));
  return [...unmatched.map((row) => `- ${row}`), ...added.map((row) => `+ ${row}`)];
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      record: { type: 'boolean' },
      list: { type: 'string', default: ours('bench/field.tsv') },
      limit: { type: 'string', default: '600' },
      reports: { type: 'string' },
    },
  });
  const [directory, ...wanted] = positionals;
  if (!directory || !(Number(values.limit) > 0)) throw new Error(`Usage: ${USAGE}`);
  const list = readList(values.list);
  let differing = 0;
  for (const { repository, commit, cwd } of checkoutsIn(directory, wanted)) {
    const args = [ours('dist/cli/main.js'), '--format', 'json'];
    const run = await runProcess({ cwd, args, limitSeconds: Number(values.limit) });
    const rows = rowsOf(run);
    const outcome = run.code === null ? 'unfinished' : `exit ${run.code}, ${rows.length - 1} findings`;
    console.log(`${repository}: ${outcome}, ${run.seconds.toFixed(1)} s, ${run.megabytes.toFixed(0)} MB`);
    if (!run.stdout) console.log(`  no report: ${run.stderr.trim().split('\n').at(-1)}`);
    const lines = differences(list.get(repository), commit, rows);
    for (const line of lines) console.log(`  ${line}`);
    if (lines.length > 0) differing++;
    if (values.record) writeList(values.list, list.set(repository, { commit, rows }));
    if (!values.reports) continue;
    fs.mkdirSync(values.reports, { recursive: true });
    fs.writeFileSync(path.join(values.reports, `${path.basename(cwd)}.json`), run.stdout);
  }
  console.log(
    `Repositories that differ from the record: ${differing}.${values.record ? ' It is up to date now.' : ''}`,
  );
  return differing > 0 && !values.record ? 1 : 0;
}

process.exitCode = await main().catch((error) => (console.error(error.message), 2));
