// What the command reads from its own package.
import fs from 'node:fs';
import { ownFile } from '../support/installation.js';
import { packageField } from '../engine/index.js';
import { transformOf } from '../transforms/catalog.js';

export function packageVersion(): string {
  return packageField(ownFile('package.json'), 'version') ?? 'unknown';
}

/** A transform's page in the manual, or one rule's section of it. */
export function manualPage(name: string): string {
  const page = fs.readFileSync(ownFile(`docs/${transformOf(name)}.md`), 'utf8');
  if (name === transformOf(name)) return page;
  const section = page.split(/^(?=## )/m).find((each) => each.startsWith(`## ${name}\n`));
  return `${(section ?? page).trimEnd()}\n`;
}
