// A jscodeshift transform of our own, for the calls.
const NEW_NAMES = new Map([['get', 'fetchOne'], ['list', 'fetchAll']]);

module.exports = (file, { j }) =>
  j(file.source)
    .find(j.CallExpression, ({ callee }) => NEW_NAMES.has(callee.name))
    .forEach(({ node }) => (node.callee = j.identifier(NEW_NAMES.get(node.callee.name))))
    .toSource();
