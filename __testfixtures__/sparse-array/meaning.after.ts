holds<Same<ReturnType<typeof sent>, Promise<number>>>();
holds<Same<View['cells'], readonly (string | undefined)[]>>();
holds<Same<ReturnType<typeof doubled>, number[]>>();
// @ts-expect-error the snapshot is frozen
snapshot({ seats: [] }).push('x');
