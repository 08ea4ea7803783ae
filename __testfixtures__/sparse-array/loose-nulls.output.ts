// options: {"compilerOptions":{"strict":false}}
const names: (string | undefined)[] = new Array(4);
export const put = (at: number, name: string) => void (names[at] = name);
