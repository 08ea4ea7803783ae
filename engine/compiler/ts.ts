// The syntax trees and types of the bundled native compiler, which is the one that all rules ask.
export * as ts from './native/api.mjs';
