// Only a page runs the loader, so in its build this takes the place of what a worker does.

export const followPages = (): void => undefined;
