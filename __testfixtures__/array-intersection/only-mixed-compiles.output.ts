// options: {"unsafe":true}
export const collect = (out: Array<{ text: string } | { url: string }>) => out.push({ text: '' }) + out.push({ url: '' });
