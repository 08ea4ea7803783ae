import { bridge, type JscodeshiftTransform } from '../engine/jscodeshift/bridge.js';

const transform: JscodeshiftTransform = bridge('array-intersection', require.resolve('./jscodeshift-thread.js'));

export default transform;
