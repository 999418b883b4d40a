/** Starts a module as a worker. The notebook's sandbox has its own version of this, which has to wait for the code. */
export function spawn(url: string): Promise<Worker> {
  return Promise.resolve(new Worker(url, {type: "module"}));
}
