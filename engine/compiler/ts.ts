// The one place that loads ts-morph. Rules use its compiler's own nodes and types, not the wrappers.
import { getLibFiles, libFolderInMemoryPath } from '@ts-morph/common';
import { ts } from 'ts-morph';

export { ts };

/** A JavaScript compiler: the one inside ts-morph, or a project's own, from 4.x to 6. */
export interface ClassicCompiler {
  readonly api: typeof ts;
  /** Which doc comments to parse. Compilers before 5.3 parse them all. */
  readonly jsDoc: ts.JSDocParsingMode;
  /** The `lib.*.d.ts` files, if they are not on disk. */
  readonly libs?: { readonly directory: string; readonly texts: ReadonlyMap<string, string> };
}

export const morphCompiler: ClassicCompiler = {
  api: ts,
  jsDoc: ts.JSDocParsingMode.ParseForTypeInfo,
  libs: {
    directory: libFolderInMemoryPath,
    texts: new Map(getLibFiles().map(({ fileName, text }) => [`${libFolderInMemoryPath}/${fileName}`, text])),
  },
};
