import {DAY_MS, MINUTE_MS, type TimeGrid} from "../series/grid.js";

/** Assumed: shares of the import limit. The margin is at least the first, and the second above the highest load seen. */
const LEAST_SHARE = 0.25;
const SPARE_SHARE = 0.1;
/** Assumed: a home can draw this much at any time, whatever it has drawn so far. It counts up to half of the limit. */
const APPLIANCES_KW = 4;
/** The margin moves in steps of this share, so that small changes of the load leave it alone. */
const STEP_SHARE = 0.025;
const REMEMBERED_DAYS = 7;
/** Load is averaged over this long, since a kettle takes little energy from a charger. */
const MEAN_MINUTES = 15;

/** The part of a connection to keep free for the site's own load, from what that load has been in the last week. */
export class LoadMargin {
  private readonly dailyPeaksKw = new Float64Array(REMEMBERED_DAYS + 1);
  private readonly recentKw: Float64Array;
  private day = 0;
  private foreseenKw = 0;

  constructor(
    private readonly grid: TimeGrid,
    private readonly importLimitKw: number
  ) {
    this.recentKw = new Float64Array(Math.max(1, Math.floor(MEAN_MINUTES / grid.stepMinutes)));
  }

  /** Call this in every step. */
  record(step: number, loadKw: number): void {
    const {dailyPeaksKw, recentKw} = this;
    const day = Math.floor((step * this.grid.stepMinutes * MINUTE_MS) / DAY_MS);
    if (day !== this.day) dailyPeaksKw[(this.day = day) % dailyPeaksKw.length] = 0;
    if (step === 0) recentKw.fill(loadKw);
    recentKw[step % recentKw.length] = loadKw;
    const meanKw = recentKw.reduce((sum, kw) => sum + kw, 0) / recentKw.length;
    dailyPeaksKw[day % dailyPeaksKw.length] = Math.max(dailyPeaksKw[day % dailyPeaksKw.length], meanKw);
  }

  /** Takes note of the highest load in the latest forecast. */
  foresee(loadKw: number): void {
    this.foreseenKw = loadKw;
  }

  get kw(): number {
    const {importLimitKw} = this;
    if (importLimitKw === 0) return 0;
    const highestKw = Math.max(this.foreseenKw, ...this.dailyPeaksKw);
    const share = Math.max(
      LEAST_SHARE,
      Math.min(0.5, APPLIANCES_KW / importLimitKw),
      highestKw / importLimitKw + SPARE_SHARE
    );
    return Math.min(1, STEP_SHARE * Math.ceil(share / STEP_SHARE - 1e-9)) * importLimitKw;
  }
}
