import path from 'node:path';
import type { Staging } from '../../engine/index.js';
import { CODEMOD_PREFIX } from '../../codemods/external/names.js';
import { transformOf } from '../../transforms/catalog.js';
import type { Flags } from '../flags.js';
import type { Repository } from '../repository.js';
import { readCodeowners } from './codeowners.js';

export function stagingFor({ stageBy = 'directory', maxFiles }: Flags, repository: Repository): Staging {
  if (stageBy === 'transform')
    return { maxFiles, groupOf: ({ rule }) => (rule.startsWith(CODEMOD_PREFIX) ? rule : transformOf(rule)) };
  if (stageBy === 'directory') return { maxFiles, groupOf: ({ file }) => path.posix.dirname(repository.pathOf(file)) };
  const ownersOf = readCodeowners(repository.root);
  return { maxFiles, groupOf: ({ file }) => ownersOf(repository.pathOf(file)).toSorted().join(' ') || 'unowned' };
}
