// The default import of a module that was compiled to CommonJS. jscodeshift has Babel load a transform, for which that is
// `exports.default`. For Node it is all of `exports`. A codemod may be written for either.

/** Makes the imports of code that jiti has compiled go through `interop`. jiti has no option for that. */
export function withInterop(code: string): string {
  const wrapper = `jitiImport = ((load) => async (...args) => (${interop})(await load(...args)))(jitiImport);`;
  return `"use strict";${wrapper}${code}`;
}

/** Its text is run in the codemod's module, so it can use nothing from this one. */
function interop(namespace: { readonly default?: Readonly<Record<string | symbol, unknown>> } | undefined): unknown {
  const compiled = namespace?.default;
  if (!compiled?.['__esModule'] || compiled['default'] === undefined) return namespace;
  const value = compiled['default'];
  // Code for Node reads `default` and the other exports from it. A proxy would break classes that have private fields.
  if (Object.isExtensible(value))
    for (const key of Object.keys(compiled).filter((each) => !(each in Object(value))))
      Object.defineProperty(value, key, { value: compiled[key], writable: true, configurable: true });
  return { ...namespace, default: value };
}
