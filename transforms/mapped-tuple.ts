import { bridge, type JscodeshiftTransform } from '../engine/jscodeshift/bridge.js';

const transform: JscodeshiftTransform = bridge('mapped-tuple', require.resolve('./jscodeshift-thread.js'));

export default transform;
