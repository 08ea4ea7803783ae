// options: {"compilerOptions":{"experimentalDecorators":true,"emitDecoratorMetadata":true}}
declare const column: PropertyDecorator;
export class Table {
  @column private cells: (string | undefined)[] = new Array(4);
  // The metadata of a union is `Object` either way, but the decorator may store anything.
  @column private notes: (string | undefined)[] | null = new Array(4);
}
