holds<Same<BehindAlias, [Point & Named, Point & Named]>>();
