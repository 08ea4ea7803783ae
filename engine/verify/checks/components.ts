// Checks components by their translations, and gives the errors their places in the components.
import type { Program, Diagnostic, Overlay, Translation } from '../../compiler/checks.js';
import { cached, groupBy } from '../../../support/collections.js';
import { isVirtual } from '../../../support/paths.js';
import type { Components } from '../../workspace/components/components.js';
import type { Project } from '../../workspace/projects/project.js';

/** `open` and the result take overlays in which each component has its own text. */
export function withComponents(
  open: (overlay: Overlay) => Program,
  first: Overlay,
  { configFile }: Project,
  components: Components,
): Program {
  if (components.all.length === 0) return open(first);
  const translationOf = (file: string, text: string): Translation => {
    const translation = components.translation(file, text, configFile);
    return translation instanceof Error
      ? { code: components.codeOf(file, text), originsOf: (errors) => [...errors] }
      : translation;
  };
  const overlays = new WeakMap<Overlay, Overlay>();
  const codeIn = (overlay: Overlay): Overlay =>
    cached(
      overlays,
      overlay,
      () =>
        new Map(
          [...overlay].map(([file, text]) => [
            file,
            isVirtual(file) && text !== null ? translationOf(file, text).code : text,
          ]),
        ),
    );
  const placed = (errors: readonly Diagnostic[], overlay: Overlay): Diagnostic[] =>
    [...groupBy(errors, ({ file }) => file)].flatMap(([file, own]) => {
      const ranges = isVirtual(file) ? translationOf(file, overlay.get(file) ?? '').originsOf(own) : own;
      return own.flatMap((error, index) => {
        const range = ranges[index];
        const message = error.message.replace(/\.arrayshift\b(?:\.[jt]sx?)?/g, '');
        return range ? { ...error, start: range.start, end: range.end, message } : [];
      });
    });

  const program = open(codeIn(first));
  return {
    errors: (overlay, files) => placed(program.errors(codeIn(overlay), files), overlay),
    javaScript: (overlay, files) => program.javaScript(codeIn(overlay), files),
    declarations: (overlay, files) => program.declarations(codeIn(overlay), files),
    close: () => program.close(),
  };
}
