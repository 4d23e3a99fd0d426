// The reader's picture, the right one, and the wrong pixels.
import { byId, clamp, make } from "../../../../src/study/steps/page/dom.js";
import { paint } from "../screen.js";

/** @import { Bytes, Picture } from "../answers.js" */

const [width, height] = [640, 480];

/**
 * @param {Bytes} ppm  Its pixels are its last bytes.
 * @returns {Picture}
 */
function pictureIn(ppm) {
  const levels = ppm.subarray(-3 * width * height);
  const bytes = new Uint8Array(4 * width * height).map((_, i) => (i % 4 === 3 ? 255 : levels[i - (i >> 2)]));
  return { width, height, bytes };
}

export class Pictures {
  /** @type {(Picture | undefined)[]} */
  shown = [];
  canvases = [...byId("pictures").querySelectorAll("canvas")];
  loupes = this.canvases.map((canvas) => {
    const loupe = make("canvas", { className: "loupe", width: 15, height: 11, hidden: true, ariaHidden: "true" });
    canvas.after(loupe);
    return loupe;
  });

  /** @param {Bytes} right */
  constructor(right) {
    this.right = right;
    this.show();
    for (const canvas of this.canvases) {
      canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) =>
        this.magnify(
          clamp(Math.floor((offsetX / canvas.clientWidth) * width), 0, width - 1),
          clamp(Math.floor((offsetY / canvas.clientHeight) * height), 0, height - 1),
        );
      canvas.onpointerleave = ({ pointerType }) =>
        this.loupes.forEach((loupe) => (loupe.hidden = pointerType === "mouse"));
    }
  }

  /**
   * @param {Bytes} [own]
   * @param {Bytes} [wrong]
   */
  show(own, wrong) {
    this.shown = [own, this.right, wrong].map((ppm) => ppm && pictureIn(ppm));
    this.shown.forEach((picture, i) => {
      paint(this.canvases[i], picture ?? { width, height, bytes: new Uint8Array(4 * width * height) });
      this.loupes[i].hidden = true;
    });
    byId("pixel").textContent = "Point at a picture to magnify it.";
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  magnify(x, y) {
    this.loupes.forEach((loupe, i) => {
      Object.assign(loupe, { hidden: !this.shown[i], width: loupe.width }); // Setting its width clears it.
      loupe.classList.toggle("on-right", x < width / 2);
      loupe.getContext("2d")?.drawImage(this.canvases[i], (loupe.width >> 1) - x, (loupe.height >> 1) - y);
    });
    const at = 4 * (y * width + x);
    const [own, right] = this.shown.map((picture) => picture?.bytes.subarray(at, at + 3).join(" "));
    byId("pixel").textContent = `Pixel ${x},${y}: ${own ? `yours is ${own}, and ` : ""}the right one is ${right}.`;
  }
}
