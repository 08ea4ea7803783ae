import { gitPatch } from '../patch.js';
import type { Report } from '../report.js';

export function formatDiff({ plan, repository }: Report): Buffer {
  return Buffer.concat(plan.changes.map((change) => gitPatch(change, repository)));
}
