// Pan and zoom, by pointer, wheel and keys. It moves the viewBox, so a printed map shows what the screen does.

const MARGIN = 80;
const LARGEST_FIT = 1.25;

class Viewport {
  // `onZoom` gets the scale, and `onTap` the element that was clicked without a drag.
  constructor(canvas, onZoom, onTap) {
    Object.assign(this, { canvas, onZoom, x: 0, y: 0, scale: 1 });
    this.listenToPointer(onTap);
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("wheel", (event) => {
      // Until the map has the focus, the wheel scrolls the page.
      if (!event.ctrlKey && document.activeElement !== canvas) return;
      event.preventDefault();
      const box = canvas.getBoundingClientRect();
      this.zoom(2 ** (-event.deltaY / (event.deltaMode ? 12 : 300)),
        event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2);
    }, { passive: false });
    new ResizeObserver(() => matchMedia("print").matches || this.apply()).observe(canvas.parentElement);
  }

  listenToPointer(onTap) {
    let drag = null;
    this.canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      drag = { last: event, target: event.target, travel: 0 };
      this.canvas.setPointerCapture(event.pointerId);
    });
    this.canvas.addEventListener("pointermove", (event) => {
      if (drag?.last.pointerId !== event.pointerId) return;
      const [dx, dy] = [drag.last.clientX - event.clientX, drag.last.clientY - event.clientY];
      drag = { ...drag, last: event, travel: drag.travel + Math.hypot(dx, dy) };
      this.pan(dx, dy);
    });
    this.canvas.addEventListener("pointerup", () => drag?.travel < 5 && onTap(drag.target));
    this.canvas.addEventListener("lostpointercapture", () => (drag = null));
  }

  press(event) {
    const action = {
      ArrowLeft: () => this.pan(-60, 0), ArrowRight: () => this.pan(60, 0),
      ArrowUp: () => this.pan(0, -60), ArrowDown: () => this.pan(0, 60),
      "+": () => this.zoom(1.5), "=": () => this.zoom(1.5), "-": () => this.zoom(1 / 1.5),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  apply() {
    const [width, height] = [this.canvas.clientWidth / this.scale, this.canvas.clientHeight / this.scale];
    this.canvas.setAttribute("viewBox", `${this.x - width / 2} ${this.y - height / 2} ${width} ${height}`);
    this.onZoom(this.scale);
  }

  pan(dx, dy) {
    this.x += dx / this.scale;
    this.y += dy / this.scale;
    this.apply();
  }

  // What lies (dx, dy) pixels from the centre stays where it is.
  zoom(factor, dx = 0, dy = 0) {
    const before = this.scale;
    this.scale = Math.min(Math.max(before * factor, 0.005), 5);
    this.pan(dx * (this.scale / before - 1), dy * (this.scale / before - 1));
  }

  fit(points) {
    if (points.length === 0) return;
    const span = (axis) => [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis])));
    const [[left, right], [top, bottom]] = [span("x"), span("y")];
    this.x = (left + right) / 2;
    this.y = (top + bottom) / 2;
    this.scale = Math.min(LARGEST_FIT, (this.canvas.clientWidth - 20) / (right - left + 2 * MARGIN),
      (this.canvas.clientHeight - 40) / (bottom - top + 2 * MARGIN));
    this.apply();
  }
}

