export type Scalar = string | number | boolean;
export type Json = Scalar | null | readonly Json[] | { readonly [key: string]: Json };
export type ByName<T> = Readonly<Record<string, T>>;
