holds<Same<Tight['pad'], number | number[] | undefined>>();
