// options: {"compilerOptions":{"module":"esnext","moduleResolution":"bundler"}}
declare module 'grid' {
  export interface Grid { cells: (string | undefined)[] }
}
