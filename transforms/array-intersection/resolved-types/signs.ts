// Reads from the bare text which names may stand for an intersection that is not spelled out where they are used.
import { nameBefore, positionsOf, type Scan } from '../../../semantic/index.js';

/** A generic alias, up to the next statement. */
const GENERIC_ALIAS =
  /\btype\s+([\w$]+)\s*<([^]{1,600}?)>\s*=([^]{1,600}?)(?=;\s*$|\n\S(?<![}>)|&])|\n\s*\n|$(?![^]))/gm;
/** What libraries call theirs. Their sources are not read. */
const HELPER_NAME = /^(?:Merge|Combine|Intersect|UnionToIntersection|And)/;
/** A value that a schema library or `Object.assign` makes of several. */
const COMBINED_VALUE =
  /\bconst\s+([\w$]+)\s*=(?:(?!\b(?:const|function|type)\s)[^;]){0,1500}?(?:\.and|\b[iI]ntersect(?:ion)?|Object\.assign)\(/g;
const QUERIED = /\btypeof\s+([\w$]+)/g;

/** Generic aliases that intersect a type parameter with another type, and values that are made of several. */
function combiners(text: string): string[] {
  const aliases = text.includes('&') ? [...text.matchAll(GENERIC_ALIAS)] : [];
  const intersectsParameter = (parameters: string, body: string): boolean =>
    Array.from(body.matchAll(/([\w$]+|\S)\s*&\s*(?=([\w$]+(?![\w$<[.])|\{\s*\}|\S))/g)).some(
      ([, left = '', right = '']) =>
        !/^(?:\{\s*\}|unknown|string|number|object)$/.test(right) &&
        [left, right].some((side) =>
          new RegExp(String.raw`(?:^|,)\s*${side.replace(/\W/g, '\\$&')}(?![\w$])`).test(parameters),
        ),
    );
  const values = /\.and\(|ntersect(?:ion)?\(|Object\.assign\(/.test(text) ? [...text.matchAll(COMBINED_VALUE)] : [];
  return [
    ...aliases.filter(([, , parameters = '', body = '']) => intersectsParameter(parameters, body)),
    ...values,
  ].map(([, name = '']) => name);
}

export function combinerSigns(text: string, scan: Scan): number[] {
  const names = scan.filesByName(combiners);
  const applied = positionsOf(text, /</g).map((at) => nameBefore(text, at, ''));
  return [
    ...applied.filter(({ name }) => names.has(name) || HELPER_NAME.test(name)).map(({ start }) => start),
    ...[...text.matchAll(QUERIED)].filter(([, name = '']) => names.has(name)).map(({ index }) => index),
  ];
}
