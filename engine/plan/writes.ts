import type { FileChange } from '../model.js';
import { encode } from '../text/encoding.js';
import type { FileWrite } from '../workspace/files/writing/transaction.js';

export function toWrite(change: FileChange): FileWrite {
  const { file, before, after, encoding, oldEncoding = encoding, isDeleted, movedFrom, modes } = change;
  return {
    file,
    expected: before === undefined ? undefined : encode(before, oldEncoding),
    bytes: isDeleted ? undefined : encode(after, encoding),
    movedFrom,
    modes,
  };
}
