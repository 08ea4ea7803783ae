// A jscodeshift transform that only parses and prints.
module.exports = ({ path, source }, { jscodeshift }) =>
  jscodeshift
    .withParser(path.endsWith('x') ? 'tsx' : 'ts')(source)
    .toSource();
