// A content mapper for prose with one block of code between `~~~` lines.
const PREFIX = 'export {};\n';
const methods = {
  initialize: () => ({ positionEncoding: 'utf-16', diagnosticSource: 'fences' }),
  openProject: () => ({}),
  closeProject: () => null,
  transform({ content }) {
    const [prose, code] = content.split('~~~');
    const mappings = [[PREFIX.length, code.length, prose.length + 3, code.length, 0]];
    return { text: PREFIX + code, extension: '.ts', mappings };
  },
};

let input = Buffer.alloc(0);
for await (const chunk of process.stdin) {
  input = Buffer.concat([input, chunk]);
  for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(input));) {
    const end = header[0].length + Number(header[1]);
    if (input.length < end) break;
    const { id, method, params } = JSON.parse(input.subarray(header[0].length, end));
    input = input.subarray(end);
    const reply = JSON.stringify({ jsonrpc: '2.0', id, result: methods[method](params) });
    process.stdout.write(`Content-Length: ${Buffer.byteLength(reply)}\r\n\r\n${reply}`);
  }
}
