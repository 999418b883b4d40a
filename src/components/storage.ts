// The browser's local storage, which a reader's settings may forbid.

export function readStored(name: string): string | undefined {
  try {
    return localStorage.getItem(`sunshift:${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a text, or removes it if none is given. Returns whether that worked. */
export function store(name: string, text?: string): boolean {
  try {
    if (text === undefined) localStorage.removeItem(`sunshift:${name}`);
    else localStorage.setItem(`sunshift:${name}`, text);
    return true;
  } catch {
    return false;
  }
}

/** The names of all stored texts. */
export function storedNames(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => /^sunshift:(.*)$/.exec(key)?.[1] ?? []);
  } catch {
    return [];
  }
}
