// Vue components, through the language core of `vue-tsc` and Vue's own compiler.
import path from 'node:path';
import type { Diagnostic, Translation } from '../../compiler/checks.js';
import { cached } from '../../../support/collections.js';
import { messageOf } from '../../../support/errors.js';
import { slashed } from '../../../support/paths.js';
import type { Range } from '../../text/edits.js';
import { installedPackage } from '../projects/packages.js';
import { type FindFramework, load } from './framework.js';

interface Block {
  readonly loc: Record<'start' | 'end', { readonly offset: number }>;
}

interface Parser {
  parse(text: string, options?: object): { descriptor: { script?: Block | null; scriptSetup?: Block | null } };
}

interface Snapshot {
  getText(start: number, end: number): string;
  getLength(): number;
  getChangeRange(): undefined;
}

interface Root {
  readonly sfc: { readonly template?: { readonly ast?: object; readonly lang: string } };
}

interface Plugin {
  getLanguageId(id: string): string | undefined;
  createVirtualCode(id: string, language: string, snapshot: Snapshot): Root | undefined;
  disposeVirtualCode?(id: string, root: Root): void;
  readonly typescript: { getServiceScript(root: Root): { code: { snapshot: Snapshot; mappings: object } } | undefined };
}

interface Features {
  readonly verification?: boolean | { shouldReport?(source: string | undefined, code: string): boolean };
}

interface Config {
  readonly options: object;
  readonly vueOptions: object;
}

interface LanguageCore extends Parser {
  createParsedCommandLine(compiler: object, host: object, configFile: string): Config;
  createParsedCommandLineByJson(compiler: object, host: object, directory: string, config: object): Config;
  createVueLanguagePlugin(
    compiler: object,
    options: object,
    vueOptions: object,
    nameOf: (id: string) => string,
  ): Plugin;
  /** Before 3.2, the helpers of the generated code are not in a file. */
  generateGlobalTypes?(vueOptions: object): string;
  defaultMapperFactory(mappings: object): {
    toSourceRange(
      start: number,
      end: number,
      isLoose: boolean,
      filter: (data: Features) => boolean,
    ): Iterable<number[]>;
  };
}

interface Compiler extends Parser {
  registerTS(compiler: () => object): void;
  invalidateTypeCache(file: string): void;
  compileScript(descriptor: object, options: object): { content: string };
}

interface Generated {
  readonly code: string;
  readonly originOf: (error: Diagnostic) => Range | undefined;
}

const TYPED_MACRO = /\bdefine(?:Props|Emits|Model)\s*</;
const RUNTIME_TYPE = /^[ \t]*(?:\S+: \{ type: |emits: ).*/gm;

export const findVue: FindFramework = (directory, compiler) => {
  const checker = installedPackage('vue-tsc', directory);
  const corePackage = installedPackage('@vue/language-core', checker ? path.dirname(checker) : directory);
  const vuePackage = installedPackage('vue', directory);
  const plugins = new Map<string | undefined, { plugin: Plugin; helpers: string }>();

  function pluginFor(core: LanguageCore, configFile: string | undefined): { plugin: Plugin; helpers: string } {
    const { api } = compiler();
    const { options, vueOptions } = configFile
      ? core.createParsedCommandLine(api, api.sys, configFile)
      : core.createParsedCommandLineByJson(api, api.sys, directory, {});
    const helpers = core.generateGlobalTypes?.(vueOptions) ?? '';
    return { plugin: core.createVueLanguagePlugin(api, options, vueOptions, (id) => id), helpers };
  }

  function translate(file: string, text: string, configFile: string | undefined): Translation {
    const { code, originOf } = generate(file, text, configFile);
    return {
      code,
      // The generated code counts the errors that `@vue-expect-error` has met, so each check needs it anew.
      originsOf: (errors) =>
        errors.map(text.includes('@vue-expect-error') ? generate(file, text, configFile).originOf : originOf),
    };
  }

  function generate(file: string, text: string, configFile: string | undefined): Generated {
    const core = load<LanguageCore>(corePackage);
    const { plugin, helpers } = cached(plugins, configFile, () => pluginFor(core, configFile));
    const root = plugin.createVirtualCode(file, plugin.getLanguageId(file) ?? 'vue', {
      getText: (start, end) => text.slice(start, end),
      getLength: () => text.length,
      getChangeRange: () => undefined,
    });
    const { snapshot, mappings } = (root && plugin.typescript.getServiceScript(root)?.code) ?? {};
    const { lang, ast } = root?.sfc.template ?? {};
    if (root) plugin.disposeVirtualCode?.(file, root);
    if (!snapshot || !mappings) throw new Error('vue-tsc makes no code of it');
    if (lang && !ast) throw new Error(`vue-tsc has no plugin for its ${lang} template`);
    const map = core.defaultMapperFactory(mappings);
    return {
      code: `${snapshot.getText(0, snapshot.getLength())}\n${helpers}`,
      originOf({ start, end, code }) {
        const isReported = ({ verification }: Features): boolean =>
          typeof verification === 'object'
            ? (verification.shouldReport?.(undefined, String(code)) ?? true)
            : verification === true;
        const [[from, to] = []] = map.toSourceRange(start, end, true, isReported);
        return from === undefined || to === undefined ? undefined : { start: from, end: to };
      },
    };
  }

  /** `defineProps<…>()` becomes checks at run time, which name the constructor of each type. */
  function runtimeTypes(file: string, read: (file: string) => string | undefined): string {
    const text = read(file) ?? '';
    if (!vuePackage || !TYPED_MACRO.test(text)) return '';
    const seen = new Set<string>();
    const fs = {
      fileExists: (each: string) => read(slashed(each)) !== undefined,
      readFile: (each: string) => seen.add(each) && read(slashed(each)),
      realpath: compiler().api.sys.realpath,
    };
    const sfc = load<Partial<Compiler>>(vuePackage, 'compiler-sfc');
    try {
      sfc.registerTS?.(() => compiler().api);
      const descriptor = sfc.parse?.(text, { filename: file }).descriptor ?? {};
      return sfc.compileScript?.(descriptor, { id: 'arrayshift', fs }).content.match(RUNTIME_TYPE)?.join('\n') ?? '';
    } catch (error) {
      return `throw ${JSON.stringify(messageOf(error).split('\n')[0])}`;
    } finally {
      for (const each of seen) sfc.invalidateTypeCache?.(each);
    }
  }

  return {
    translate: corePackage ? translate : undefined,
    runtimeTypes,
    scriptsIn(text) {
      const parser = corePackage ? load<Parser>(corePackage) : load<Parser>(vuePackage, 'compiler-sfc');
      const { script, scriptSetup } = parser.parse(text).descriptor;
      return [script, scriptSetup].flatMap((each) =>
        each ? { start: each.loc.start.offset, end: each.loc.end.offset } : [],
      );
    },
  };
};
