// options: {"unsafe":true}
export {};
