// A browser draws no frames for a sandbox that is scrolled out of view, and Observable's runtime computes on frames.
// Import this first, so that cells run all the same.
const PATIENCE_MS = 40;
const onFrame = requestAnimationFrame;

globalThis.requestAnimationFrame = (callback) => {
  const once = (time: number): void => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    callback(time);
  };
  const frame = onFrame(once);
  const timer = setTimeout(() => once(performance.now()), PATIENCE_MS);
  return frame;
};

export {};
