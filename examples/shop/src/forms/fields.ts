export interface Field<Value = unknown> {
  name: string;
  value: Value;
}

export type Values<T extends readonly Field[]> = {
  [K in keyof T]: T[K] extends Field ? T[K]['value'] : never;
};

export type Labels<T extends readonly Field[]> = {
  [K in keyof T]: K extends `${number}` ? string : T[K];
};

export declare function submit<T extends readonly Field[]>(...fields: T): Promise<Values<T>>;
