/** The keys and indexes that lead to a value in a JSON file. */
export type Path = readonly (string | number)[];
