// Projects and codemods for the tests of outside codemods.
import { TestProject, tsconfig } from './project.js';

export const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };

export const projectWith = (files, options = {}) =>
  new TestProject({ 'tsconfig.json': tsconfig({ ...BUNDLER, ...options }), ...files });

/** A transform that works on the text alone. */
export const replacing = (...pairs) =>
  `export default ({ source }) => source${pairs.map((pair) => `.replaceAll(${pair.map((each) => JSON.stringify(each))})`).join('')};`;

export const script = (body) =>
  `export async function migrate(project, options) { const file = (name) => project.getSourceFileOrThrow(name); ${body} }`;

/** Each file's mode and hash, as git would store them. */
export const stored = (project) => (project.git('add', '--all'), project.git('ls-files', '--stage'));
