const shared: (string | undefined)[] = new Array(4);
