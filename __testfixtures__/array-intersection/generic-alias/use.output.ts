import type { Harmless, Known, Layer, Root, Titled, Unit } from './spec.js';

export const unit = (spec: Root<Unit>) => spec;
export const layer = (spec: Titled<Layer>) => spec;
export const plain = (spec: Root<{ id: number }>) => spec;
export const known = (spec: Known<Unit>) => spec;
export const harmless = (spec: Harmless<Unit>) => spec;
