// A jscodeshift transform.
module.exports = (file, { j }) =>
  j(file.source)
    .find(j.MemberExpression, { property: { name: 'formatPrice' } })
    .forEach(({ node }) => (node.property = j.identifier('formatCents')))
    .toSource();
