"""Back-propagation through time, written out: a whole sequence as one operation.

Each function takes the inputs' share of every step, (time, batch, units), already computed.
"""

import numpy as np

from nlpbook.neural.tensor import Tensor


def rnn_scan(drive: Tensor, U: Tensor) -> Tensor:
    """Run an RNN along a whole sequence, as one operation."""
    h = np.zeros((len(drive) + 1, *drive.shape[1:]), drive.value.dtype)  # h[0] is the start
    for t in range(len(drive)):
        h[t + 1] = np.tanh(drive.value[t] + h[t] @ U.value)

    def rule(g: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        dz, later = 1 - h[1:] * h[1:], 0
        for t in reversed(range(len(g))):
            dz[t] *= g[t] + later  # blame from this word's output, and from all later words
            later = dz[t] @ U.value.T
        return dz, _over_all_steps(h[:-1], dz)

    return Tensor(h[1:], (drive, U), rule)


def lstm_scan(drive: Tensor, U: Tensor) -> Tensor:
    """Run an LSTM along a whole sequence, as one operation."""
    (steps, batch, _), size, dtype = drive.shape, len(U), drive.value.dtype
    h, c = np.zeros((2, steps + 1, batch, size), dtype)
    gates, squashed = np.empty((steps, 4, batch, size), dtype), np.empty_like(c[1:])
    for t in range(steps):
        z = h[t] @ U.value
        z += drive.value[t]
        i, f, o, candidate = now = gates[t]
        now[:] = z.reshape(batch, 4, size).swapaxes(0, 1)
        now[:3] *= 0.5  # σ(z) = ½ + ½ tanh(z / 2), so one tanh serves all four
        np.tanh(now, out=now)
        now[:3] *= 0.5
        now[:3] += 0.5
        np.add(f * c[t], i * candidate, out=c[t + 1])
        np.multiply(o, np.tanh(c[t + 1], out=squashed[t]), out=h[t + 1])

    def rule(g: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        dz, back = np.empty((steps, batch, 4, size), dtype), np.ascontiguousarray(U.value.T)
        dh, dc = np.zeros((2, batch, size), dtype)
        for t in reversed(range(steps)):
            i, f, o, candidate = gates[t]
            dh += g[t]
            dc += dh * o * (1 - squashed[t] * squashed[t])
            slopes = gates[t, :3] * (1 - gates[t, :3])
            np.multiply(dc * candidate, slopes[0], out=dz[t, :, 0])
            np.multiply(dc * c[t], slopes[1], out=dz[t, :, 1])
            np.multiply(dh * squashed[t], slopes[2], out=dz[t, :, 2])
            np.multiply(dc * i, 1 - candidate * candidate, out=dz[t, :, 3])
            dh, dc = dz[t].reshape(batch, -1) @ back, dc * f
        return dz.reshape(drive.shape), _over_all_steps(h[:-1], dz.reshape(drive.shape))

    return Tensor(h[1:], (drive, U), rule)


def _over_all_steps(before: np.ndarray, dz: np.ndarray) -> np.ndarray:
    """Every step uses the same U, so its gradient is the sum of theirs."""
    return before.reshape(-1, before.shape[-1]).T @ dz.reshape(-1, dz.shape[-1])
