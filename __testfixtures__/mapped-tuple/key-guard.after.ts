holds<Same<ByNumber<['a', 'b']>, [Slot<'a'>, Slot<'b'>]>>();
