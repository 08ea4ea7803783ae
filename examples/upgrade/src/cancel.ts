import * as client from 'client';

export const cancel = (id: number) => client.remove(id);
