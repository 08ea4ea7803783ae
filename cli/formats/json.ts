import type { Finding } from '../../engine/index.js';
import { unique } from '../../support/collections.js';
import type { Report } from '../report.js';

export function formatJson({ plan, findings, baseline, patches }: Report): string {
  const output = {
    version: 1,
    findings: findings.map(fieldsOf),
    changedFiles: plan.changes.map(({ file }) => file),
    deletedFiles: plan.changes.flatMap(({ file, isDeleted }) => (isDeleted ? file : [])),
    javaScriptChanges: plan.javaScriptChanges ?? [],
    typeErrors: plan.typeErrors,
    errors: plan.errors,
    notices: plan.notices,
    compilers: plan.compilers,
    scannedFileCount: plan.scannedFiles.length,
    generatedFileCount: plan.generatedFiles.length,
    baseline: baseline && {
      held: baseline.held,
      stale: baseline.stale,
      uncoveredRules: unique(baseline.uncovered.map(({ rule }) => rule)),
    },
    patches: patches?.map(({ file, subject, stage }) => ({
      file,
      subject,
      changedFiles: stage.changes.map((change) => change.file),
    })),
  };
  return `${JSON.stringify(output, undefined, 2)}\n`;
}

function fieldsOf(finding: Finding): Partial<Finding> {
  const { rule, file, line, column, endLine, endColumn, status, message } = finding;
  const { replacements, isUnsafe, changesPublishedType, repairs } = finding;
  return {
    rule,
    file,
    line,
    column,
    endLine,
    endColumn,
    status,
    message,
    replacements,
    isUnsafe,
    changesPublishedType,
    repairs,
  };
}
