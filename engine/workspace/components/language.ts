const SCRIPT_LANGUAGE = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*?\blang\s*=\s*["']?(\w+)/g;

/** The extension that a component's code would have. It is needed before any of the framework's packages is loaded. */
export function languageOf(file: string, text: string): string {
  const languages = Array.from(text.matchAll(SCRIPT_LANGUAGE), ([, name]) => (name === 'typescript' ? 'ts' : name));
  const isJavaScript = file.endsWith('.svelte') || (file.endsWith('.vue') && /<script\b/.test(text));
  return ['tsx', 'ts', 'jsx'].find((each) => languages.includes(each)) ?? (isJavaScript ? 'js' : 'ts');
}
