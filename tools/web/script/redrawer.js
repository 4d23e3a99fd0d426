import { nextShare } from "./draft_size.js";
import { Latest, unlessAborted } from "./lane.js";

const restMilliseconds = 160;

/** Keeps a picture up with the reader: drafts small enough to follow a drag, and the finished picture after a rest. */
export class Redrawer {
  share = 0.5 / devicePixelRatio;
  isStale = false;
  isDrafting = false;
  isStopped = false;
  timer = 0;
  drafts = new Latest();
  finishes = new Latest();

  /**
   * @param {HTMLElement} root  It is marked as busy until the finished picture is shown.
   * @param {(draft: number, signal: AbortSignal) => Promise<number>} draw  At a share of the size, or finished for 0.
   *   It gives the milliseconds that went on pixels.
   * @param {(message: string) => void} showError
   */
  constructor(root, draw, showError) {
    this.root = root;
    this.draw = draw;
    this.onFailure = unlessAborted((message) => {
      showError(message);
      root.ariaBusy = String(this.isDrafting);
    });
  }

  /** Changes that come during a draft make one draft between them. */
  async changed() {
    this.root.ariaBusy = "true";
    [this.isStale, this.isStopped] = [true, false];
    this.finishes.next();
    clearTimeout(this.timer);
    if (this.isDrafting) return;
    this.isDrafting = true;
    while (this.isStale) await this.draft().catch(this.onFailure);
    this.isDrafting = false;
    if (!this.isStopped) this.timer = setTimeout(() => this.finish(), restMilliseconds);
  }

  /** Until the next change. */
  stop() {
    [this.isStale, this.isStopped] = [false, true];
    this.drafts.next();
    this.finishes.next();
    clearTimeout(this.timer);
  }

  /** The same, and does not wait for a slow draft of what is no longer there. */
  replaced() {
    this.stop();
    this.changed();
  }

  async draft() {
    this.isStale = false;
    const start = performance.now();
    const pixels = await this.draw(this.share, this.drafts.next());
    const taken = { all: performance.now() - start, pixels };
    this.share = nextShare(this.share, taken, this.isStale, devicePixelRatio);
  }

  finish() {
    this.root.ariaBusy = "true";
    this.draw(0, this.finishes.next()).then(() => (this.root.ariaBusy = "false"), this.onFailure);
  }
}
