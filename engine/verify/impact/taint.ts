// Follows a change through a project by name: from the edited declarations to those that mention them, and on through
// exports and imports. Whatever it does not understand, it takes to be affected.
import type { Options } from '../../compiler/setup.js';
import type { ts } from '../../compiler/ts.js';
import { firstOf, groupBy } from '../../../support/collections.js';
import { isStandIn, isTypeScript } from '../../../support/paths.js';
import type { Edit } from '../../text/edits.js';
import type { Graph } from '../../workspace/projects/graph.js';
import { globalsMayChange, hungOnWindow, mayAskFor, placesAskingFor } from './globals.js';
import { changesExportedType, privateNamesAffected, Spread, type Taint } from './spread.js';

export interface Terrain {
  readonly graph: Graph;
  readonly options: Options;
  read(file: string): string;
  parse(file: string): ts.SourceFile | undefined;
  /** Hears of a file that is soon to be parsed. */
  foresee(file: string): void;
  /** A component's scripts. */
  parseScripts(file: string): ts.SourceFile | undefined;
  /** Whether the compiler says that the edits leave a file's declarations as they are. */
  keepsDeclarations(file: string): boolean;
  /** Whether a file's exports can be used without an import that the graph knows. */
  exportsToAll(file: string): boolean;
  declaresGlobals(file: string): boolean;
  isModule(specifier: string, importer: string): boolean;
}

/** How many trees the compiler gets ready while one is being read. */
const AHEAD = 8;

export interface Contagion {
  /** The files that hold an edit or use something that may have changed, with such exports. */
  readonly taints: ReadonlyMap<string, Taint>;
  /** Those of them whose change no other file can see. */
  readonly mute: ReadonlySet<string>;
}

/** Nothing if any file may be affected. */
export function followEdits(edits: readonly Edit[], terrain: Terrain): Contagion | undefined {
  const { graph, options } = terrain;
  const parse = (name: string): ts.SourceFile | undefined => (isTypeScript(name) ? terrain.parse(name) : undefined);
  const { showing, prying } = triageEdits(edits, parse, terrain);
  const taints = new Map<string, Taint>();
  const onWindow = new Set<string>();
  const pending = new Set([...edits.map(({ file }) => file), ...prying]);
  for (const name of pending) {
    pending.delete(name);
    for (const next of firstOf(pending, AHEAD)) if (graph.files.has(next)) terrain.foresee(next);
    const before = taints.get(name);
    // A new file is in no graph, and what imports it is edited.
    if (before === 'all' || !graph.files.has(name)) continue;
    const incoming = new Map<string, Taint>();
    for (const { specifier, target } of graph.importsOf(name)) {
      const taint = target === undefined ? undefined : taints.get(target);
      if (taint && sizeOf(taint) > 0)
        incoming.set(specifier, (incoming.get(specifier) ?? taint) === taint ? taint : 'all');
    }
    const isOnlyImporter = !showing.has(name) && !prying.has(name) && onWindow.size === 0;
    if (isStandIn(name) && isOnlyImporter && !mayUse(incoming, name, terrain)) continue;
    const file = prying.has(name) ? undefined : parse(name);
    const mentions = file ? [...onWindow].flatMap((property) => placesAskingFor(property, file)) : [];
    const after = file ? new Spread(file, incoming, options).from(showing.get(name), mentions) : 'all';
    if (!after) continue;
    taints.set(name, after);
    if (sizeOf(after) <= (before ? sizeOf(before) : 0)) continue;
    // A change within `declare global` or `declare module` taints all of its file.
    const reachesOut =
      after === 'all' &&
      (!file ||
        globalsMayChange(file, [...incoming.keys()], showing.get(name) ?? [], (specifier) =>
          terrain.isModule(specifier, name),
        ));
    const hung = reachesOut && file ? hungOnWindow(file) : undefined;
    if (terrain.exportsToAll(name) || (reachesOut && !hung && terrain.declaresGlobals(name))) return undefined;
    for (const property of hung ?? []) {
      onWindow.add(property);
      for (const each of graph.files) if (mayAskFor(property, terrain.read(each))) pending.add(each);
    }
    for (const importer of graph.importersOf(name)) pending.add(importer);
  }
  for (const { file } of edits) if (!taints.has(file)) taints.set(file, new Set());
  const isMute = ([file, taint]: [string, Taint]): boolean =>
    sizeOf(taint) === 0 && prying.size === 0 && graph.files.has(file);
  return { taints, mute: new Set([...taints].filter(isMute).map(([file]) => file)) };
}

/**
 * `showing` has the edits that may show in their file's declarations. Those leave out the types of private members,
 * which `object['name']` reaches all the same: `prying` has the files that may do that.
 */
function triageEdits(
  edits: readonly Edit[],
  parse: Terrain['parse'],
  { graph, options, read, keepsDeclarations }: Terrain,
): { showing: Map<string, Edit[]>; prying: Set<string> } {
  const showing = groupBy(edits, ({ file }) => file);
  const hiddenNames: string[] = [];
  for (const [name, own] of showing) {
    const file = graph.files.has(name) ? parse(name) : undefined;
    if (!file || file.isDeclarationFile || changesExportedType(file, own)) continue;
    const spread = new Spread(file, new Map(), options);
    if (sizeOf(spread.from(own) ?? new Set()) === 0 || !keepsDeclarations(name)) continue;
    showing.delete(name);
    hiddenNames.push(...privateNamesAffected(file, own));
  }
  const keys = hiddenNames.flatMap((name) => [`'${name}'`, `"${name}"`, `\`${name}\``]);
  const prying = keys.length > 0 ? [...graph.files].filter((file) => keys.some((key) => read(file).includes(key))) : [];
  return { showing, prying: new Set(prying) };
}

/** Markup can use only what the scripts import by name. Once it may, all of the component counts as changed. */
function mayUse(incoming: ReadonlyMap<string, Taint>, component: string, terrain: Terrain): boolean {
  const [text, scripts] = [terrain.read(component), terrain.parseScripts(component)];
  const isOnlyInScripts = (specifier: string): boolean =>
    text.includes(specifier) && text.split(specifier).length === scripts?.text.split(specifier).length;
  if (!scripts || /\*\s*as\b/.test(text) || ![...incoming.keys()].every(isOnlyInScripts)) return true;
  return new Spread(scripts, incoming, terrain.options).from() !== undefined;
}

function sizeOf(taint: Taint): number {
  return taint === 'all' ? Infinity : taint.size;
}
