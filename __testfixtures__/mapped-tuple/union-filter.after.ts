holds<Same<Twice<[1, 2]> | InIndex<[1, 2]> | ByNumber<[1, 2]>, [1] | [2]>>();
