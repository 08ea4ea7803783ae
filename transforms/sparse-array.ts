import { bridge, type JscodeshiftTransform } from '../integrations/jscodeshift/bridge.js';

const transform: JscodeshiftTransform = bridge(
  'sparse-array',
  require.resolve('../integrations/jscodeshift/thread.js'),
);

export default transform;
