// options: {"compilerOptions":{"module":"esnext","moduleResolution":"bundler"}}
declare module 'grid' {
  export interface Grid { cells: import('./sparse-array').SparseArray<string | undefined> }
}
