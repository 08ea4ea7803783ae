import { bridge, type JscodeshiftTransform } from '../integrations/jscodeshift/bridge.js';

const transform: JscodeshiftTransform = bridge(
  'mapped-tuple',
  require.resolve('../integrations/jscodeshift/thread.js'),
);

export default transform;
