import Équipes from './keys.js';
export type OnChange = (keys: Équipes) => void;
