import type { FileChange } from '../model.js';
import { encode } from '../text/encoding.js';
import type { FileWrite } from '../workspace/files/writing/transaction.js';

export function toWrite({ file, before, after, encoding, isDeleted, movedFrom }: FileChange): FileWrite {
  return {
    file,
    expected: before === undefined ? undefined : encode(before, encoding),
    bytes: isDeleted ? undefined : encode(after, encoding),
    movedFrom,
  };
}
