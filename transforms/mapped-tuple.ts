import { bridge, type JscodeshiftTransform } from '../integrations/jscodeshift/bridge.js';

const transform: JscodeshiftTransform = bridge(
  'mapped-tuple',
  require.resolve('../integrations/jscodeshift/thread.js'),
);

/** For jscodeshift's `defineTest`, which then looks for `.ts` fixtures. */
export const parser = 'ts';

export default transform;
