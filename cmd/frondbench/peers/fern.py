"""Barnsley's fern as log density at 1000x1000: a threaded numba loop that only counts."""
import sys
import time

import numpy as np
from numba import get_num_threads, njit, prange
from PIL import Image

SIDE = 1000
MAPS = np.array([
    [0, 0, 0, 0.16, 0, 0],
    [0.85, 0.04, -0.04, 0.85, 0, 1.6],
    [0.2, -0.26, 0.23, 0.22, 0, 1.6],
    [-0.15, 0.28, 0.26, 0.24, 0, 0.44],
])


@njit(parallel=True, fastmath=True, cache=True)
def fern(points, threads, maps):
    counts = np.zeros((threads, SIDE, SIDE), np.uint32)
    for thread in prange(threads):
        x = y = 0.0
        for _ in range(points // threads):
            u = np.random.random()
            k = (u > 0.01) + (u > 0.86) + (u > 0.93)
            x, y = maps[k, 0] * x + maps[k, 1] * y + maps[k, 4], maps[k, 2] * x + maps[k, 3] * y + maps[k, 5]
            counts[thread, int(950 - 90 * y), int(479 + 90 * x)] += 1
    return counts.sum(axis=0)


fern(0, 1, MAPS)
start = time.perf_counter()
counts = fern(int(float(sys.argv[1])), get_num_threads(), MAPS)
print("loop", time.perf_counter() - start)
levels = np.log1p(counts)
Image.fromarray((255 * levels / levels.max()).astype(np.uint8)).save("peer.png")
