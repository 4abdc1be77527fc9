// Asks the server again and again, with one request of each kind under way.

const ticks = new Worker("/page/tick.js", { type: "module" });

/** Calls something four times a second, also while the page is hidden. @param {() => void} action */
export const onTick = (action) => ticks.addEventListener("message", action);

/**
 * @param {() => Promise<() => void>} load fetches something, and returns the way to show it
 * @param {(error: unknown) => void} fail
 * @param {(tookMillis: number) => number} pauseMillis until the next load, given how long the last took
 * @returns {(delayMillis?: number) => void} what drops an answer that is under way, and loads again soon
 */
export function poll(load, fail, pauseMillis) {
  /** Counts loads, so that a slow answer never shows under a newer address. */
  let turn = 0;
  let dueMillis = Infinity;

  const run = async () => {
    const mine = ++turn;
    const began = performance.now();
    dueMillis = Infinity;
    const draw = await load().catch((error) => () => fail(error));
    if (mine === turn) {
      dueMillis = performance.now() + pauseMillis(performance.now() - began);
      try {
        draw();
      } catch (error) {
        fail(error);
      }
    }
  };

  onTick(() => performance.now() >= dueMillis && run());
  return (delayMillis = 0) => {
    turn++;
    dueMillis = performance.now() + delayMillis;
    if (delayMillis === 0) {
      run();
    }
  };
}
