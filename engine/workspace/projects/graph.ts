// Which files of a project can see which. It reads imports from the text, and errs on the side of too many.
import path from 'node:path';
import type { Redirect } from '../../compiler/setup.js';
import { cached, closure } from '../../support/collections.js';
import type { Sources } from '../files/sources.js';
import { absolute, isDeclarationFile, isDependency, isTypeScript, realPath } from '../../support/paths.js';
import type { Project } from './project.js';
import type { Resolution, Resolver } from './resolver.js';

export interface Graph {
  /** The workspace files in the project's program. */
  readonly files: ReadonlySet<string>;
  /** Those whose errors the project answers for. The others belong to projects that it depends on. */
  readonly own: ReadonlySet<string>;
  /** The declaration files of those projects. Their sources may rely on them without an import. */
  readonly ambient: readonly string[];
  readonly redirects: readonly Redirect[];
  importsOf(file: string): readonly Import[];
  importersOf(file: string): readonly string[];
}

export interface Import extends Resolution {
  /** Absent for a triple-slash reference. */
  readonly specifier?: string;
}

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//[^\r\n]*[\r\n])*`;
const SPECIFIER = new RegExp(
  String.raw`\b(?:from|import|require|module)(?=${GAP}(?:\(${GAP})?(["'\x60])([^\r\n]+?)\1)`,
  'g',
);
/** The start of a line ` * import … from`, in a doc comment. */
const DOC_EXAMPLE = /\n[ \t]+\* import [^\n]*$/;
const REFERENCE = /\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"'\r\n]+)/g;

export class GraphBuilder {
  readonly #imports = new Map<Project, Map<string, Import[]>>();

  constructor(
    private readonly sources: Sources,
    private readonly resolver: Resolver,
    /** The project whose tsconfig includes a file. */
    private readonly homeOf: (file: string) => Project | undefined,
  ) {}

  build(project: Project, referenced: readonly Project[]): Graph {
    const implicit = (project.options.types ?? []).flatMap((name) =>
      name === '*' ? [] : this.resolver.resolveTypes(name, `${project.directory}/index.ts`, project),
    );
    const isForeign = ({ target, via }: Import): boolean =>
      referenced.some(({ roots }) => roots.has(target)) || (via === 'output' && this.homeOf(target) !== undefined);
    const own = closure([...project.roots, ...implicit.map(({ target }) => target)], (file) =>
      this.#importsOf(file, project).flatMap((each) => (isForeign(each) ? [] : [each.target])),
    );
    const compiledBy = (file: string): Project => (own.has(file) ? project : (this.homeOf(file) ?? project));
    // Another project's file means by its imports what they mean at home, where `paths` may differ.
    const importsOf = (file: string): Import[] => this.#importsOf(file, compiledBy(file));
    const homes = new Set([project]);
    const ambient: string[] = [];
    const files = closure(own, (file) => {
      const home = compiledBy(file);
      const declarations = homes.has(home)
        ? []
        : [...home.roots].filter((each) => isDeclarationFile(each) && !own.has(each));
      homes.add(home);
      ambient.push(...declarations);
      return [...importsOf(file).map(({ target }) => target), ...declarations];
    });

    const importers = new Map<string, string[]>();
    const redirects = new Map<string, Redirect>();
    for (const file of files) {
      const directory = path.dirname(file);
      for (const { specifier, target, via, installedAs } of importsOf(file)) {
        cached(importers, target, () => []).push(file);
        if (specifier === undefined || !(via || (!own.has(file) && !specifier.startsWith('.')))) continue;
        cached(redirects, `${directory}\0${specifier}`, () => ({ directory, specifier, target, installedAs }));
      }
    }
    return {
      files,
      own,
      ambient,
      redirects: [...redirects.values()],
      importsOf,
      importersOf: (file) => importers.get(file) ?? [],
    };
  }

  #importsOf(file: string, project: Project): Import[] {
    const known = cached(this.#imports, project, () => new Map());
    return cached(known, file, () => {
      const text = this.sources.text(file) ?? '';
      const isExample = ({ index }: RegExpExecArray): boolean =>
        isTypeScript(file) && DOC_EXAMPLE.test(text.slice(Math.max(0, index - 200), index));
      const matches = [...text.matchAll(SPECIFIER)].filter((match) => !isExample(match));
      const specifiers = new Set(matches.map(([, , specifier = '']) => specifier));
      const { jsxImportSource } = project.options;
      if (jsxImportSource && file.endsWith('x')) specifiers.add(`${jsxImportSource}/jsx-runtime`);
      const modules = [...specifiers].flatMap((specifier) =>
        this.resolver.resolve(specifier, file, project).map((resolution) => ({ ...resolution, specifier })),
      );
      const references = [...text.matchAll(REFERENCE)].flatMap(([, kind, name = '']) =>
        kind === 'types'
          ? this.resolver.resolveTypes(name, file, project)
          : [{ target: realPath(absolute(file, '..', name)) }],
      );
      return [...modules, ...references].filter(({ target }) => !isDependency(target));
    });
  }
}
