// Some browsers run the sandbox on the page's own thread, where Stop cannot reach a loop. So a loop ends by itself.
const MOST_SECONDS = 30;
const TURNS_PER_LOOK = 100;

let turns = 0;
let busySinceMs: number | undefined;

/** Throws once loops have held the thread for too long without a break. */
export function checkLoop(): void {
  if (busySinceMs === undefined) {
    busySinceMs = Date.now();
    setTimeout(() => (busySinceMs = undefined));
  }
  if (++turns % TURNS_PER_LOOK === 0 && Date.now() - busySinceMs > MOST_SECONDS * 1000)
    throw new Error(`a loop ran for ${MOST_SECONDS} s without a break, and was stopped; give long work to workers.run`);
}
