const shared: import('./sparse-array').SparseArray<string | undefined> = new Array(4);
