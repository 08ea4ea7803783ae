// Brings the shared type into a file.
import path from 'node:path';
import {
  cached,
  type Context,
  type Edit,
  groupBy,
  isDeno,
  type Project,
  relative,
  styleOfFiles,
  styleOfProject,
  ts,
  unique,
} from '../../../semantic/index.js';
import { insert, stringLiteral } from '../../common/text.js';
import { resolvedSymbol } from '../../common/types.js';
import { importEdit } from './import-position.js';
import type { ModuleLocation, SharedModule } from './shared-module.js';

export type SharedName = 'SparseArray' | 'ReadonlySparseArray';

/** A place that is to name the shared type. */
export interface Mention {
  readonly place: ts.Node;
  readonly wanted: SharedName;
  /** The edits, given the name that the type has there. */
  edits(name: string): readonly Edit[];
}

/** The names under which a file can use the shared types, and the edits that import them. */
interface Access {
  nameOf(wanted: SharedName): string;
  readonly edits: readonly Edit[];
}

interface FileImports {
  readonly imported: readonly ts.ImportSpecifier[];
  /** By the specifiers and the script that they go into. */
  readonly added: Map<string, Access[]>;
}

/** Reading a file's imports takes a pass over all its statements, and it may have thousands of findings. */
const files = new WeakMap<Context, Map<ts.SourceFile, FileImports>>();

/**
 * The edits of some mentions, with the imports that they need: one list for each way to import, best first. There is
 * none if the first mention's file cannot import the type. `replaced` is a declaration that is removed, so its name is free.
 */
export function withImports(
  mentions: readonly Mention[],
  shared: SharedModule,
  context: Context,
  replaced?: ts.Node,
): Edit[][] {
  const byFile = [...groupBy(mentions, ({ place }) => place.getSourceFile()).values()].map((own) =>
    accessFor(own, shared, context, replaced).map(({ nameOf, edits }) => [
      ...own.flatMap((mention) => mention.edits(nameOf(mention.wanted))),
      ...edits,
    ]),
  );
  const count = byFile[0]?.length ? Math.max(...byFile.map((ways) => ways.length)) : 0;
  return Array.from({ length: count }, (_, index) => byFile.flatMap((ways) => ways[index] ?? ways[0] ?? []));
}

/** The mentions are all in one file. */
function accessFor(mentions: readonly Mention[], shared: SharedModule, context: Context, replaced?: ts.Node): Access[] {
  const { checker } = context;
  const [first] = mentions;
  if (!first) return [];
  const file = first.place.getSourceFile();
  const { imported, added } = cached(
    cached(files, context, () => new Map()),
    file,
    () => ({ imported: existingImports(file, shared, checker), added: new Map() }),
  );
  const meaningsOf = (name: string): (ts.Declaration | undefined)[] =>
    mentions.map(({ place }) =>
      checker
        .resolveName(name, ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace, place)
        ?.declarations[0]?.resolve(),
    );
  const names = new Map<SharedName, string>();
  const specifiers: string[] = [];
  for (const wanted of unique(mentions.map((each) => each.wanted)).sort()) {
    const usable = imported.find(
      (each) =>
        (each.propertyName ?? each.name).text === wanted && meaningsOf(each.name.text).every((meant) => meant === each),
    );
    let name: string = usable?.name.text ?? wanted;
    const isTaken = (): boolean => meaningsOf(name).some((meant) => meant !== undefined && meant !== replaced);
    for (let count = 1; !usable && isTaken(); count++) name = `Shared${wanted}${count > 1 ? count : ''}`;
    names.set(wanted, name);
    if (!usable) specifiers.push(name === wanted ? name : `${wanted} as ${name}`);
  }
  const nameOf = (wanted: SharedName): string => names.get(wanted) ?? wanted;
  const list = specifiers.join(', ');
  if (!list) return [{ nameOf, edits: [] }];
  const last = imported.findLast((each) => ts.isTypeOnlyImportDeclaration(each.parent.parent));
  if (last) {
    const edit =
      list < last.getText() ? insert(file, last.getStart(), `${list}, `) : insert(file, last.end, `, ${list}`);
    return [{ nameOf, edits: [edit] }];
  }
  const key = `${list} ${context.scriptAround(first.place).start}`;
  return cached(added, key, () => newImports(list, nameOf, first.place, shared, context));
}

function newImports(
  specifiers: string,
  nameOf: Access['nameOf'],
  user: ts.Node,
  shared: SharedModule,
  context: Context,
): Access[] {
  const file = user.getSourceFile();
  const location = shared.locationFor(file.fileName, context);
  if (location.kind === 'none') return [];
  const creation = location.kind === 'file' && location.creation ? [location.creation] : [];
  const module = specifierOf(location, file, context);
  const from = stringLiteral(module, file);
  const mode = `{ ${stringLiteral('resolution-mode', file)}: ${stringLiteral('import', file)} }`;
  // Under `node16`, CommonJS may import an ES module's types only if it says that it means to.
  const needsMode = file.fileName.endsWith('.cts') && context.isCommonJs(file);
  return [false, ...(needsMode ? [true] : [])].map((withMode): Access => {
    // An import would turn a script into a module, and its `declare module` blocks into augmentations.
    if (!ts.isExternalModule(file))
      return {
        nameOf: (wanted) => `import(${from}${withMode ? `, { with: ${mode} }` : ''}).${wanted}`,
        edits: creation,
      };
    const code = `import type { ${specifiers} } from ${from}${withMode ? ` with ${mode}` : ''}`;
    return { nameOf, edits: [...creation, { isImport: true, ...importEdit(user, { code, module }, context) }] };
  });
}

function existingImports(file: ts.SourceFile, shared: SharedModule, checker: ts.Checker): ts.ImportSpecifier[] {
  const isShared = ({ name }: ts.ImportSpecifier): boolean => {
    const declaration = resolvedSymbol(name, checker)?.declarations[0]?.resolve();
    return declaration !== undefined && shared.is(declaration.getSourceFile());
  };
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    return specifiers.filter((each) => (each.propertyName ?? each.name).text.endsWith('SparseArray') && isShared(each));
  });
}

function specifierOf(location: ModuleLocation, file: ts.SourceFile, context: Context): string {
  if (location.kind === 'package') return location.specifier;
  const name = relative(path.dirname(file.fileName), location.file);
  const [, stem = name, variant = ''] = /^(.*?)(?:\.d)?\.([cm]?)tsx?$/.exec(name) ?? [];
  const own = styleOfFiles([file]).extension;
  const usual = own ?? styleOfProject(context.project, context.parse).extension ?? (isDeno(file.fileName) ? '.ts' : '');
  const isNode = ({ options: { module = ts.ModuleKind.None } }: Project): boolean =>
    module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  // Node's module modes need an extension, unless the file is CommonJS, which an import without one shows.
  const mustHaveOne =
    variant !== '' ||
    (own !== '' &&
      [context.project, ...context.projects].some((each) => isNode(each) && context.compiles(each, file.fileName)));
  const extension = usual === '.ts' ? `.${variant}ts` : mustHaveOne || usual === '.js' ? `.${variant}js` : '';
  return `${stem.startsWith('../') ? '' : './'}${stem}${extension}`;
}
