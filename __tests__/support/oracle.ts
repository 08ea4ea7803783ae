// An independent judge for the tests: TypeScript 5.9, which the product does not use on these projects.
import path from 'node:path';
import ts from 'typescript-5.9';

const libraries = new Map();

export function compile(root) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options: given } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  // Emitting would check the `lib` files too, whose errors nobody reads.
  const options = { ...given, noEmit: false, removeComments: true, skipDefaultLibCheck: true };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (file.startsWith(root)) return getSourceFile(file, ...rest);
    if (!libraries.has(file)) libraries.set(file, getSourceFile(file, ...rest));
    return libraries.get(file);
  };
  const program = ts.createProgram(fileNames, options, host);
  const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(root));
  const errors = files
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, code, messageText }) => ({
      key: `${path.relative(root, file.fileName)} TS${code}`,
      text: ts.flattenDiagnosticMessageText(messageText, ' '),
    }));
  const javaScript = {};
  program.emit(
    undefined,
    (file, text) => /\.[cm]?jsx?$/.test(file) && (javaScript[path.relative(root, file)] = text.replace(/\s+/g, ' ')),
  );
  return { errors, javaScript, comments: files.flatMap(commentsOf) };
}

function commentsOf(file) {
  const found = new Map();
  const visit = (node) => {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return;
    if (!ts.isToken(node)) return node.getChildren(file).forEach(visit);
    for (const find of [ts.getLeadingCommentRanges, ts.getTrailingCommentRanges]) {
      for (const { pos, end } of find(file.text, node.pos) ?? []) found.set(pos, file.text.slice(pos, end));
    }
  };
  visit(file);
  // A comment may move to another depth.
  return [...found.values()].map((comment) => comment.replace(/\n[ \t]+/g, '\n'));
}

/** What is in `items` more often than in `others`. */
export function surplus(items, others, keyOf = (item) => item) {
  const left = others.map(keyOf);
  return items.filter((item) => {
    const index = left.indexOf(keyOf(item));
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
}
