import { useEffect } from "preact/hooks";
import { Icon, IconButton, formatCount } from "../../ui/index.js";

const SPEEDS = [1, 3, 10];
const STEP_MILLISECONDS = 1200;

/**
 * Play, pause, step and back.
 * @param {object} props
 * @param {number} props.now
 * @param {number} props.last
 * @param {boolean} props.playing
 * @param {number} props.speed
 * @param {(step: number) => void} props.onMove
 * @param {(playing: boolean) => void} props.onPlay
 * @param {(speed: number) => void} props.onSpeed
 */
export function Transport({ now, last, playing, speed, onMove, onPlay, onSpeed }) {
  useEffect(() => {
    if (!playing) return undefined;
    if (now >= last) return onPlay(false);
    const timer = setTimeout(() => onMove(now + 1), STEP_MILLISECONDS / speed);
    return () => clearTimeout(timer);
  }, [playing, now, last, speed]);

  function jump(/** @type {number} */ step) {
    onPlay(false);
    onMove(Math.max(0, Math.min(last, step)));
  }

  function toggle() {
    if (!playing) onMove(now < last ? now + 1 : 0);
    onPlay(!playing);
  }

  return (
    <div class="row search-transport">
      <button class="button primary" onClick={toggle}>
        <Icon name={playing ? "pause" : "play"} /> {playing ? "Pause" : "Play"}
      </button>
      <IconButton icon="back" label="Step back" onClick={() => jump(now - 1)} />
      <IconButton icon="forward" label="Step forward" onClick={() => jump(now + 1)} />
      <input
        type="range"
        aria-label="Step"
        min={1}
        max={last + 1}
        value={now + 1}
        onInput={(event) => jump(event.currentTarget.valueAsNumber - 1)}
      />
      <span class="muted small search-position">
        {formatCount(now + 1)} of {formatCount(last + 1)}
      </span>
      <button
        class="button quiet small"
        aria-label={`Speed ${speed}×`}
        onClick={() => onSpeed(SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length])}
      >
        {speed}×
      </button>
    </div>
  );
}
