// Vue makes run-time checks of the types of a component's props. They are JavaScript that no TypeScript compiler emits.
import { cached } from '../../../support/collections.js';
import type { Draft } from '../../text/draft.js';
import type { Components } from '../../workspace/components/components.js';
import { describeDifference } from '../../compiler/javascript.js';

interface Checks {
  readonly code: string;
  /** The files that they were made from. */
  readonly sources: ReadonlySet<string>;
}

export class VueProps {
  readonly #known = new WeakMap<Draft, Map<string, Checks>>();

  constructor(private readonly components: Components) {}

  differenceIn(component: string, before: Draft, after: Draft): string | undefined {
    const { code, sources } = this.#checksOf(component, before);
    const isTouched = [...sources].some((file) => before.text(file) !== after.text(file));
    if (!isTouched) return undefined;
    const [old, current] = [code.split('\n'), this.#checksOf(component, after).code.split('\n')];
    const index = [...old, ''].findIndex((line, at) => line.trim() !== (current[at] ?? '').trim());
    return index < 0 ? undefined : describeDifference(old[index], current[index]);
  }

  #checksOf(component: string, draft: Draft): Checks {
    const { components } = this;
    return cached(
      cached(this.#known, draft, () => new Map()),
      component,
      () => {
        const sources = new Set<string>();
        const code = components.runtimeTypes(component, (file) => {
          const name = components.virtualNameOf(file) ?? file;
          sources.add(name);
          return draft.text(name);
        });
        return { code, sources };
      },
    );
  }
}
