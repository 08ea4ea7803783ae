// SARIF 2.1.0, for code scanning dashboards.
import { pathToFileURL } from 'node:url';
import type { Finding, Place, Replacement } from '../../engine/index.js';
import { groupBy } from '../../support/collections.js';
import { manualPage, packageVersion } from '../package.js';
import { failsCheck, type Report } from '../report.js';

export async function formatSarif(report: Report): Promise<string> {
  const { plan, findings, repository, codemods } = report;
  const rules = await codemods.rules();
  const artifact = (file: string): object => ({
    uri: repository.pathOf(file).split('/').map(encodeURIComponent).join('/'),
    uriBaseId: 'SRCROOT',
  });
  const fix = (replacements: readonly Replacement[]): object => ({
    description: {
      text: plan.typeErrors?.added
        ? 'It may add errors, which this run allows.'
        : 'Verified together with the other fixes of this run.',
    },
    artifactChanges: [...groupBy(replacements, ({ file }) => file)].map(([file, own]) => ({
      artifactLocation: artifact(file),
      replacements: own.map(({ from, to, text }) => ({ deletedRegion: region(from, to), insertedContent: { text } })),
    })),
  });
  const result = (finding: Finding): object => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: failsCheck(finding, report) ? 'error' : 'warning',
    message: messageOf(finding.message),
    locations: [
      {
        physicalLocation: {
          artifactLocation: artifact(finding.file),
          region: region(finding, { line: finding.endLine, column: finding.endColumn }),
        },
      },
    ],
    partialFingerprints: { 'arrayshift/v1': finding.fingerprint },
    properties: { status: finding.status },
    fixes: finding.replacements?.length ? [fix(finding.replacements)] : undefined,
  });
  const notifications = [
    ...plan.errors.map(({ file, message }) => ({
      level: 'error',
      message: messageOf(message),
      locations: [{ physicalLocation: { artifactLocation: artifact(file) } }],
    })),
    ...plan.notices.map((text) => ({ level: 'note', message: messageOf(text) })),
  ];
  const run = {
    tool: { driver: { name: 'arrayshift', version: packageVersion(), rules: rules.map(describeRule) } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${repository.root}/`).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: plan.errors.length === 0, toolExecutionNotifications: notifications }],
    results: findings.map(result),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}

function describeRule({ id, summary }: { id: string; summary: string }): object {
  const page = manualPage(id);
  const paragraphs = [...page.matchAll(/^\*\*(?:What|Why)\.\*\* ((?:.+\n)+)/gm)].map(([, text = '']) =>
    text.replace(/\s+/g, ' ').trim(),
  );
  return {
    id,
    shortDescription: messageOf(summary),
    fullDescription: messageOf(paragraphs.join(' ')),
    help: { text: page, markdown: page },
  };
}

/** In a message, single braces would mark a placeholder (section 3.11.5). */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&') };
}

function region(from: Place, to: Place): object {
  return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
}
