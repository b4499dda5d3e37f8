// In the loader's build, this takes the place of src/config/formats/import-afresh.ts. The loader tries afresh itself.
export function importAfresh(thrown: unknown): never {
  throw thrown;
}
