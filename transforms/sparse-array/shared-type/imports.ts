// Brings the shared type into a file.
import path from 'node:path';
import {
  commentsIn,
  type Context,
  type Edit,
  habitsIn,
  habitsOf,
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
  ts,
} from '../../../semantic/index.js';
import { startAboveComments } from '../../common/placement.js';
import { insert, stringLiteral } from '../../common/text.js';
import { resolvedSymbol } from '../../common/types.js';
import type { Home, SharedModule } from './shared-module.js';

export type SharedName = 'SparseArray' | 'ReadonlySparseArray';

/** How to write the shared type at some places of a file, and the edits that make that work. */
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
  const home = rewrites.length === 0 ? shared.homeFor(node.getSourceFile().fileName, context) : undefined;
  const importAdvice = 'Name a place for the shared type that it accepts, or a package, with --sparse-module.';
  if (home?.kind !== 'none') return { rewrites, advice, importAdvice };
  const objection = `The shared type has no place in this package that suits the \`rootDir\`, \`include\` and \`outFile\` of ${shared.nameOf(home.objector)}.`;
  return { rewrites, advice: `${objection} ${importAdvice}` };
}

/** The ways to reach the type, best first. `replaced` is a declaration that goes, and so frees its name. */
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
  const specifier = name === wanted ? name : `${wanted} as ${name}`;

  const imported = existingImports(file, shared, checker);
  const usable = imported.find(
    (each) =>
      (each.propertyName ?? each.name).text === wanted &&
      places.every((place) => meaningAt(each.name.text, place) === each),
  );
  if (usable) return [{ name: usable.name.text, edits: [] }];
  const last = imported.findLast((each) => ts.isTypeOnlyImportDeclaration(each.parent.parent));
  if (last) return [{ name, edits: [insert(file, last.end, `, ${specifier}`)] }];

  const home = shared.homeFor(file.fileName, context);
  if (home.kind === 'none') return [];
  const creation = home.kind === 'file' && home.creation ? [home.creation] : [];
  const from = stringLiteral(specifierOf(home, file, context), file);
  const mode = `with: { ${stringLiteral('resolution-mode', file)}: ${stringLiteral('import', file)} }`;
  // Under `node16`, CommonJS may import an ES module's types only if it says that it means to.
  const needsMode = file.fileName.endsWith('.cts') && context.isCommonJs(file);
  return [false, ...(needsMode ? [true] : [])].map((withMode) =>
    // An import would turn a script into a module, and its `declare module` blocks into augmentations.
    ts.isExternalModule(file)
      ? {
          name,
          edits: [
            ...creation,
            {
              isImport: true,
              ...importEdit(
                first,
                context,
                `import type { ${specifier} } from ${from}${withMode ? ` ${mode.replace(':', '')}` : ''}`,
              ),
            },
          ],
        }
      : { name: `import(${from}${withMode ? `, { ${mode} }` : ''}).${wanted}`, edits: creation },
  );
}

function existingImports(file: ts.SourceFile, shared: SharedModule, checker: ts.Checker): ts.ImportSpecifier[] {
  const isShared = ({ name }: ts.ImportSpecifier): boolean => {
    const declaration = resolvedSymbol(name, checker)?.declarations[0]?.resolve();
    const home = declaration?.getSourceFile();
    return home !== undefined && shared.is(home.fileName, home.text);
  };
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
    return specifiers.filter((each) => (each.propertyName ?? each.name).text.endsWith('SparseArray') && isShared(each));
  });
}

function specifierOf(home: Home, file: ts.SourceFile, context: Context): string {
  if (home.kind === 'package') return home.specifier;
  const name = relative(path.dirname(file.fileName), home.file);
  const [, stem = name, variant = ''] = /^(.*?)(?:\.d)?\.([cm]?)tsx?$/.exec(name) ?? [];
  const habit =
    habitsIn([file.text]).extension ??
    habitsOf(context.project, context.read).extension ??
    (isDeno(file.fileName) ? '.ts' : '');
  const isNode = ({ options: { module = ts.ModuleKind.None } }: Project): boolean =>
    module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  // An import without an extension shows that the file is CommonJS to all of them.
  const mustHaveOne =
    variant !== '' ||
    (habitsIn([file.text]).extension !== '' &&
      [context.project, ...context.projects].some((each) => isNode(each) && context.compiles(each, file.fileName)));
  const extension = habit === '.ts' ? `.${variant}ts` : mustHaveOne || habit === '.js' ? `.${variant}js` : '';
  return `${stem.startsWith('../') ? '' : './'}${stem}${extension}`;
}

/** Below the imports that open the file, or else below its directives, or else below its header. */
function importEdit(user: ts.Node, { project, read, scriptAround }: Context, code: string): Edit {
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
  const models = statements.filter(
    (each) => ts.isImportDeclaration(each) || ts.isVariableStatement(each) || ts.isTypeAliasDeclaration(each),
  );
  const semicolon =
    models.length === 0
      ? /;\s*$/m.test(text.slice(script.start, script.end)) || (habitsOf(project, read).hasSemicolons ?? true)
      : models.some((each) => text[each.end - 1] === ';');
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
