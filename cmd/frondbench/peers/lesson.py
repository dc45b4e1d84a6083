"""The sierpinski-lesson clip, with matplotlib's FuncAnimation and Pillow."""
import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.animation import FuncAnimation, PillowWriter

FRAMES, STEPS = 140, 24010
corners = np.array([[-1, 0], [1, 0], [0, np.sqrt(3)]])
choices = np.random.default_rng(1).integers(3, size=STEPS)
points = np.empty((STEPS, 2))
point = corners[0]
for i, choice in enumerate(choices):
    point = points[i] = (point + corners[choice]) / 2

figure, axes = plt.subplots(figsize=(7, 7), dpi=150)
axes.set(xlim=(-1.1, 1.1), ylim=(-0.1, 1.85), aspect="equal")
axes.axis("off")
lines = [axes.plot([], [], "+", color=color)[0] for color in ("#e41a1c", "#377eb8", "#4daf4a")]


def draw(frame):
    n = min(frame, 70) + 30 * max(frame - 70, 0) + 30 * max(frame - 130, 0) ** 3
    for k, line in enumerate(lines):
        line.set_data(*points[:n][choices[:n] == k].T)
    axes.set_title(f"Step Number {n}")


FuncAnimation(figure, draw, frames=FRAMES).save("peer.gif", writer=PillowWriter(fps=10))
