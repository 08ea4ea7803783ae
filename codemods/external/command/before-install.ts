// The script that runs before a package manager does in a copy of the tree. It is given that one's name and arguments.
import fs from 'node:fs';
import { copyPackages, type Roots } from '../../../engine/workspace/copy/installed.js';

/** The subcommands of npm, pnpm, Yarn and Bun that may change `node_modules`, with their aliases. */
const INSTALLING = new Set(
  `a add audit ci cit clean-install ddp dedupe i import in install install-ci-test install-test it link ln patch
   patch-commit patch-package prune r rb rebuild remove rm un uninstall unlink up update upgrade upgrade-interactive focus`.split(
    /\s+/,
  ),
);

const [, , pending = '', ...words] = process.argv;
const last = words.findLast((word) => !word.startsWith('-')) ?? '';
// Yarn installs if it is told nothing else.
const installs =
  words.some((word) => INSTALLING.has(word)) || (last.startsWith('yarn') && !words.includes('--version'));

if (installs && fs.existsSync(pending)) {
  const linked: { roots: Roots; installs: string[] } = JSON.parse(fs.readFileSync(pending, 'utf8'));
  for (const directory of linked.installs) copyPackages(directory, linked.roots);
  fs.rmSync(pending, { force: true });
}
