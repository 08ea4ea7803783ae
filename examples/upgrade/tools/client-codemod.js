// Stands for a library's own command, which writes to the disk. It gives the imports their new names.
const fs = require('node:fs');

const [directory] = process.argv.slice(2);
for (const name of fs.readdirSync(directory)) {
  const text = fs.readFileSync(`${directory}/${name}`, 'utf8');
  fs.writeFileSync(`${directory}/${name}`, text.replace('{ get', '{ fetchOne').replace('list }', 'fetchAll }'));
}
