// options: {"unsafe":true}
export const collect = (out: { text: string }[] & { url: string }[]) => out.push({ text: '' }) + out.push({ url: '' });
