// What the command reads from its own package.
import fs from 'node:fs';
import path from 'node:path';
import { packageField } from '../engine/workspace/projects/packages.js';
import { transformOf } from '../transforms/catalog.js';

const PACKAGE_FILE = require.resolve('arrayshift/package.json');

export function packageVersion(): string {
  return packageField(PACKAGE_FILE, 'version') ?? 'unknown';
}

/** A transform's page in the manual, or one rule's section of it. */
export function manualPage(name: string): string {
  const page = fs.readFileSync(path.join(PACKAGE_FILE, '../docs', `${transformOf(name)}.md`), 'utf8');
  if (name === transformOf(name)) return page;
  const section = page.split(/^(?=## )/m).find((each) => each.startsWith(`## ${name}\n`));
  return `${(section ?? page).trimEnd()}\n`;
}
