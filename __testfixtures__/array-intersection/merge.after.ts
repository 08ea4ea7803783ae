holds<Same<Plain, (Order & Priced)[]>>();
holds<Same<AllReadonly, readonly (Order & Priced)[]>>();
