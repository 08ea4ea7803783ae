export interface World { owners: (string | undefined)[]; tags: (string | undefined)[] }
export const registry: (string | undefined)[] = [];
export class Pool { private slots: (string | undefined)[] = new Array(4) }
