// Brings the shared type into a file.
import path from 'node:path';
import {
  cached,
  commentsIn,
  type Context,
  type Edit,
  indentAt,
  isDeno,
  lineBreak,
  lineStart,
  newlineAt,
  opensLine,
  type Project,
  type Report,
  relative,
  type Rewrite,
  styleOfFiles,
  styleOfProject,
  ts,
} from '../../../semantic/index.js';
import { startAboveComments } from '../../common/placement.js';
import { styleOf } from '../../common/style.js';
import { insert, stringLiteral } from '../../common/text.js';
import { resolvedSymbol } from '../../common/types.js';
import type { ModuleLocation, SharedModule } from './shared-module.js';

export type SharedName = 'SparseArray' | 'ReadonlySparseArray';

/** The name under which a file can use the shared type, and the edits that import it. */
export interface Access {
  readonly name: string;
  readonly edits: readonly Edit[];
}

/** A proposal's rewrites of a node, with what to do if there are none or they fail. */
export function withAdvice(
  rewrites: readonly Rewrite[],
  advice: string,
  node: ts.Node,
  shared: SharedModule,
  context: Context,
): Pick<Report, 'rewrites' | 'advice' | 'importAdvice'> {
  const location = rewrites.length === 0 ? shared.locationFor(node.getSourceFile().fileName, context) : undefined;
  const importAdvice = 'Name a place for the shared type that it accepts, or a package, with --sparse-module.';
  if (location?.kind !== 'none') return { rewrites, advice, importAdvice };
  const reason = `The shared type has no place in this package that suits the \`rootDir\`, \`include\` and \`outFile\` of ${shared.nameOf(location.rejectedBy)}.`;
  return { rewrites, advice: `${reason} ${importAdvice}` };
}

interface FileImports {
  readonly imported: readonly ts.ImportSpecifier[];
  /** By the specifier and the script that it goes into. */
  readonly added: Map<string, Access[]>;
}

/** Reading a file's imports takes a pass over all its statements, and it may have thousands of findings. */
const files = new WeakMap<Context, Map<ts.SourceFile, FileImports>>();

/** The ways to name the type at `places`, best first. `replaced` is a declaration that is removed, so its name is free. */
export function accessTo(
  wanted: SharedName,
  places: readonly ts.Node[],
  shared: SharedModule,
  context: Context,
  replaced?: ts.Node,
): Access[] {
  const { checker } = context;
  const [first] = places;
  if (!first) return [];
  const file = first.getSourceFile();
  const meaningAt = (name: string, place: ts.Node): ts.Declaration | undefined =>
    checker
      .resolveName(name, ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace, place)
      ?.declarations[0]?.resolve();
  const isFree = (name: string): boolean =>
    places.every((place) => [undefined, replaced].some((each) => each === meaningAt(name, place)));
  let name: string = wanted;
  for (let count = 1; !isFree(name); count++) name = `Shared${wanted}${count > 1 ? count : ''}`;
  const specifier = importSpecifier(wanted, name);

  const known = cached(
    cached(files, context, () => new Map()),
    file,
    () => ({ imported: existingImports(file, shared, checker), added: new Map() }),
  );
  const { imported } = known;
  const usable = imported.find(
    (each) =>
      (each.propertyName ?? each.name).text === wanted &&
      places.every((place) => meaningAt(each.name.text, place) === each),
  );
  if (usable) return [{ name: usable.name.text, edits: [] }];
  const last = imported.findLast((each) => ts.isTypeOnlyImportDeclaration(each.parent.parent));
  if (last) return [{ name, edits: [insert(file, last.end, `, ${specifier}`)] }];
  const key = `${specifier} ${context.scriptAround(first).start}`;
  return cached(known.added, key, () => newImports(wanted, name, first, shared, context));
}

function newImports(wanted: SharedName, name: string, user: ts.Node, shared: SharedModule, context: Context): Access[] {
  const file = user.getSourceFile();
  const location = shared.locationFor(file.fileName, context);
  if (location.kind === 'none') return [];
  const creation = location.kind === 'file' && location.creation ? [location.creation] : [];
  const from = stringLiteral(specifierOf(location, file, context), file);
  const mode = `{ ${stringLiteral('resolution-mode', file)}: ${stringLiteral('import', file)} }`;
  // Under `node16`, CommonJS may import an ES module's types only if it says that it means to.
  const needsMode = file.fileName.endsWith('.cts') && context.isCommonJs(file);
  return [false, ...(needsMode ? [true] : [])].map((withMode) => {
    // An import would turn a script into a module, and its `declare module` blocks into augmentations.
    if (!ts.isExternalModule(file))
      return { name: `import(${from}${withMode ? `, { with: ${mode} }` : ''}).${wanted}`, edits: creation };
    const statement = `import type { ${importSpecifier(wanted, name)} } from ${from}${withMode ? ` with ${mode}` : ''}`;
    return { name, edits: [...creation, { isImport: true, ...importEdit(user, context, statement) }] };
  });
}

function importSpecifier(wanted: SharedName, name: string): string {
  return name === wanted ? name : `${wanted} as ${name}`;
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

/** Below the imports that open the file, or else below its directives, or else below its header. */
function importEdit(user: ts.Node, { project, parse, scriptAround }: Context, code: string): Edit {
  const file = user.getSourceFile();
  const { text } = file;
  const script = scriptAround(user);
  const statements = file.statements.filter(({ end }) => script.start < end && end <= script.end);
  const isPrologue = (each: ts.Statement): boolean =>
    ts.isImportDeclaration(each) ||
    ts.isImportEqualsDeclaration(each) ||
    (ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression));
  const firstOther = statements.find((each) => !isPrologue(each));
  const previous = firstOther && statements[statements.indexOf(firstOther) - 1];
  const examples = statements.filter(
    (each) => ts.isImportDeclaration(each) || ts.isVariableStatement(each) || ts.isTypeAliasDeclaration(each),
  );
  const semicolon =
    examples.length === 0
      ? styleOf(file).hasSemicolons || (styleOfProject(project, parse).hasSemicolons ?? true)
      : examples.some((each) => text[each.end - 1] === ';');
  const indent = firstOther && opensLine(text, firstOther.getStart()) ? indentAt(text, firstOther.getStart()) : '';
  const statement = indent + code + (semicolon ? ';' : '');

  if (!previous) {
    const start = firstOther ? startAboveComments(firstOther) : text.length;
    const newline = newlineAt(text, start);
    const isLineStart = text.slice(lineStart(text, start), start).trim() === '';
    return insert(file, isLineStart ? lineStart(text, start) : start, statement + newline + newline);
  }
  const ending = lineBreak(text, previous.end);
  const newline = newlineAt(text, previous.end);
  const isLineClear =
    firstOther.getStart() >= ending.end &&
    commentsIn(file, { start: previous.end, end: firstOther.getStart() }).every(
      ({ start, end }) => end <= ending.start || start >= ending.end,
    );
  return isLineClear ? insert(file, ending.end, statement + newline) : insert(file, previous.end, `${newline}${code};`);
}
