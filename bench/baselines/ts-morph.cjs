// Loads the project in the working directory with ts-morph, and checks it once.
const { Project } = require('ts-morph');

console.log(new Project({ tsConfigFilePath: 'tsconfig.json' }).getPreEmitDiagnostics().length);
